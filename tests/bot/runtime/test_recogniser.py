import asyncio
import os
import signal

import pytest

from bot.runtime import recogniser as module
from bot.runtime.file_jobs import NotMade
from bot.runtime.recogniser import Recogniser
from bot.speech.notes import NotHeard, SpeechModel


@pytest.fixture
async def recogniser(monkeypatch, tmp_path):
    monkeypatch.setattr(module, "WORKER", "tests.support.fake_speech")
    async with Recogniser(SpeechModel("small", tmp_path)) as recogniser:
        yield recogniser


async def pid(recogniser):
    return int(await recogniser.hear(b"pid", "ru"))


def is_alive(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


async def until_ended(pid):
    async with asyncio.timeout(30):
        while is_alive(pid):  # noqa: ASYNC110
            await asyncio.sleep(0.005)
    # The event loop learns of it a moment later.
    await asyncio.sleep(0.05)


async def test_one_worker_answers_notes_in_turn_and_ends_with_the_bot(recogniser):
    first, notes = await pid(recogniser), ["раз", "два\nтри", "четыре"]
    assert await asyncio.gather(*(recogniser.hear(x.encode(), "ru") for x in notes)) == notes
    with pytest.raises(NotHeard):
        await recogniser.hear(b"fault|no_speech", "ru")
    assert await pid(recogniser) == first
    await recogniser.__aexit__()
    assert not is_alive(first)


@pytest.mark.parametrize("note", ["crash", "raise|Иванов", "wait for|/nowhere|"])
async def test_a_worker_that_crashes_fails_or_hangs_is_replaced(recogniser, monkeypatch, note):
    first = await pid(recogniser)
    with monkeypatch.context() as patch, pytest.raises(NotMade) as failed:
        patch.setattr(module, "NOTE_SECONDS", 0.2)
        await recogniser.hear(note.encode(), "ru")
    assert "Иванов" not in str(failed.value)
    assert await pid(recogniser) != first and not is_alive(first)


async def test_an_idle_worker_ends_and_a_killed_one_costs_no_note(recogniser, monkeypatch):
    os.kill(killed := await pid(recogniser), signal.SIGKILL)
    await until_ended(killed)
    monkeypatch.setattr(module, "IDLE_SECONDS", 0)
    await until_ended(await pid(recogniser))
    assert await recogniser.hear(b"again", "ru") == "again"
