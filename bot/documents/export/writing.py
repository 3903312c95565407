"""Leads in any of the formats, one at a time."""

from collections.abc import Iterable
from datetime import tzinfo
from typing import IO

from bot.agency.records import LeadRecord
from bot.documents.export.excel_csv import write_csv
from bot.documents.export.jsonl import write_jsonl
from bot.documents.export.table import rows
from dialogs.texts import Texts


def write_leads(form: str, leads: Iterable[LeadRecord], out: IO[bytes], t: Texts, zone: tzinfo) -> None:
    """Write the leads to `out` in the format `form`: jsonl, csv or xlsx."""
    if form == "jsonl":
        write_jsonl(leads, out)
    elif form == "csv":
        write_csv(rows(leads, t, zone), t, out)
    else:
        # openpyxl is slow to import, and every command imports this module.
        from bot.documents.export.workbook import write_xlsx

        write_xlsx(rows(leads, t, zone), t, out)
