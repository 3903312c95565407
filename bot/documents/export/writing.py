"""Leads in any of the formats, in constant memory."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, tzinfo
from itertools import islice
from typing import IO, TypeVar

from bot.agency.figures import Figures
from bot.agency.periods import Period
from bot.agency.records import LeadRecord
from bot.documents.export import table, totals
from bot.documents.export.excel_csv import write_csv
from bot.documents.export.jsonl import write_jsonl
from dialogs.hours.week import OpeningHours
from dialogs.texts import Texts

_T = TypeVar("_T")
_BATCH = 100


def write_leads(
    form: str,
    leads: Iterable[LeadRecord],
    out: IO[bytes],
    t: Texts,
    zone: tzinfo,
    hours: OpeningHours | None = None,
    today: date | None = None,
) -> None:
    """Write the leads to `out` in the format `form`: jsonl, csv or xlsx. `hours` are the agency's."""
    if form == "jsonl":
        write_jsonl(leads, out, zone, hours)
    elif form == "csv":
        write_csv(table.rows(_read_ahead(leads), t, zone, hours), t, out)
    else:
        # openpyxl is slow to import, and every command imports this module.
        from bot.documents.export.workbook import ExportSheet, write_xlsx

        sums = totals.TotalsSheet(t, Figures(Period(None, today or datetime.now(zone).date()), zone, hours))
        sheets = [
            ExportSheet(
                t("export-sheet"),
                table.headings(t),
                table.COLUMNS.values(),
                _read_ahead(table.rows(sums.counting(_read_ahead(leads)), t, zone, hours)),
            ),
            ExportSheet(
                t("export-totals"),
                [t(f"export-totals.{name}") for name in totals.COLUMNS],
                totals.COLUMNS.values(),
                sums.rows(),
            ),
        ]
        write_xlsx(sheets, out)


def _read_ahead(items: Iterable[_T]) -> Iterator[_T]:
    """Take the items in batches. Each step of an export is quicker when it runs many times in a row."""
    rest = iter(items)
    while batch := list(islice(rest, _BATCH)):
        yield from batch
