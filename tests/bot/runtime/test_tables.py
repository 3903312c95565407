"""A card with a table, from the outbox to the chat. The worker's drawing is replaced, but for its faults."""

import asyncio
from dataclasses import replace

import pytest

from bot.channels.telegram.channel import TelegramChannel
from bot.desk import outgoing
from bot.desk.recipes import MAKERS, Maker
from bot.runtime import tables
from bot.runtime.tables import TablePictures, table_to_draw
from bot.storage.outbox import Kind, OutboxEntry
from dialogs.screen import (
    Button,
    Screen,
    ScreenTable,
    TableCell,
    TableColumn,
    TableRow,
    paragraph,
    table_block,
)
from tests.support.makers import png

AS_TEXT = (
    "T\n\n1. <А> · Советуем\nЦена: 5 ₽\n✓ Пожар\n\n2. Б\nЦена: 9 ₽ (дороже)\n✗ Пожар\n\nСрок один\n\nКакой?"
)
PLAIN = Screen([paragraph("plain")], [[Button("Далее", "next")]])


def screen(title="T", caption="Какой?"):
    rows = (
        TableRow("Цена", (TableCell("5 ₽"), TableCell("9 ₽", "warning", "дороже"))),
        TableRow("Пожар", (TableCell(mark="yes"), TableCell(mark="no"))),
    )
    columns = (TableColumn(1, "<А>", badge="Советуем"), TableColumn(2, "Б"))
    table = ScreenTable(title, columns, rows, ("Срок один",), "ru")
    return Screen([table_block(table), paragraph(caption)], [[Button("1. А", "next")]])


@pytest.fixture
def drawn(monkeypatch):
    """The titles of the tables drawn. A longer one makes a wider picture, and «slow» never ends."""
    titles = []

    async def draw(self, table):
        titles.append(table.title)
        await asyncio.sleep(60 if table.title == "slow" else 0)
        return png(60 + len(table.title))

    monkeypatch.setattr(TablePictures, "_draw", draw)
    return titles


async def show(post, user, card):
    post.turn(user, user.last).show_card(card)
    await post.flush()
    [message] = user.messages
    return message.text, message.file and message.file.content


def test_a_table_survives_the_outbox_and_text_cannot_pass_for_one():
    stored = outgoing.dump_screen(screen())
    assert outgoing.load_table(stored) == screen().table and outgoing.load_screen(stored).text == AS_TEXT
    assert outgoing.load_table(outgoing.dump_screen(Screen([paragraph('{"table":1}')]))) is None


def test_a_channel_that_shows_tables_needs_no_picture():
    entry = OutboxEntry(1, None, Kind.CARD, outgoing.dump_screen(screen()), 0, None, None)
    assert table_to_draw(entry, TelegramChannel.abilities) == screen().table
    assert table_to_draw(entry, replace(TelegramChannel.abilities, shows_tables=True)) is None


async def test_the_card_becomes_a_picture_in_place_and_is_replaced_by_text(post, user, card, drawn):
    assert await show(post, user, screen()) == ("Какой?", png(61))
    assert await show(post, user, screen("TT")) == ("Какой?", png(62))
    assert user.last is card and card.labels == ["1. А"]
    assert await show(post, user, PLAIN) == ("plain", None)


async def test_a_picture_is_drawn_again_only_for_a_new_look_or_once_it_is_dropped(
    post, user, card, drawn, store, monkeypatch
):
    for title in ("T", "TT", "T"):
        await show(post, user, screen(title))
    assert drawn == ["T", "TT"]
    monkeypatch.setattr(tables, "KEPT_BYTES", 1)
    with store.transaction():
        store.branding.set_colour("#aa0000")
    for title in ("T", "TT", "T"):
        await show(post, user, screen(title))
    assert drawn == ["T", "TT", "T", "TT", "T"]


async def test_a_slow_drawing_gives_text(post, user, card, drawn, monkeypatch):
    monkeypatch.setattr(tables, "DRAWING_SECONDS", 0.01)
    assert await show(post, user, screen("slow")) == ("slow" + AS_TEXT[1:], None)


async def test_a_failed_drawing_gives_text(post, user, card, monkeypatch):
    monkeypatch.setitem(MAKERS, "table", Maker("tests.support.makers:dies"))
    assert await show(post, user, screen()) == (AS_TEXT, None)


@pytest.mark.parametrize(
    ("status", "reason", "times", "expected"),
    [
        (502, "Bad Gateway", 1, ("Какой?", png(61))),
        (502, "Bad Gateway", 2, (AS_TEXT, None)),
        (400, "Bad Request: IMAGE_PROCESS_FAILED", 1, (AS_TEXT, None)),
        (400, "Bad Request: there is no media in the message to edit", 1, ("Какой?", png(61))),
    ],
    ids=["a passing fault", "no upload passes", "refused", "an old server"],
)
async def test_a_failed_upload_leaves_one_readable_card(
    api, post, user, card, drawn, status, reason, times, expected
):
    api.fail_next("editMessageMedia", status, reason, times=times)
    assert await show(post, user, screen()) == expected
    assert drawn == ["T"]


async def test_a_caption_that_is_too_long_gives_text(post, user, card, drawn):
    assert await show(post, user, screen(caption="я" * 1024)) == ("я" * 1024, png(61))
    assert await show(post, user, screen(caption="я" * 1025)) == (AS_TEXT[:-6] + "я" * 1025, None)


async def test_a_card_that_comes_during_the_drawing_takes_its_place(post, user, card, monkeypatch):
    async def draw(self, table):
        if table.title == "T":
            post.turn(user, card).show_card(screen("TT", "Новый"))
        return png(60 + len(table.title))

    monkeypatch.setattr(TablePictures, "_draw", draw)
    assert await show(post, user, screen()) == ("Новый", png(62))


async def test_a_picture_too_old_to_delete_loses_its_buttons(post, user, card, drawn):
    await show(post, user, screen())
    card.date -= 49 * 3600
    post.turn(user, card).show_card(PLAIN)
    await post.flush()
    assert [(x.text, x.labels) for x in user.messages] == [("Какой?", []), ("plain", ["Далее"])]
