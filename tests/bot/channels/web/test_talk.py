"""A visitor of the site and an agent in Telegram write to each other."""

import asyncio

import pytest

from bot.channels.web import presence
from bot.channels.web.inbox import Inbox
from bot.storage.backups import back_up
from bot.storage.restoring import checked_copy, move_in
from tests.support.client import JPEG
from tests.support.scenarios import is_stored, open_card, press
from tests.support.web_client import Refused, bot_with_site, words


@pytest.fixture
async def shell(api, tmp_path):
    async with bot_with_site(api, tmp_path) as shell:
        yield shell


@pytest.fixture
def boris(shell):
    return shell.agent(2, "Борис")


@pytest.fixture
async def anna(shell, boris):
    anna = shell.visitor()
    await anna.send("/agent")
    await anna.tap("Даю согласие")
    await anna.send("Перезвоните мне: 8 (916) 123-45-67")
    await shell.settle()
    return anna


async def answer(shell, agent, text):
    await press(shell, agent, "talk:reply:1")
    await agent.send(text)


def written_by(visitor, author):
    return [words(x["screen"]) or x["file"]["name"] for x in visitor.state["messages"] if x["from"] == author]


async def test_a_held_poll_brings_the_answer_and_the_next_one_confirms_it(shell, boris, anna, monkeypatch):
    monkeypatch.setattr(presence, "RETURN_SECONDS", 60)
    assert "8 (916) 123-45-67" in "".join(boris.texts)
    assert written_by(anna, "visitor") == ["Перезвоните мне: ••• ••• •• 67"]

    async def keep_polling():
        while True:
            await anna.poll()

    polling = asyncio.create_task(keep_polling())
    await answer(shell, boris, "Звоню <b>сейчас</b>")
    polling.cancel()
    [reply] = written_by(anna, "agent")
    assert "Звоню <b>сейчас</b>" in reply and "Доставлено клиенту" in boris.text


async def test_an_agent_hears_that_the_visitor_is_away_and_then_that_they_are_back(
    shell, boris, anna, monkeypatch
):
    monkeypatch.setattr(presence, "RETURN_SECONDS", 0.01)
    await answer(shell, boris, "Звоню")
    assert "не доставлено: клиента сейчас нет на сайте" in boris.text
    await anna.open()
    await shell.settle()
    assert "Звоню" in anna.texts and "Доставлено" not in "".join(boris.texts)
    await anna.poll()
    await shell.settle()
    assert "".join(boris.texts).count("Доставлено клиенту") == 1
    await anna.act("reset")
    await answer(shell, boris, "Вы здесь?")
    assert "не доставлено" in boris.text and "вернётся" not in boris.text


async def test_files_go_both_ways_and_only_as_what_they_are(shell, boris, anna, monkeypatch):
    monkeypatch.setattr(presence, "RETURN_SECONDS", 0.01)
    ids = [await anna.upload("C:\\фото\\дом.jpg", JPEG), await anna.upload("опись.pdf", b"%PDF-1.7")]
    other = shell.visitor()
    await other.send("/agent")
    with pytest.raises(Refused, match="not_in_talk"):
        await other.upload("до согласия.txt", b"x")
    with pytest.raises(Refused, match="Прикрепите"):
        await other.send("чужой файл", files=ids[:1])
    await anna.send("", files=ids)
    await shell.settle()
    assert [x.content for x in boris.user.files] == [JPEG, b"%PDF-1.7"]
    assert written_by(anna, "visitor")[1:] == ["дом.jpg", "опись.pdf"]

    await press(shell, boris, "talk:reply:1")
    page = b"<script>alert(1)</script>" * 30_000
    await boris.send_document('полис".html', page)
    await anna.poll(held=False)
    got = await anna.download(anna.files[-1])
    assert (got.body, got.content_type) == (page, "application/octet-stream")
    assert (
        got.content_disposition.filename == "полис_.html"
        and "sandbox" in got.headers["Content-Security-Policy"]
    )

    await press(shell, boris, "policy:file:1")
    await boris.send_document("полис.pdf", b"%PDF-1.7")
    await anna.poll(held=False)
    assert "Скачайте и сохраните" in anna.texts


