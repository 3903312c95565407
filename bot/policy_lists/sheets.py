"""A file's cells, whether it is a workbook or a CSV. The content decides, since names often lie."""

import codecs
import csv
import re
from collections.abc import Iterator
from io import BytesIO, StringIO
from itertools import islice

from bot.policy_lists.headings import headings_at
from bot.policy_lists.limits import MAX_BYTES, MAX_CELLS, MAX_POLICIES
from bot.tariffs.workbook.cells import MAX_ROWS, FilledCell, Sheet, read_sheets, text_cell
from bot.tariffs.workbook.diagnostics import Fault

_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = ";\t,|"
_EIGHT_BIT = ("cp1251", "cp866", "mac_cyrillic", "koi8_r")
_SAMPLE = 20_000
_SAMPLE_ROWS = 50
_CAPITALISED = re.compile(r"(?<![^\x00-\x7f«])[А-ЯЁ][а-яё]{2,}(?![^\x00-\x7f»])")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*(?:\r\n?|\n)', re.IGNORECASE)
# The two ways to make Excel keep a text as it is.
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-+=@\d].*)""")


def is_archive(content: bytes) -> bool:
    return content.startswith(_ARCHIVES)


def sheets_of(content: bytes) -> list[Sheet]:
    """Return the file's sheets, or raise Fault. A CSV is one sheet with no name."""
    if len(content) > MAX_BYTES:
        raise Fault("too-big", limit=MAX_BYTES // 2**20)
    if is_archive(content):
        return read_sheets(BytesIO(content), lambda _: None, MAX_CELLS)
    text = _decoded(content).replace("\ufeff", "").replace("\x00", "").rstrip("\x1a")
    if not text.strip():
        raise Fault("empty-file")
    if re.search("[\x01-\x08]", text[:_SAMPLE]) or text.lstrip().startswith(("<", "%PDF", "{\\rtf")):
        raise Fault("not-a-table")
    if stated := _SEPARATOR_LINE.match(text):
        text = text[stated.end() :]
    separator = max((stated[1] if stated else "") + _SEPARATORS, key=lambda x: _known_columns(text, x))
    return [_parsed(text, separator)]


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    sample = content[:_SAMPLE]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) + high_bytes.count(4) > 0.8 * len(high_bytes):
            return content.decode(encoding, "replace")
    text = content.decode("utf-8", "replace")
    # A few broken letters leave it UTF-8, and are faults of their rows.
    if text.count("\ufffd") <= len(re.findall("[А-я]", text)):
        return text
    best = max(_EIGHT_BIT, key=lambda x: len(_CAPITALISED.findall(sample.decode(x, "replace"))))
    return content.decode(best, "replace")


def _known_columns(text: str, separator: str) -> int:
    try:
        records = list(islice(_records(text[:_SAMPLE], separator), _SAMPLE_ROWS))
    except csv.Error:
        return 0
    sheet = Sheet("", {n: cells for n, record in enumerate(records, 1) if (cells := _cells(record))})
    return max((len(found.columns) for n in sheet.rows if (found := headings_at(sheet, n))), default=0)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _parsed(text: str, separator: str) -> Sheet:
    sheet, room, number = Sheet(""), MAX_CELLS, 0
    try:
        for number, record in enumerate(_records(text, separator), 1):
            # An open quote makes one cell of all the rows up to the next quote.
            if any(_holds_rows(field, separator, len(record)) for field in record):
                raise Fault("open-quote", row=number)
            if cells := _cells(record):
                sheet.rows[number], room = cells, room - len(cells)
                if len(sheet.rows) > MAX_ROWS or room < 0:
                    raise Fault("too-many", limit=MAX_POLICIES)
    except csv.Error:
        raise Fault("open-quote", row=number + 1) from None
    return sheet


def _holds_rows(field: str, separator: str, width: int) -> bool:
    later = re.split("[\r\n]", field, maxsplit=1)[1:]
    has_cells = later and later[0].count(separator) >= max(width - 1, 1)
    return bool(has_cells and re.search(r"\d[-./]\d\d?[-./]\d", field))


def _cells(record: list[str]) -> dict[int, FilledCell]:
    return {column: cell for column, field in enumerate(record, 1) if (cell := _cell(field)).text}


def _cell(field: str) -> FilledCell:
    cell = text_cell(field)
    kept = _KEPT_AS_TEXT.fullmatch(cell.text)
    return cell._replace(text=kept[1] or kept[2] or "") if kept else cell
