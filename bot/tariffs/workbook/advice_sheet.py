"""The sheet of the sets of needs and the figures for estimates: writing it, finding it and reading it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.cell_writing import write_cell
from bot.tariffs.workbook.cells import Sheet
from bot.tariffs.workbook.checking import build_row
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault, Path, Place, nearest_place
from bot.tariffs.workbook.layout import ADVICE_SHEET, ADVICE_TABLES
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.rows import Record, RowReader
from bot.tariffs.workbook.table_writer import TableWriter
from bot.tariffs.workbook.tables import find_tables
from bot.tariffs.workbook.words import fold
from pricing import vocabulary as v
from pricing.advice import Advice, NeedSet, SumFigure, packaged_advice
from pricing.conditions import NONE
from pricing.request import MAX_ITEMS

# What a button holds on a phone.
_LONGEST_NAME = 35
_KEY_HEADINGS = {fold(table.name): table for table in ADVICE_TABLES}
_WIDTHS = (30, 26, 38, 22, 40, 24, 16, 16)


def write_advice(advice: Advice, lexicon: Lexicon, out: TableWriter) -> None:
    for table in ADVICE_TABLES:
        out.caption(table.field)
        rows = getattr(advice, table.field)
        cells = [
            {x: write_cell(x, getattr(row, x.field), row, lexicon) for x in table.columns} for row in rows
        ]
        out.table(table, table.columns, cells)
    out.writer.sheet.sheet_properties.tabColor = "ED7D31"
    out.writer.fit(_WIDTHS)


def holds_advice(sheet: Sheet) -> bool:
    """Tell whether the sheet has a table of the advice, or its name and no tariff."""
    for row in sheet.rows.values():
        texts = [cell.text for cell in row.values()]
        if sum(layout.HEAD.headings.find(x) in ("ru", "places") for x in texts) > 1:
            return False
    for row in sheet.rows.values():
        texts = [cell.text for cell in row.values()]
        for table in filter(None, (_KEY_HEADINGS.get(fold(x)) for x in texts)):
            if sum(bool(table.headings.find(x)) for x in texts) > 1:
                return True
    return fold(sheet.name) == fold(ADVICE_SHEET)


def read_advice(
    sheets: Sequence[Sheet], lexicon: Lexicon, kinds: Mapping[str, str], log: DiagnosticLog
) -> tuple[Advice | None, dict[Path, Place]]:
    """Return the advice, or None if there is none or it has faults, and the cell of each of its fields.

    A table that is absent is the packaged one, and one with no rows is empty. `kinds` has the standard object
    of each own one.
    """
    lists: dict[str, list[Any]] = {}
    places: dict[Path, Place] = {}
    faulty: set[Path] = set()
    faults_before = len(log.faults)
    for sheet in sheets:
        reader = RowReader(sheet, log, lexicon)
        if not (tables := find_tables(sheet, log, ADVICE_TABLES)) and sheet.rows:
            log.fault(Place(sheet.name), Fault("missing-table", table=layout.NEED_SETS.name))
        for found in tables:
            rows, columns = lists.setdefault(found.table.field, []), reader.columns(found)
            for number in found.rows:
                path: Path = (found.table.field, len(rows))
                record = _without_blanks(reader.record(found, columns, number, path, {}))
                rows.append(build_row(found.table, record, path, reader, log))
        places |= reader.places
        faulty.update(path[:2] for path in reader.faulty_fields)
    for path, fault in _faults(lists, faulty, lexicon, kinds, places):
        log.fault(nearest_place(places, path), fault)
    if not lists or len(log.faults) > faults_before:
        return None, places
    for index, need in enumerate(lists.get("sets", ())):
        if len(need.ru) > _LONGEST_NAME:
            log.warn(places["sets", index, "ru"], Fault("set-name-long", high=_LONGEST_NAME))
    for table in (x for x in ADVICE_TABLES if x.field not in lists):
        log.warn(Place(sheets[0].name), Fault("advice-table-absent", table=table.name))
    return packaged_advice().model_copy(update={name: tuple(rows) for name, rows in lists.items()}), places


def _without_blanks(record: Record) -> Record:
    """Return the record without empty lists, and without «не указано» in the columns of conditions."""
    return {
        name: x
        for name, x in record.items()
        if x != () and not (x == NONE and name in ("finish_level", "region", "walls", "rooms"))
    }


def _faults(
    lists: Mapping[str, Sequence[Any]],
    faulty: set[Path],
    lexicon: Lexicon,
    kinds: Mapping[str, str],
    places: Mapping[Path, Place],
) -> Iterator[tuple[Path, Fault]]:
    """Yield what is wrong across the cells of a row, or between rows."""
    seen: dict[object, Path] = {}
    for field, rows in lists.items():
        for index, row in enumerate(rows):
            if (path := (field, index)) in faulty:
                continue
            if isinstance(row, NeedSet | SumFigure):
                yield from (((*path, name), fault) for name, fault in _row_faults(row, lexicon, kinds))
            for key, name, reason in _unique_keys(row):
                if (first := seen.setdefault((field, key), path)) != path:
                    yield (*path, name), Fault(reason, place=nearest_place(places, first).cell)
                    break


def _unique_keys(row: Any) -> Iterator[tuple[object, str, str]]:
    """Yield what no other row may share, with the field to blame and the fault's reason."""
    if isinstance(row, NeedSet):
        for place in row.places:
            yield (place, frozenset(row.objects)), "objects", "set-repeated"
            yield (place, fold(row.ru)), "ru", "set-repeated"
            if row.is_recommended:
                yield place, "is_recommended", "set-second-recommended"
    elif isinstance(row, SumFigure):
        for place in row.places:
            yield (place, row.object, *row.conditions.items()), "object", "figure-repeated"
    else:
        yield row.rooms, "rooms", "figure-repeated"


def _row_faults(
    row: NeedSet | SumFigure, lexicon: Lexicon, kinds: Mapping[str, str]
) -> Iterator[tuple[str, Fault]]:
    field, objects = ("objects", row.objects) if isinstance(row, NeedSet) else ("object", (row.object,))
    for name in objects:
        word = lexicon["object"].word(name)
        if name in v.OBJECT_GROUPS:
            yield field, Fault("advice-group", value=word)
        elif unfit := [x for x in row.places if kinds.get(name, name) not in v.PLACE_OBJECTS[x]]:
            yield field, Fault("advice-foreign-object", value=word, where=lexicon["place"].word(unfit[0]))
    if set(v.RIVALS) <= {kinds.get(name, name) for name in objects}:
        yield field, Fault("set-rivals")
    if len(objects) > MAX_ITEMS:
        yield field, Fault("item-count", high=MAX_ITEMS)
    if isinstance(row, SumFigure) and (row.per_m2 is None) == (row.amount is None):
        yield "per_m2", Fault("figure-one-of")
