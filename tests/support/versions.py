"""Edited tariffs, and the short way to make a version of them."""

import secrets
from datetime import datetime
from functools import cache
from io import BytesIO
from zoneinfo import ZoneInfo

from bot.tariffs.history import Author
from bot.tariffs.library import Library
from bot.tariffs.proposal import propose
from pricing.build import SOURCES, read_source

NOW = datetime(2027, 3, 1, 12, tzinfo=ZoneInfo("Europe/Moscow"))
OLGA = Author("shell", "olga")


@cache
def edited(name, *replacements):
    """A packaged tariff with each (old, new) replaced in its source."""
    text = (SOURCES / f"{name}.toml").read_text(encoding="utf-8")
    for old, new in replacements:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return read_source(text)


def flats_at(rate):
    """The package for a whole flat, 0.31% as shipped."""
    return edited("household", ("full = 0.31", f"full = {rate}"))


def liability_at(rate):
    return edited("liability", ("both = 0.53", f"both = {rate}"))


def proposing(state, *tariffs):
    return propose(state, list({**state.tariffs, **{x.id: x for x in tariffs}}.values()), {})


def adopt(folder, *tariffs, day=None, now=NOW):
    library = Library(folder)
    return library.adopt(proposing(library.state(now), *tariffs), secrets.token_hex(4), OLGA, now, day)


def retyped(workbook, old, new):
    """The workbook with the first cell that holds `old` typed over, and that cell's sheet and address."""
    from openpyxl import load_workbook

    book, out = load_workbook(BytesIO(workbook)), BytesIO()
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    cell = next(cell for cell in cells if cell.value == old)
    cell.value = new
    book.save(out)
    return out.getvalue(), cell.parent.title, cell.coordinate


@cache
def example(name, *replacements):
    """An example product with each (old, new) replaced in its source."""
    return edited(f"../examples/{name}", *replacements)
