"""Tariffs as an Excel workbook that an underwriter can edit: one sheet to a tariff."""

from bot.tariffs.workbook.archive import MAX_PACKED_BYTES
from bot.tariffs.workbook.describing import Describer
from bot.tariffs.workbook.diagnostics import Diagnostic, Place, Workbook
from bot.tariffs.workbook.reading import read_workbook
from bot.tariffs.workbook.writing import write_workbook

__all__ = [
    "MAX_PACKED_BYTES",
    "Describer",
    "Diagnostic",
    "Place",
    "Workbook",
    "read_workbook",
    "write_workbook",
]
