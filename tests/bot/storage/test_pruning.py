"""Nothing but the leads themselves grows with uptime."""

from datetime import timedelta

from bot.storage import pruning
from bot.storage.tariff_reviews import PendingReview
from tests.support.desk import PHONE, apply, sees
from tests.support.harness import Harness
from tests.support.records import NOW, rows

# The agency's figures, and the record of erasures.
KEPT = ("leads", "lead_events", "quotes", "funnel", "erasures")


def sizes(store):
    tables = [name for (name,) in rows(store, "SELECT name FROM sqlite_schema WHERE type = 'table'")]
    return {name: rows(store, f"SELECT count(*) FROM {name}")[0][0] for name in tables if name not in KEPT}


async def live_ten_days(shell, number, *, with_lead):
    store, now = shell.store, shell.clock()
    visitor, blocker = (shell.client(1000 + 2 * number + x) for x in range(2))
    await visitor.send("квартира 5 млн")
    if with_lead:
        await apply(visitor, f"7916{1_000_000 + number}")
    blocker.user.send("/start")
    blocker.user.block()
    with store.transaction():
        for update_id in range(2000 * number, 2000 * (number + 1)):
            store.channels.claim_event("telegram", str(update_id), now)
        store.staff.invite(1, now + 86_400)
        store.prompts.ask(shell.person_id(blocker.user.id), "desk:search", now)
        store.tariff_reviews.put(shell.person_id(blocker.user.id), PendingReview("key", "", "x" * 5000))
    await shell.settle()
    await shell.wait(minutes=1)
    await shell.wait(days=10)
    await shell.wait(minutes=1)


async def test_the_file_stops_growing(api, tmp_path):
    async with Harness(api, tmp_path, keep_days=30) as shell:
        pages = []
        for number in range(18):
            await live_ten_days(shell, number, with_lead=False)
            pages += rows(shell.store, "PRAGMA page_count")[0]
        # Unpruned, ten days add some 15 pages.
        assert pages[17] - pages[5] <= 3
        assert (shell.store.outbox.undelivered(), sizes(shell.store)["undelivered"]) == (18, 2)


async def test_with_leads_no_other_table_grows(api, tmp_path):
    async with Harness(api, tmp_path, keep_days=30, admins={1}) as shell:
        shell.client(1, "Ольга")
        counted = []
        for number in range(9):
            await live_ten_days(shell, number, with_lead=True)
            counted.append(sizes(shell.store))
        assert (counted[8], len(shell.leads())) == (counted[4], 9)
        assert [counted[8][name] for name in ("seen_events", "invites", "prompts")] == [0, 0, 0]


async def test_a_card_is_remembered_until_erasure_has_blanked_it(api, tmp_path):
    async with Harness(api, tmp_path, admins={1}) as shell:
        admin = shell.client(1, "Ольга")
        await apply(shell.client())
        await shell.wait(days=364)
        assert sees(admin, PHONE)
        await shell.wait(days=2)
        await shell.wait(minutes=1)
        assert (sees(admin, PHONE), sizes(shell.store)["messages"]) == (False, 0)


def test_a_run_is_bounded_and_spares_what_telegram_may_repeat(store, monkeypatch):
    monkeypatch.setattr(pruning, "ROWS_AT_ONCE", 10)
    for update_id in range(16):
        store.channels.claim_event(
            "telegram", str(update_id), (NOW - timedelta(days=4 if update_id else 2)).timestamp()
        )
    left = []
    for _ in range(3):
        left.append((store.pruning.run(NOW), sizes(store)["seen_events"]))
    assert left == [(True, 6), (False, 1), (False, 1)]
    assert not store.channels.claim_event("telegram", "0", NOW.timestamp())


def test_the_erasure_log_has_a_row_a_day_for_age_and_lasts_three_years(store):
    for hours, reason in ((0, "age"), (1, "age"), (2, "request"), (3, "request"), (48, "age"), (72, "age")):
        store.erasure.finish(NOW + timedelta(hours=hours), reason, 1, 2)
    store.pruning.run(NOW.replace(year=2030))
    assert rows(store, "SELECT leads, quotes FROM erasures") == [(2, 4), *[(1, 2)] * 4]
    store.pruning.run(NOW.replace(year=2030, month=4))
    assert rows(store, "SELECT * FROM erasures") == []
