"""Tariffs as an Excel workbook that an underwriter can edit: one sheet to a tariff."""

from bot.tariffs.workbook.describing import Describer
from bot.tariffs.workbook.diagnostics import Diagnostic, Place, Workbook
from bot.tariffs.workbook.reading import read_workbook
from bot.tariffs.workbook.writing import write_workbook

__all__ = [
    "Describer",
    "Diagnostic",
    "Place",
    "Workbook",
    "read_workbook",
    "write_workbook",
]
