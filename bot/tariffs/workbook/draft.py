"""From a sheet's tables to a tariff's plain data, with the cell of every field."""

from bot.tariffs.workbook import layout, shorthand
from bot.tariffs.workbook.cells import Sheet
from bot.tariffs.workbook.codes import code_of
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault, Path
from bot.tariffs.workbook.entries import SheetEntries
from bot.tariffs.workbook.layout import BOXES, COVERS, GRIDS, HEAD, PLAIN_RATE, ROWS, Column, Table
from bot.tariffs.workbook.lexicon import CodedRow, Entries, Lexicon
from bot.tariffs.workbook.rows import Record, RowReader
from bot.tariffs.workbook.tables import SheetTable
from bot.tariffs.workbook.words import WordList, fold, own_words
from pricing.fields import excerpt
from pricing.tariff import Cover


class TariffDraft(RowReader):
    """One sheet read into unvalidated `data`, with the cell of each field in `places`.

    `others` are the own words of the other sheets. Call `complete` once those that it uses are in `data`.
    """

    def __init__(
        self,
        sheet: Sheet,
        tables: list[SheetTable],
        entries: SheetEntries,
        others: Entries,
        log: DiagnosticLog,
    ) -> None:
        self.data: Record = {table.field: [] for table in layout.LISTS}
        self._entries = entries
        own = {table: list(rows.values()) for table, rows in entries.items()}
        self._covers = own_words((x.id, x.name) for x in own[COVERS])
        self._implied = self._implied_covers(tables, Lexicon({layout.RISKS: own[layout.RISKS]}, others))
        self.implied_risks = [risk for cover in self._implied.values() for risk in cover.risks]
        covers = [CodedRow(x.id, x.ru) for x in (*shorthand.PLAIN_COVERS, *self._implied.values())]
        self._has_only_grid = not any(x.table is GRIDS and x.rows for x in tables)
        grids = [CodedRow(shorthand.ONLY_GRID.id, shorthand.ONLY_GRID.source)] * self._has_only_grid
        lent = {
            **others,
            COVERS: covers if not own[COVERS] else covers[len(shorthand.PLAIN_COVERS) :],
            GRIDS: grids,
        }
        super().__init__(sheet, log, Lexicon(own, lent))
        self._read_head([x for x in tables if x.table is HEAD])
        self._read([x for x in tables if x.table is not HEAD])

    def _implied_covers(self, tables: list[SheetTable], lexicon: Lexicon) -> dict[str, Cover]:
        texts = (cell.text for x in tables if x.table is ROWS for cell in x.headings.values())
        unknown = (x for x in texts if not self._covers.find(x))
        return {fold(x): cover for x in unknown if (cover := shorthand.cover_of_risks(x, lexicon))}

    def _read_head(self, tables: list[SheetTable]) -> None:
        for found in tables:
            columns = self.columns(found)
            for number in found.rows:
                if ("ru",) in self.places or ("ru",) in self.faulty_fields:
                    self._log.fault(self._sheet.place(number, min(found.headings)), Fault("second-tariff"))
                else:
                    self.data |= self.record(found, columns, number, (), {})
        if "id" not in self.data and ("id",) not in self.faulty_fields:
            if "ru" in self.data:
                self.data["id"] = code_of(self.data["ru"])
                self.places.setdefault(("id",), self.places["ru",])
            else:
                self.faulty_fields.add(("id",))
        if self.data.pop(layout.ONE_YEAR.field, False):
            self.data["refusals"].append(shorthand.ONE_YEAR.model_dump(exclude_defaults=True))
            self.places["refusals", 0] = self.places[layout.ONE_YEAR.field,]

    def _read(self, tables: list[SheetTable]) -> None:
        owner: tuple[Table, Record, Path] | None = None
        for found in tables:
            table, corner = found.table, self._sheet.place(found.top, min(found.headings))
            parent: Record = self.data
            path: Path = ()
            if table is ROWS and self._has_only_grid and found.rows:
                if not self.data["grids"]:
                    self.data["grids"].append({**shorthand.ONLY_GRID.model_dump(), "rows": []})
                    self.places["grids", 0] = corner
                parent, path = self.data["grids"][0], ("grids", 0)
            elif table.parent and owner and owner[0] is table.parent:
                _, parent, path = owner
            elif table.parent:
                if found.rows:
                    self._log.fault(corner, Fault("orphan", table=table.parent.name))
                continue
            else:
                owner = None
                if not found.rows:
                    continue
            path, records, columns = (*path, table.field), parent[table.field], self.columns(found)
            self.places.setdefault(path, corner)
            for number in found.rows:
                here = (*path, len(records))
                records.append(
                    record := self.record(found, columns, number, here, parent if table.parent else {})
                )
                if table in self._entries:
                    self._give_code(table, record, here, self._entries[table][number])
                if child := layout.CHILDREN.get(table):
                    record[child.field] = []
                    owner = table, record, here

    def _give_code(self, table: Table, record: Record, path: Path, entry: CodedRow) -> None:
        # With no code, nothing could name a row whose name already means something else.
        if "id" not in record and "ru" in record and self.lexicon.hides(table, entry.id, entry.name):
            self._log.fault(self.places[*path, "ru"], Fault("name-taken", value=excerpt(entry.name)))
        record.setdefault("id", entry.id)

    def complete(self) -> None:
        """Add what the sheet leaves unsaid: the covers that its headings imply, and its only shared sum."""
        kinds = {x.get("id"): x.get("kind_of") for x in self.data["objects"]}
        priced = set[str]()
        for index, grid in enumerate(self.data["grids"]):
            for position, row in enumerate(grid["rows"]):
                path = ("grids", index, "rows", position, "rates")
                if PLAIN_RATE.field in row["rates"]:
                    name = shorthand.plain_cover(row.get("objects", ()), kinds).id
                    row["rates"][name] = row["rates"].pop(PLAIN_RATE.field)
                    self.places[*path, name] = self.places[*path, PLAIN_RATE.field]
                priced.update(row["rates"])
        priced.difference_update(cover["id"] for cover in self.data["covers"])
        implied = dict.fromkeys((*shorthand.PLAIN_COVERS, *self._implied.values()))
        self.data["covers"] += [
            cover.model_dump(exclude_defaults=True) for cover in implied if cover.id in priced
        ]
        for index, share in enumerate(self.data["shares"]):
            share.setdefault("shared", "")
            if not share["shared"] and len(self.data["shared_sums"]) == 1:
                share["shared"] = self.data["shared_sums"][0]["id"]
            elif not share["shared"] and ("shares", index, "shared") not in self.faulty_fields:
                self._log.fault(self.places["shares", index], Fault("which-shared-sum"))
                self.faulty_fields.add(("shares", index, "shared"))

    def _other_column(self, table: Table, text: str) -> Column:
        if table is ROWS:
            implied = self._implied.get(fold(text))
            if cover := self._covers.find(text) or (implied and implied.id):
                return Column(cover, text, "rate")
            if fold(text) in shorthand.PLAIN_HEADINGS:
                return PLAIN_RATE
            known = self._covers | self.lexicon["risk"] | WordList({"rate": PLAIN_RATE.heading})
            raise known.unknown(text, "unknown-cover")
        if table is BOXES:
            faults: list[Fault] = []
            objects = self.lexicon["object"].read_all(text.removesuffix(", ₽"), faults)
            if objects and not faults:
                return Column(" ".join(objects), text, "money")
            raise (self.lexicon["object"] | table.headings).unknown(text, "unknown-box-column")
        return super()._other_column(table, text)
