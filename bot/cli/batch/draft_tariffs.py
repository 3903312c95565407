"""The catalog of a workbook that is not imported. Only `--tariffs` pays for importing this module."""

import sys
from pathlib import Path

import click

from bot.cli.batch.output import Output
from bot.common.controls import escape_controls
from bot.common.errors import Refusal
from bot.tariffs.review import diagnostic_rows
from bot.tariffs.word_conflicts import conflict_faults
from bot.tariffs.workbook import read_workbook
from dialogs.texts import Texts
from pricing.catalog import Catalog


def catalog_of_workbook(t: Texts, file: Path) -> Catalog:
    """Return the workbook's tariffs, or print its faults and exit.

    Control examples are not run: this is how one finds out why they fail.
    """
    with file.open("rb") as source:
        book = read_workbook(source, t)
    if faults := book.faults or tuple(conflict_faults(t, book, {})):
        rows = [t("tariffs-faults", count=len(faults)), *(f"• {x}" for x in diagnostic_rows(faults))]
        Output(sys.stderr, t).text("\n".join(map(escape_controls, rows)))
        raise click.exceptions.Exit(Refusal.exit_code)
    return Catalog(book.tariffs, book.advice)
