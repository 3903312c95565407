"""`quotebot leads`."""

import sys
from pathlib import Path

import click

from bot.errors import Failure, Refusal
from bot.export.jsonl import write_jsonl
from bot.export.private import private_file
from bot.settings import load_settings
from bot.storage import read_store
from bot.storage.database import FILE_NAME


@click.group()
def leads() -> None:
    """Work with the stored leads."""


@leads.command()
@click.option("--format", "form", type=click.Choice(["jsonl"]), default="jsonl", show_default=True)
@click.option(
    "--out",
    type=click.Path(dir_okay=False, readable=False, allow_dash=True, path_type=Path),
    help="Write to this file, readable by you alone, instead of standard output.",
)
@click.option("--tryout", is_flag=True, help="Read the leads left in the try-out chat.")
def export(form: str, out: Path | None, tryout: bool) -> None:
    """Print every lead, oldest first. Works while the bot runs."""
    settings = load_settings()
    folder = settings.tryout_dir if tryout else settings.data_dir
    target = _checked_target(out) if out and out != Path("-") else None
    with read_store(folder) as store:
        if store is None:
            has_tryout = not tryout and (settings.tryout_dir / FILE_NAME).exists()
            hint = " For those of the try-out chat, add --tryout." if has_tryout else ""
            click.echo(f"No leads yet: there is no database in {folder}.{hint}", err=True)
        elif target is None:
            write_jsonl(store.records.all(), sys.stdout.buffer)
        else:
            try:
                with private_file(target) as file:
                    write_jsonl(store.records.all(), file)
            except OSError as error:
                raise Failure(f"Cannot write {out}: {error.strerror}.") from None


def _checked_target(out: Path) -> Path:
    """The export takes the place of whatever has that name."""
    target = out.resolve()
    if target.name.startswith(FILE_NAME):
        raise Refusal(f"--out {out} is named like the database. Choose another name.")
    if out.exists() and not out.is_file():
        raise Refusal(f"--out {out} is not an ordinary file. Leave --out off to print the leads.")
    if not target.parent.is_dir():
        raise Refusal(f"--out {out}: there is no folder {target.parent}.")
    return target
