"""One user's flood, and what one user may store and ask for."""

import pytest

from bot.agency import limits
from bot.agency.limits import Allowance
from bot.agency.people import Identity
from bot.desk.incoming import Account, Incoming
from bot.runtime import flood
from bot.runtime.flood import FloodGuard, Verdict
from bot.runtime.rate_limits import RateLimits
from dialogs.events import Tapped
from tests.support.client import RESULT_TO_CONTACT
from tests.support.desk import apply
from tests.support.harness import Harness
from tests.support.records import rows, save_quote, store_lead

NOTICE = "Слишком много сообщений"


@pytest.fixture
async def shell(api, tmp_path, monkeypatch):
    """With the limits on the way in, and no waiting on the way out."""

    async def at_once(*_):
        pass

    monkeypatch.setattr(RateLimits, "wait", at_once)
    async with Harness(api, tmp_path / "data", send_rate=30) as shell:
        yield shell


def write(api, client, text, date):
    user = client.user
    message = {"message_id": 1, "date": date, "chat": user.chat.info, "from": user.account, "text": text}
    api.push({"message": message})


def count(client, words):
    return sum(words in text for text in client.texts)


async def test_a_flood_gets_one_notice_starves_nobody_and_passes(shell, api, anna):
    for _ in range(500):
        write(api, anna, "/id", date=1000)
    boris = shell.client(1002, "Борис")
    await boris.send("/start")
    assert (count(anna, "1001"), count(anna, NOTICE)) == (40, 1)
    assert any("Квартира" in label for label in boris.labels)
    write(api, anna, "/id", date=1060)
    await shell.settle()
    assert (count(anna, "1001"), count(anna, NOTICE)) == (41, 1)


async def test_a_backlog_written_at_a_human_pace_is_no_flood(shell, api, anna):
    for number in range(100):
        write(api, anna, "/id", date=1000 + 3 * number)
    await shell.settle()
    assert (count(anna, "1001"), count(anna, NOTICE)) == (100, 0)


async def test_a_flood_of_taps_gets_one_notice(shell, anna):
    await anna.send("/start")
    for _ in range(190):
        anna.user.tap_data(anna.card, "x")
    await shell.settle()
    assert (len(anna.user.unanswered_taps), count(anna, NOTICE)) == (39, 1)


@pytest.mark.parametrize("is_typed", [False, True])
async def test_the_phone_that_completes_a_lead_is_taken_amid_a_flood(shell, api, anna, is_typed):
    await anna.reach_contact()
    for _ in range(100):
        anna.user.send("алло")
    for phone in ("79161234567", "79160000000"):
        anna.user.send(f"+{phone}") if is_typed else anna.user.share_contact(phone)
    await shell.settle()
    assert ([lead["phone"] for lead in shell.leads()], count(anna, NOTICE)) == (["+79161234567"], 1)


async def test_a_flood_of_phones_past_the_day_s_limit_is_not_refused_one_by_one(
    shell, api, anna, monkeypatch
):
    monkeypatch.setattr(limits, "LEADS_A_DAY", Allowance(0, 0))
    await anna.reach_contact()
    for _ in range(100):
        write(api, anna, "+79161234567", date=2**31)
    await shell.settle()
    assert (count(anna, "предел заявок"), count(anna, NOTICE), shell.leads()) == (40, 1, [])


async def test_keystrokes_count_apart_and_bring_no_notice(shell, anna):
    queries = [anna.user.inline("кв") for _ in range(320)]
    await anna.send("/start")
    assert (sum(query.results is not None for query in queries), count(anna, NOTICE)) == (300, 0)
    assert any("Квартира" in label for label in anna.labels)


async def test_a_rate_of_0_lifts_the_limits(api, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "LEADS_A_DAY", Allowance(0, 0))
    async with Harness(api, tmp_path, send_rate=0) as shell:
        anna = shell.client()
        for _ in range(60):
            write(api, anna, "/id", date=1000)
        await apply(anna)
        assert (count(anna, "1001"), len(shell.leads())) == (60, 1)


def tap(user_id):
    identity = Identity("telegram", str(user_id))
    return Incoming("", identity.chat, Account(identity), Tapped("x"))


