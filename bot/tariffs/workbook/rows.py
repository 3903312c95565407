"""From the rows of a sheet's tables to plain records, with the cell of every field."""

from collections import ChainMap
from typing import Any

from bot.tariffs.workbook.cell_reading import read_cell
from bot.tariffs.workbook.cells import FilledCell, Sheet
from bot.tariffs.workbook.conditions import Findings
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault, Path, Place
from bot.tariffs.workbook.layout import BOXES, COMMENT, ROWS, Column, Table
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.tables import SheetTable
from bot.tariffs.workbook.words import fold
from pricing.fields import excerpt

Record = dict[str, Any]


class RowReader:
    """Reads the rows of one sheet. It logs their faults, and notes the cell of each field in `places`."""

    def __init__(self, sheet: Sheet, log: DiagnosticLog, lexicon: Lexicon) -> None:
        self.places: dict[Path, Place] = {(): Place(sheet.name)}
        # Fields with a fault in the log already.
        self.faulty_fields: set[Path] = set()
        # (a cell, a quantity, the unit in which the cell gives a figure for it)
        self.stated_units: list[tuple[Place, str, str]] = []
        self.lexicon, self._sheet, self._log = lexicon, sheet, log

    def columns(self, found: SheetTable) -> dict[int, Column]:
        """Return the table's columns by their position on the sheet."""
        table, columns = found.table, dict[int, Column]()
        for index, cell in found.headings.items():
            place = self._sheet.place(found.top, index)
            try:
                column = self._column(table, cell)
            except Fault as fault:
                self._log.fault(place, cell.fault or fault)
                continue
            if any((column.field, column.kind) == (other.field, other.kind) for other in columns.values()):
                self._log.fault(place, Fault("repeated-column", value=cell.text))
            else:
                columns[index] = column
        for column in table.required:
            if column not in columns.values():
                place = self._sheet.place(found.top, min(found.headings))
                self._log.fault(place, Fault("missing-column", value=column.heading))
        # In the layout's order, since how a cell is read may depend on an earlier column.
        order = {column: position for position, column in enumerate(table.columns)}
        return dict(sorted(columns.items(), key=lambda item: order.get(item[1], len(order))))

    def _column(self, table: Table, cell: FilledCell) -> Column:
        field = table.headings.find(cell.text)
        # A cover's code may be spelt like a field, which is no heading.
        if field and field != fold(cell.text):
            return table.by_field[field]
        return self._other_column(table, cell.text)

    def _other_column(self, table: Table, text: str) -> Column:
        """Return the column of a heading that the layout does not list, or raise Fault."""
        raise table.headings.unknown(text, "unknown-column")

    def record(
        self, found: SheetTable, columns: dict[int, Column], number: int, path: Path, parent: Record
    ) -> Record:
        """Return the row `number` as unvalidated fields. `parent` is the row that its table belongs to."""
        table, row, sheet = found.table, found.rows[number], self._sheet
        record: Record = (
            {"rates": {}, "source": ""} if table is ROWS else {"sums": []} if table is BOXES else {}
        )
        self.places[path] = sheet.place(number, min(found.headings))
        self.faulty_fields.update((*path, x.field) for x in table.required if x not in columns.values())
        for index, unheaded in row.items():
            if index not in found.headings:
                self._log.fault(sheet.place(number, index), Fault("stray", value=excerpt(unheaded.text)))
        for index, column in columns.items():
            if column is COMMENT:
                continue
            is_rate, is_sum = column.kind == "rate", table is BOXES and column.kind == "money"
            inner = ("rates", column.field) if is_rate else ("sums", len(record["sums"])) if is_sum else ()
            field = (*path, *(inner or (column.field,)))
            self.places[field] = place = sheet.place(number, index)
            cell, findings = sheet.merged.get((number, index), row.get(index)), Findings()
            if index in row and row[index] != cell:
                findings.faults.append(Fault("under-merged", value=excerpt(row[index].text)))
            try:
                value = read_cell(column, cell, ChainMap(record, parent), self.lexicon, findings)
            except Fault as fault:
                findings.faults.append(fault)
            self._note(place, findings)
            if findings.faults:
                self.faulty_fields.add(field[:-1] if is_sum else field)
            elif is_sum and value:
                record["sums"].append({"objects": tuple(column.field.split()), "amount": value})
            elif not is_sum and value is not None:
                (record["rates"] if is_rate else record)[column.field] = value
        return record

    def _note(self, place: Place, findings: Findings) -> None:
        for fault in findings.faults:
            self._log.fault(place, fault)
        for warning in findings.warnings:
            self._log.warn(place, warning)
        self.stated_units += [(place, *stated) for stated in findings.units]
