"""From a sheet's tables to a tariff's plain data, with the cell of every field."""

from collections.abc import Iterator
from typing import Any

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.cells import FilledCell, Sheet
from bot.tariffs.workbook.conditions import condition_words, from_words
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault, Path, Place
from bot.tariffs.workbook.layout import COMMENT, HEAD, ROWS, Column, Table
from bot.tariffs.workbook.numbers import Unit, read_figure, unit_of
from bot.tariffs.workbook.tables import SheetTable
from bot.tariffs.workbook.words import WORD_LISTS, fold
from pricing.fields import excerpt

Record = dict[str, Any]

_DASHES = ("-", "–", "—", "−")
_UNITS: dict[str, Unit] = {"rate": "percent", "factor": "factor", "count": "count"}


class TariffDraft:
    """One sheet read into unvalidated `data`, with the cell of each field in `places`."""

    def __init__(self, sheet: Sheet, sheet_tables: list[SheetTable], log: DiagnosticLog) -> None:
        self.data: Record = {table.field: [] for table in layout.LISTS}
        self.places: dict[Path, Place] = {(): Place(sheet.name)}
        # Fields with a fault in the log already.
        self.faulty_fields: set[Path] = set()
        self._sheet, self._log = sheet, log
        names = {subject: list(_names(sheet_tables, table)) for subject, table in layout.NAMED.items()}
        self._covers = layout.cover_headings(names["cover"])
        self._own = {subject: condition_words(rows) for subject, rows in names.items()}
        self._read(sheet_tables)

    def _read(self, sheet_tables: list[SheetTable]) -> None:
        owner: tuple[Table, Record, Path] | None = None
        for sheet_table in sheet_tables:
            table, columns = sheet_table.table, self._columns(sheet_table)
            corner = self._sheet.place(sheet_table.top, min(sheet_table.headings))
            if table is HEAD:
                for number in sheet_table.rows:
                    if ("id",) in self.places or ("id",) in self.faulty_fields:
                        self._log.fault(
                            self._sheet.place(number, min(sheet_table.headings)), Fault("second-tariff")
                        )
                    else:
                        self.data |= self._record(sheet_table, columns, number, (), {})
                continue
            parent: Record = self.data
            path: Path = ()
            if table.parent and owner and owner[0] is table.parent:
                _, parent, path = owner
            elif table.parent:
                self._log.fault(corner, Fault("orphan", table=table.parent.name))
                continue
            else:
                owner = None
            path, records = (*path, table.field), parent[table.field]
            self.places.setdefault(path, corner)
            for number in sheet_table.rows:
                here = (*path, len(records))
                records.append(record := self._record(sheet_table, columns, number, here, parent))
                if child := layout.CHILDREN.get(table):
                    record[child.field] = []
                    owner = table, record, here

    def _columns(self, sheet_table: SheetTable) -> dict[int, Column]:
        table, found = sheet_table.table, dict[int, Column]()
        known = {column.heading: column for column in (*table.columns, COMMENT)}
        for index, cell in sheet_table.headings.items():
            place = self._sheet.place(sheet_table.top, index)
            if heading := table.headings.find(cell.text):
                column = known[heading]
            elif table is ROWS and (cover := self._covers.find(cell.text)):
                column = Column(cover, cell.text, "rate")
            else:
                words, reason = (self._covers, "cover") if table is ROWS else (table.headings, "column")
                self._log.fault(place, cell.fault or words.unknown(cell.text, f"unknown-{reason}"))
                continue
            if any((column.field, column.kind) == (other.field, other.kind) for other in found.values()):
                self._log.fault(place, Fault("repeated-column", value=cell.text))
            else:
                found[index] = column
        for column in table.columns:
            if not column.optional and column not in found.values():
                place = self._sheet.place(sheet_table.top, min(sheet_table.headings))
                self._log.fault(place, Fault("missing-column", value=column.heading))
        return found

    def _record(
        self, sheet_table: SheetTable, columns: dict[int, Column], number: int, path: Path, parent: Record
    ) -> Record:
        row, sheet = sheet_table.rows[number], self._sheet
        record: Record = {"rates": {}} if sheet_table.table is ROWS else {}
        self.places[path] = sheet.place(number, min(sheet_table.headings))
        self.faulty_fields.update(
            (*path, x.field)
            for x in sheet_table.table.columns
            if not x.optional and x not in columns.values()
        )
        for index, unheaded in row.items():
            if index not in sheet_table.headings:
                self._log.fault(sheet.place(number, index), Fault("stray", value=excerpt(unheaded.text)))
        for index, column in columns.items():
            if column is COMMENT:
                continue
            is_rate = column.kind == "rate"
            field = (*path, "rates", column.field) if is_rate else (*path, column.field)
            self.places[field] = sheet.place(number, index)
            cell, faults = sheet.merged.get((number, index), row.get(index)), list[Fault]()
            if index in row and row[index] != cell:
                faults.append(Fault("under-merged", value=excerpt(row[index].text)))
            try:
                value = self._value(column, cell, parent, faults)
            except Fault as fault:
                value, faults = None, [*faults, fault]
            if faults:
                self.faulty_fields.add(field)
            elif value is not None:
                (record["rates"] if is_rate else record)[column.field] = value
            for found in faults:
                self._log.fault(self.places[field], found)
        return record

    def _value(self, column: Column, cell: FilledCell | None, parent: Record, faults: list[Fault]) -> object:
        if cell is None or (cell.text in _DASHES and column.kind != "text"):
            # A cleared switch could mean either answer.
            if column.field == "enabled":
                raise Fault("missing")
            return None
        if cell.fault:
            raise cell.fault
        match column.kind:
            case "text":
                return cell.text
            case "id":
                return fold(cell.text)
            case "word":
                return WORD_LISTS[column.word_list].read(cell.text)
            case "words":
                return WORD_LISTS[column.word_list].read_all(cell.text, faults)
            case "switch":
                return WORD_LISTS[column.word_list].read(cell.text) == "yes"
            case "condition":
                return from_words(cell.text, self._own, faults)
        return read_figure(cell, _UNITS.get(column.kind) or unit_of(parent.get("quantity", "")))


def _names(sheet_tables: list[SheetTable], table: Table) -> Iterator[tuple[str, str]]:
    for record in raw_rows(sheet_tables, table):
        if "id" in record:
            yield fold(record["id"]), record.get(table.columns[0].field, "")


def raw_rows(sheet_tables: list[SheetTable], table: Table) -> Iterator[dict[str, str]]:
    """Yield each row of one kind of table as the unparsed texts of its cells, by field."""
    names = {column.heading: column.field for column in table.columns}
    for sheet_table in sheet_tables:
        if sheet_table.table is table:
            fields = {
                at: names.get(table.headings.find(x.text) or "") for at, x in sheet_table.headings.items()
            }
            for row in sheet_table.rows.values():
                yield {field: cell.text for at, cell in row.items() if (field := fields.get(at))}
