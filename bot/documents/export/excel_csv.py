"""CSV as Excel reads it under Russian regional settings."""

import codecs
import csv
import re
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import IO

from bot.documents.export.table import Cell, headings
from dialogs.texts import Texts

# A phone, an id or a tag such as 2027-03, which would turn into a number or a date. It holds no quote.
_LIKE_A_NUMBER = re.compile(r"\+[0-9]{1,20}|[0-9][0-9eE .,:/%-]{0,100}")
_LIKE_A_FORMULA = re.compile(r"[\t\n]|\s*[-=+@－＝＋＠]")


def write_csv(rows: Iterable[list[Cell]], t: Texts, out: IO[bytes]) -> None:
    """Write the headings and rows, escaping text that Excel would take for a number or a formula."""
    out.write(codecs.BOM_UTF8)
    # Quoting everything keeps a cell whole in programs that split at commas and tabs as well.
    writer = csv.writer(codecs.getwriter("utf-8")(out), delimiter=";", quoting=csv.QUOTE_ALL)
    writer.writerow(headings(t))
    writer.writerows(map(_field, row) for row in rows)


def _field(cell: Cell) -> str | int | None:
    if cell is None:
        return None
    if isinstance(cell, str):
        if _LIKE_A_NUMBER.fullmatch(cell):
            return f'="{cell}"'
        return f"'{cell}" if _LIKE_A_FORMULA.match(cell) else cell
    if isinstance(cell, datetime):
        return f"{cell.day:02}.{cell.month:02}.{cell.year} {cell.hour:02}:{cell.minute:02}"
    if isinstance(cell, date):
        return f"{cell.day:02}.{cell.month:02}.{cell.year}"
    if isinstance(cell, Decimal):
        return f"{cell:.2f}".replace(".", ",")
    return cell
