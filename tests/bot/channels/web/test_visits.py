"""A visitor's dialog over HTTP: what is stored, what comes back, and what nobody else can reach."""

import asyncio
import hashlib
import sqlite3
from contextlib import closing

import pytest

from bot.channels.web import routes
from tests.support.makers import png
from tests.support.scenarios import invitation, is_stored, referral, share_discount, tables
from tests.support.web_client import Refused, bot_with_site

OWN_TABLES = ("visitors", "visitor_messages", "visitor_files", "conversations", "seen_events")


@pytest.fixture
async def shell(api, tmp_path):
    async with bot_with_site(api, tmp_path) as shell:
        yield shell


async def test_nothing_is_stored_until_the_first_tap_which_is_obeyed_however_late(shell):
    anna = shell.visitor()
    state = await anna.open(start="vk", visit={"utm_source": "vk"})
    assert "token" not in state and anna.card["step"] == "place" and state["look"]["fill"] == "#1b3a5c"
    assert [x for x in (*OWN_TABLES, "people") if tables(shell)[x]] == []
    await shell.wait(hours=5)
    await anna.tap("Квартира", start="vk")
    assert anna.card["step"] == "need" and len(anna.token) >= 43
    [(stored,)] = shell.store.db.execute("SELECT token_hash FROM visitors")
    assert stored == hashlib.sha256(anna.token.encode()).digest() and not is_stored(shell, anna.token)
    await anna.leave_lead(name="Анна\nКаренина")
    [lead] = shell.leads()
    found = [lead[x] for x in ("channel", "name", "phone", "phone_verified", "total", "source")]
    assert found == ["web", "Анна Каренина", "+79161234567", False, "13950.00", "vk"]


async def test_a_repeated_action_changes_nothing_and_gets_the_present_state(shell):
    anna = shell.visitor()
    await anna.send("квартира 5 млн")
    await anna.send("добавь го 1 млн")
    before = anna.state
    assert await asyncio.gather(anna.repeat(), anna.repeat()) == [before, before]


async def test_a_second_tab_and_a_restart_get_the_whole_state_with_the_phone_masked(api, tmp_path):
    async with bot_with_site(api, tmp_path) as shell:
        anna = shell.visitor()
        await anna.leave_lead()
        assert "+79161234567" in anna.texts and (anna.state["leads"], anna.state["awaits"]) == (1, True)
    async with bot_with_site(api, tmp_path) as shell:
        again = shell.visitor(token=anna.token)
        await again.open()
        assert again.card == anna.card and "№ 1" in again.texts
        await again.send("/privacy")
        assert again.texts.count("••• •• 67") == 2 and "123" not in again.texts


async def test_a_pdf_reaches_only_its_visitor(shell):
    anna, boris = shell.visitor(), shell.visitor()
    await boris.send("дом 3 млн")
    await anna.send("квартира 5 млн")
    await anna.tap("PDF")
    while not anna.files:
        await anna.poll()
    [file] = anna.files
    answer = await anna.download(file)
    assert answer.body.startswith(b"%PDF") and len(answer.body) == file["size"]
    assert answer.content_type == "application/pdf" and answer.content_disposition.type == "attachment"
    assert (answer.headers["Cache-Control"], answer.headers["X-Content-Type-Options"]) == (
        "no-store",
        "nosniff",
    )
    for other, status in ((boris, 404), (shell.visitor(), 401), (shell.visitor(token="x" * 43), 401)):
        with pytest.raises(Refused) as refused:
            await other.download(file)
        assert refused.value.status == status


async def test_starting_afresh_ends_the_token_and_keeps_the_lead(shell):
    anna = shell.visitor()
    await anna.leave_lead()
    old = shell.visitor(token=anna.token)
    await anna.act("reset")
    assert anna.token is None and anna.card["step"] == "place" and len(anna.state["messages"]) == 1
    with pytest.raises(Refused, match="expired"):
        await old.open()
    await shell.wait(minutes=1)
    assert not any(tables(shell)[x] for x in OWN_TABLES[:-1])
    assert [x["phone"] for x in shell.leads()] == ["+79161234567"]


async def test_a_token_lasts_thirty_days_from_its_last_use(shell):
    anna = shell.visitor()
    await anna.send("квартира 5 млн")
    for _ in range(2):
        await shell.wait(days=29)
        await anna.open()
    await shell.wait(days=31)
    with pytest.raises(Refused, match="expired"):
        await anna.open()
    assert [x for x in OWN_TABLES if tables(shell)[x]] == []


async def test_an_agents_links_work_once_and_an_invitation_never(api, tmp_path):
    async with bot_with_site(api, tmp_path, admins={7}) as shell:
        admin, anna, boris = shell.client(7, "Ольга"), shell.visitor(), shell.visitor()
        links = [(await x(admin)).split()[1] for x in (share_discount, referral, invitation)]
        assert "token" not in await boris.open(start=links[1])
        await anna.open(start=links[0])
        assert "12 555 ₽" in anna.text
        await anna.tap("Оставить заявку")
        assert (await anna.open(start=links[0])) and anna.card["step"] == "consent"
        for state in (await boris.send(f"/start {links[2]}"), await anna.open(start=links[2])):
            assert "в мессенджере" in state["toast"]
        await boris.send("/leads")
        assert "только сотрудникам" in boris.texts and len(shell.store.people.on_staff_list()) == 1


async def test_a_quotes_link_does_not_come_back_after_starting_afresh(api, tmp_path):
    async with bot_with_site(api, tmp_path, admins={7}) as shell:
        anna, link = shell.visitor(), (await share_discount(shell.client(7, "Ольга"))).split()[1]
        await anna.open(start=link)
        await anna.act("reset")
        await anna.tap("Бизнес", start=link)
        assert "Бизнес" in anna.text and "12 555 ₽" not in anna.texts


async def test_the_page_gets_the_agencys_look(shell):
    with shell.store.transaction():
        shell.store.branding.set_colour("#ffdd00")
        shell.store.branding.set_logo(png())
    anna = shell.visitor(language="en-GB,en;q=0.9")
    look = (await anna.open())["look"]
    assert (look["fill"], look["on_fill"], anna.state["language"]) == ("#ffdd00", "#000000", "en")
    assert (await anna.request("GET", "/" + look["logo"])).body == png()


async def test_an_action_that_the_database_holds_up_is_told_so_and_is_done_once(
    shell, monkeypatch, quick_retries
):
    anna = shell.visitor()
    await anna.reach_contact()
    shell.store.db.execute("PRAGMA busy_timeout = 0")
    with closing(sqlite3.connect(shell.data_dir / "leads.sqlite")) as other, monkeypatch.context() as patch:
        other.execute("BEGIN IMMEDIATE")
        patch.setattr(routes, "BUSY_SECONDS", 0.05)
        with pytest.raises(Refused, match="busy"):
            await anna.send("89161234567")
    await anna.repeat()
    assert len(shell.leads()) == 1 and anna.texts.count("№ 1") == 1