async def test_a_payment_link_and_a_policy_are_part_of_the_talk(shell, boris, monkeypatch):
    monkeypatch.setattr(presence, "RETURN_SECONDS", 0.01)
    anna = shell.visitor()
    await anna.leave_lead()
    await shell.settle()
    await boris.tap("Взять")
    await press(shell, boris, "policy:link:1")
    await boris.send("https://pay.example.ru/1")
    await press(shell, boris, "policy:file:1")
    await boris.send_document("Полис.pdf", b"%PDF-1.7")
    await anna.send("/privacy")
    link, title, policy = (x for x in anna.state["messages"] if x["from"] == "agent")
    assert link["screen"]["buttons"][0][0]["url"] == "https://pay.example.ru/1"
    assert (title["screen"]["author"], policy["file"]["name"]) == ("Ваш полис по заявке № 1", "Полис.pdf")
    assert "Оператор: владелец этого сайта" in anna.texts


async def test_a_sent_file_stays_with_the_lead_and_an_unsent_one_goes_in_a_day(shell, boris, anna):
    await anna.send("", files=[await anna.upload("a.txt", b"samovar")])
    await anna.upload("b.txt", b"-" * 3 * 2**20 + b"balalaika")
    await shell.wait(hours=25)
    await shell.until(lambda: shell.store.db.execute("SELECT count(*) FROM visitor_files").fetchone() == (1,))
    assert not is_stored(shell, "balalaika")
    await anna.act("reset")
    await open_card(shell, boris)
    await press(shell, boris, "talk:files:1")
    assert [x.content for x in boris.user.files] == [b"samovar"] * 2
    await shell.wait(days=shell.settings.keep_days + 1)
    assert not is_stored(shell, "samovar")


async def test_a_restored_backup_has_the_visitor_with_their_messages_and_files(api, tmp_path):
    content, restored = bytes(range(251)) * 3000, tmp_path / "restored"
    async with bot_with_site(api, tmp_path / "data") as shell:
        shell.agent(2, "Борис")
        anna = shell.visitor()
        await anna.send("/agent")
        await anna.tap("Даю согласие")
        await anna.send("Вот опись", files=[await anna.upload("опись.txt", content)])
        await shell.settle()
        back_up(tmp_path / "data", tmp_path / "backup")
    restored.mkdir()
    with checked_copy(tmp_path / "backup", restored) as drafts:
        move_in(drafts, restored)
    async with bot_with_site(api, restored) as shell:
        anna = shell.visitor(token=anna.token)
        await anna.open()
        assert written_by(anna, "visitor") == ["опись.txt", "Вот опись"]
        assert (await anna.download(anna.files[0])).body == content


async def test_old_messages_go_while_the_lead_lives_and_the_visitor_gets_a_new_card(api, tmp_path):
    async with bot_with_site(api, tmp_path, keep_days=20, quote_days=5) as shell:
        anna, boris = shell.visitor(), shell.agent(2, "Борис")
        await anna.leave_lead()
        await shell.wait(days=15)
        await boris.tap("Взять")
        await anna.open()
        assert "принята" in anna.texts and anna.card["step"] == "done"
        await shell.wait(days=15)
        await anna.open()
        assert "принята" not in anna.texts and "Борис" in anna.texts and anna.card["step"] == "place"


async def test_a_message_stays_above_its_answer_beside_anothers_long_phrase(shell, boris, monkeypatch):
    anna, oleg = shell.visitor(), shell.visitor()
    await anna.send("/agent")
    await anna.tap("Даю согласие")
    await oleg.send("/new")
    await shell.settle()

    def both_at_once(inbox):
        return list(inbox._waiting.values()) if len(inbox._waiting) == 2 else []

    monkeypatch.setattr(Inbox, "_next_batch", both_at_once)
    phrase = "кирпичный дом 3 млн, " + ", ".join(f"баня {300 + n} тыс" for n in range(45))
    await asyncio.gather(anna.send("Балкон входит?"), oleg.send(phrase))
    await shell.settle()
    await anna.poll(held=False)
    assert "Итого" in oleg.text
    assert [x["from"] for x in anna.state["messages"]][-2:] == ["visitor", "bot"]
