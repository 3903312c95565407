"""CSV as Excel reads it under Russian regional settings."""

import codecs
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import IO, Any

from bot.documents.export.table import Cell, headings
from dialogs.texts import Texts

# A phone, an id or a tag such as 2027-03, which would turn into a number or a date. It holds no quote.
_LIKE_A_NUMBER = re.compile(r"\+[0-9]{1,20}|[0-9][0-9eE .,:/%-]{0,100}")
_LIKE_A_FORMULA = re.compile(r"[\t\n]|\s*[-=+@－＝＋＠]")
_TWO_DIGITS = [f"{number:02}" for number in range(60)]
_BATCH = 100


def write_csv(rows: Iterable[list[Cell]], t: Texts, out: IO[bytes]) -> None:
    """Write the headings and rows, escaping text that Excel would take for a number or a formula."""
    out.write(codecs.BOM_UTF8 + _lines([headings(t)]))
    rest = iter(rows)
    while batch := list(islice(rest, _BATCH)):
        out.write(_lines(batch))


def _lines(rows: Iterable[Sequence[Cell]]) -> bytes:
    """Quoting everything keeps a cell whole in programs that split at commas and tabs as well.

    The `csv` module writes the same bytes, but makes this step half as slow again.
    """
    columns = map(_fields, zip(*rows, strict=True))
    lines = '"\r\n"'.join(map('";"'.join, zip(*columns, strict=True)))
    return f'"{lines}"\r\n'.encode()


def _fields(column: tuple[Cell, ...]) -> list[str]:
    """A column's cells are of one type, and many columns are empty."""
    first = next((cell for cell in column if cell is not None), None)
    if first is None:
        return [""] * len(column)
    write = _BY_TYPE[type(first)]
    return ["" if cell is None else write(cell) for cell in column]


def _text(text: str) -> str:
    if not text[:1].isalpha():
        if _LIKE_A_NUMBER.fullmatch(text):
            text = f'="{text}"'
        elif _LIKE_A_FORMULA.match(text):
            text = f"'{text}"
    return text.replace('"', '""')


def _time(x: datetime) -> str:
    return f"{_day(x.date())} {_TWO_DIGITS[x.hour]}:{_TWO_DIGITS[x.minute]}"


@lru_cache(maxsize=1024)
def _day(x: date) -> str:
    return f"{x.day:02}.{x.month:02}.{x.year}"


def _money(amount: Decimal) -> str:
    return f"{amount:.2f}".replace(".", ",")


_BY_TYPE: dict[type, Callable[[Any], str]] = {
    str: _text,
    int: str,
    Decimal: _money,
    datetime: _time,
    date: _day,
}
