"""An exported workbook, edited the way a person would."""

import re
from functools import cache
from io import BytesIO

from openpyxl import Workbook, load_workbook

from bot.tariffs.workbook import read_workbook, write_workbook
from dialogs.texts import texts
from pricing.build import read_sources


@cache
def packaged():
    return {tariff.id: tariff for tariff in read_sources()}


def written(*tariffs):
    write_workbook(tariffs, out := BytesIO())
    return out.getvalue()


@cache
def exported(*ids):
    """The packaged tariffs with these ids, or all of them."""
    return written(*(packaged()[name] for name in ids or packaged()))


def opened(*ids):
    return load_workbook(BytesIO(exported(*ids)))


def cell(book, address):
    sheet, coordinate = address.split("!")
    return book[sheet][coordinate]


def typed(book, edits):
    for address, value in edits.items():
        cell(book, address).value = value
    return book


def saved(book):
    book.save(out := BytesIO())
    return out.getvalue()


def read(book, language="ru"):
    return read_workbook(BytesIO(book if isinstance(book, bytes) else saved(book)), texts(language))


def by_place(findings):
    found = {}
    for finding in findings:
        found[str(finding.place)] = f"{found.get(str(finding.place), '')} {finding.message}".strip()
    return found


def sheet_of(*texts):
    """A new workbook with a sheet «ЛистN» for each text: a line is a row, and ` | ` parts its cells."""
    book = Workbook()
    book.remove(book.active)
    for number, text in enumerate(texts, 1):
        sheet = book.create_sheet(f"Лист{number}")
        for line in text.strip().splitlines():
            sheet.append([x.strip().replace("\\|", "|") or None for x in re.split(r"(?<!\\)\|", line)])
    return book