def test_a_later_flood_gets_its_own_notice_and_an_unbroken_one_does_not():
    guard = FloodGuard()
    warned = [
        now for now in (0, 500, 1000, 2000) for _ in range(200) if guard.judge(tap(1), now) is Verdict.WARN
    ]
    assert warned == [0, 2000]


def test_the_guard_forgets_the_quiet_and_remembers_the_loud(monkeypatch):
    monkeypatch.setattr(flood, "MAX_USERS", 50)
    guard = FloodGuard()
    for user_id in range(2, 1000):
        guard.judge(tap(user_id), 0)
        verdict = guard.judge(tap(1), 0)
    assert (len(guard), verdict) == (50, Verdict.SKIP)


async def test_the_lead_past_the_day_s_limit_is_refused_and_goes_through_tomorrow(shell, anna, catalog):
    with shell.store.transaction():
        for number in range(20):
            request = {"place": "flat", "items": [{"object": "flat", "sum_insured": str(10**6 + number)}]}
            store_lead(shell.store, save_quote(shell.store, catalog, request))
    await apply(anna)
    assert "предел заявок в день — 20" in anna.text
    assert (len(shell.leads()), bool(anna.user.keyboard)) == (20, True)
    await shell.wait(hours=12)
    await anna.share_contact()
    assert shell.leads()[20]["total"] == "13252.50"


async def test_a_lead_can_be_corrected_at_the_limit(shell, anna, monkeypatch):
    monkeypatch.setattr(limits, "LEADS_A_DAY", Allowance(1, 1))
    await apply(anna)
    await anna.send("+79160000000")
    assert [lead["phone"] for lead in shell.leads()] == ["+79160000000"]


async def test_an_agent_has_a_limit_of_their_own(shell, monkeypatch):
    monkeypatch.setattr(limits, "LEADS_A_DAY", Allowance(1, 2))
    boris = shell.agent(2, "Борис")
    await boris.reach_result()
    for number in range(3):
        boris.user.tap_data(boris.card, boris.card.buttons[0][0]["callback_data"])
        await shell.settle()
        await boris.tap(boris.labels[0])
        await boris.send("Кити")
        await boris.send(f"+7916000000{number}")
    assert (len(shell.leads()), "предел заявок в день — 2." in boris.text) == (2, True)


async def test_with_no_room_for_a_quote_the_price_is_shown_and_a_lead_is_taken(shell, anna, monkeypatch):
    monkeypatch.setattr(limits, "SAVED_QUOTES", Allowance(1, 9))
    await anna.reach_result()
    await anna.send("/new")
    await anna.reach_result()
    assert "13 252,50 ₽" in anna.text and anna.text.count("не сохранён") == 1
    await anna.tap("PDF")
    assert "Удалите ненужные в /my" in anna.user.toasts[-1]
    assert (anna.user.files, rows(shell.store, "SELECT id FROM quotes")) == ([], [(1,)])
    await anna.tap(*RESULT_TO_CONTACT)
    await anna.share_contact()
    assert [(lead["quote_id"], lead["total"]) for lead in shell.leads()] == [(2, "13252.50")]


async def test_a_quote_that_replaces_another_needs_no_room(shell, anna, monkeypatch):
    monkeypatch.setattr(limits, "SAVED_QUOTES", Allowance(1, 9))
    await anna.reach_result()
    await anna.tap("Назад", "Назад", "Сигнализация", "Показать цену")
    assert "не сохранён" not in anna.text
    assert rows(shell.store, "SELECT id FROM quotes") == [(2,)]


async def test_files_past_the_day_s_limit_are_refused_until_tomorrow(shell, anna):
    await anna.reach_result()
    card = anna.card
    with shell.store.transaction():
        for _ in range(50):
            shell.store.conversations.count_file(shell.person_id(1001), shell.clock.now)
    await anna.tap("PDF")
    assert "предел файлов в день — 50" in anna.text
    assert (anna.user.files, anna.user.unanswered_taps) == ([], [])
    await shell.wait(hours=12)
    anna.user.tap(card, "PDF")
    await shell.settle()
    assert len(anna.user.files) == 1
