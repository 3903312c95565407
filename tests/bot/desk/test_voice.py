"""Voice notes through the whole bot, with a worker that takes a note's bytes for its text."""

import logging

import pytest

from bot.speech.notes import MAX_BYTES
from tests.support.harness import Harness

FLAT = "Квартира 5 миллионов."


@pytest.fixture(autouse=True)
def _fake_speech(monkeypatch):
    monkeypatch.setattr("bot.speech.notes.is_installed", lambda: True)
    monkeypatch.setattr("bot.runtime.recogniser.WORKER", "tests.support.fake_speech")


@pytest.fixture
def settings(request):
    return {"voice_model": "small", **getattr(request, "param", {})}


@pytest.fixture
def gate(tmp_path):
    """A slow note is recognised once this file exists."""
    return tmp_path / "gate"


def slow(gate, text=FLAT):
    return f"wait for|{gate}|{text}".encode()


async def until_shown(shell, client, text):
    await shell.until(lambda: client.card and text in client.text)


async def test_a_note_is_shown_as_text_confirmed_and_not_logged(shell, anna, caplog):
    caplog.set_level(logging.DEBUG, "bot")
    anna.user.send_voice(FLAT.encode(), duration=60)
    await shell.settle()
    assert anna.texts[0] == f"🎤 Я услышал: «{FLAT}»"
    await anna.tap("Да, верно")
    assert "Оставить заявку" in "".join(anna.labels) and "5 000 000 ₽" in anna.text
    anna.user.send_voice("<b>Аристарх</b> { $x }".encode())
    await shell.settle()
    assert "🎤 Я услышал: «<b>Аристарх</b> { $x }»" in anna.texts
    assert "Аристарх" not in caplog.text


async def test_each_refusal_names_its_cause_and_keeps_the_answers(shell, anna):
    await anna.send("квартира 5 млн")
    for content, duration, reply in [
        (FLAT.encode(), 61, "не длиннее минуты"),
        (bytes(MAX_BYTES + 1), 3, "слишком большая"),
        (b"fault|too_long", 3, "не длиннее минуты"),
        (b"fault|no_speech", 3, "Не разобрал слов"),
        (b"fault|undecodable", 3, "не открывается"),
        (b"fault|no_model", 3, "не распознаю"),
        (b"crash", 3, "Не получилось прослушать"),
    ]:
        anna.user.send_voice(content, duration)
        await shell.settle()
        assert reply in anna.text and "5 000 000 ₽" in anna.text


async def test_a_note_is_not_even_fetched_at_the_phone_or_without_the_extra(api, tmp_path, monkeypatch):
    async with Harness(api, tmp_path / "data", voice_model="small") as shell:
        anna = shell.client(1001, "Анна")
        await anna.send("квартира 5 млн")
        await anna.tap("Оставить заявку", "Даю согласие")
        anna.user.send_voice(b"8 916 123-45-67")
        await shell.settle()
        assert "на слух я не записываю" in anna.text
    monkeypatch.setattr("bot.speech.notes.is_installed", lambda: False)
    async with Harness(api, tmp_path / "data", voice_model="small") as shell:
        anna.user.send_voice(FLAT.encode())
        await shell.settle()
        assert "не распознаю" in anna.text
    assert "getFile" not in [call.method for call in api.calls]


async def test_the_queue_is_bounded_and_text_does_not_wait_for_it(shell, anna, gate, monkeypatch):
    monkeypatch.setattr("bot.desk.handlers.voice.MAX_NOTES", 3)
    oleg, ivan = shell.client(1002, "Олег"), shell.client(1003, "Иван")
    for _ in range(3):
        anna.user.send_voice(slow(gate))
    await until_shown(shell, anna, "ещё слушаю")
    oleg.user.send_voice(slow(gate))
    ivan.user.send_voice(slow(gate))
    await until_shown(shell, ivan, "много голосовых")
    oleg.user.send("квартира 3 млн")
    await until_shown(shell, oleg, "3 000 000 ₽")
    gate.touch()
    await shell.settle()
    assert [sum("Я услышал" in x for x in client.texts) for client in (anna, oleg, ivan)] == [2, 1, 0]
    assert "вопрос сменился" in oleg.text and "3 000 000 ₽" in oleg.text


async def test_a_note_is_answered_after_a_restart(api, tmp_path, gate, monkeypatch):
    monkeypatch.setattr("bot.runtime.running.DRAIN_SECONDS", 0)
    async with Harness(api, tmp_path / "data", voice_model="small") as shell:
        anna = shell.client(1001, "Анна")
        anna.user.send_voice(slow(gate))
        await shell.until(lambda: anna.card and any(call.method == "getFile" for call in api.calls))
        assert "Слушаю" in anna.text
    assert FLAT.encode() not in shell.stored_bytes()
    gate.touch()
    async with Harness(api, tmp_path / "data", voice_model="small") as shell:
        await shell.settle()
    assert sum("Я услышал" in x for x in anna.texts) == 1 and "Да, верно" in anna.labels


async def test_erasure_takes_a_note_that_is_being_recognised(shell, anna, gate):
    anna.user.send_voice(slow(gate))
    await shell.until(lambda: any(call.method == "getFile" for call in shell.api.calls))
    anna.user.send("/forget")
    await shell.until(lambda: anna.card and any("Удалить" in x or "удалить" in x for x in anna.labels))
    anna.press("далить")
    await shell.settle()
    gate.touch()
    # Notes are recognised in turn, so hers is done once this one is.
    oleg = shell.client(1002, "Олег")
    oleg.user.send_voice(FLAT.encode())
    await shell.settle()
    assert "Да, верно" in oleg.labels and not any("Я услышал" in x for x in anna.texts)
