"""The tips of a large quote are worked out between other tasks, and the tap still counts once, in order."""

import asyncio

import pytest

from dialogs.phrases import reader
from dialogs.steps import phrase, tips

PHRASE = "кирпичный дом: баня 310 тыс, гараж 420 тыс, дом 3 млн, отделка 540 тыс, вещи 650 тыс"
LONG_PHRASE = "кирпичный дом 3 млн, " + ", ".join(f"баня {300 + n} тыс" for n in range(40))


@pytest.fixture
async def result(anna, monkeypatch):
    monkeypatch.setattr(tips, "_found", {})
    await anna.send(PHRASE)


async def test_other_tasks_run_between_variants_and_the_tips_are_the_same(anna, result, monkeypatch):
    saving, pending, overlaps = tips._saving, [], []

    def watched(session, tip):
        overlaps.append(len(pending))
        pending.append(tip)
        asyncio.get_running_loop().call_soon(pending.clear)
        return saving(session, tip)

    monkeypatch.setattr(tips, "_saving", watched)
    await anna.tap("Как дешевле")
    in_turns = anna.text, anna.labels
    assert "дешевле на" in anna.text
    assert len(overlaps) > 10
    assert not any(overlaps)

    tips._found.clear()
    monkeypatch.setattr(tips, "_FEW_ITEMS", 50)
    await anna.tap("Назад", "Как дешевле")
    assert any(overlaps)
    assert (anna.text, anna.labels) == in_turns


async def test_a_later_message_does_not_overtake_the_tap(anna, result):
    anna.press("Как дешевле")
    await anna.send("Назад")
    assert tips._found
    assert "Как дешевле" in anna.labels


async def test_a_fault_in_the_calculation_is_reported_and_the_bot_goes_on(anna, result, monkeypatch, caplog):
    with monkeypatch.context() as patch:
        patch.setattr(tips, "_saving", lambda *_: 1 / 0)
        await anna.tap("Как дешевле")
    assert sum("ZeroDivisionError" in record.getMessage() for record in caplog.records) == 1
    caplog.clear()
    await anna.send("дорого")
    assert "дешевле на" in anna.text


async def test_a_long_phrase_is_scanned_once_apart_from_its_reply_and_is_not_kept(anna, monkeypatch):
    scan, scans = reader.scan_in_steps, []
    monkeypatch.setattr(reader, "scan_in_steps", lambda text, *rest: scans.append(text) or scan(text, *rest))
    await anna.send(LONG_PHRASE)
    apart = anna.text, anna.labels
    assert "Итого" in anna.text
    assert scans == [LONG_PHRASE]
    assert not phrase._postponed_readers

    monkeypatch.setattr(phrase, "_SHORT_TEXT", len(LONG_PHRASE))
    await anna.send(LONG_PHRASE)
    assert (anna.text.replace("Это новый расчёт; прежний остался в /my.\n", ""), anna.labels) == apart


async def test_a_fault_in_a_long_phrase_is_reported_as_itself_and_is_not_kept(anna, monkeypatch, caplog):
    with monkeypatch.context() as patch:
        patch.setattr(reader, "_without_talk", lambda _: 1 / 0)
        await anna.send(LONG_PHRASE)
    assert sum("ZeroDivisionError" in record.getMessage() for record in caplog.records) == 1
    caplog.clear()
    await anna.send(LONG_PHRASE)
    assert "Итого" in anna.text
