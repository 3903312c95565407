"""`quotebot leads`."""

import sys
from functools import partial
from pathlib import Path

import click

from bot.app.settings import load_settings
from bot.cli.private_file import private_file
from bot.common.errors import Refusal
from bot.documents.export import FORMATS
from bot.documents.export.writing import write_leads
from bot.storage import read_store
from bot.storage.database import FILE_NAME
from dialogs.texts import texts


@click.group()
def leads() -> None:
    """Work with the stored leads."""


@leads.command()
@click.option(
    "--format", "form", type=click.Choice(FORMATS), help="By default, as --out ends, or else jsonl."
)
@click.option(
    "--out",
    type=click.Path(dir_okay=False, readable=False, allow_dash=True, path_type=Path),
    help="Write to this file, readable by you alone, instead of standard output.",
)
@click.option("--tryout", is_flag=True, help="Read the leads left in the try-out chat.")
def export(form: str | None, out: Path | None, tryout: bool) -> None:
    """Print every lead, oldest first. Works while the bot runs."""
    settings, form = load_settings(), form or _format_for(out)
    if out and out.suffix.lower() == ".xlsx" and form != "xlsx":
        raise Refusal(f"--out {out} is named like a workbook, but --format is {form}.")
    folder = settings.tryout_dir if tryout else settings.data_dir
    target = _checked_target(out) if out and out != Path("-") else None
    if form == "xlsx" and target is None and sys.stdout.isatty():
        raise Refusal("A workbook cannot be shown in a terminal. Add --out leads.xlsx.")
    with read_store(folder) as store:
        if store is None:
            has_tryout = not tryout and (settings.tryout_dir / FILE_NAME).exists()
            hint = " For those of the try-out chat, add --tryout." if has_tryout else ""
            click.echo(f"No leads yet: there is no database in {folder}.{hint}", err=True)
        records = store.records.all() if store else ()
        hours = store.branding.details().hours if store else None
        write = partial(write_leads, form, records, t=texts("ru"), zone=settings.timezone, hours=hours)
        if target is None:
            write(sys.stdout.buffer)
            return
        with private_file(target) as file:
            write(file)


def _format_for(out: Path | None) -> str:
    suffix = out.suffix.lower().removeprefix(".") if out else ""
    return suffix if suffix in FORMATS else "jsonl"


def _checked_target(out: Path) -> Path:
    """Return the path to write, or refuse one that the export must not overwrite."""
    target = out.resolve()
    if ".sqlite" in target.name.lower():
        raise Refusal(f"--out {out} is named like a database. Choose another name.")
    if out.exists() and not out.is_file():
        raise Refusal(f"--out {out} is not an ordinary file. Leave --out off to print the leads.")
    if not target.parent.is_dir():
        raise Refusal(f"--out {out}: there is no folder {target.parent}.")
    return target
