"""`quotebot backup`."""

from pathlib import Path

import click

from bot.common.data_dir import find_data_dir
from bot.storage.backups import back_up


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
def backup(folder: Path) -> None:
    """Copy the leads and your tariffs into DIR. Works while the bot runs.

    An earlier backup in DIR is replaced. If it holds data that the new one lacks, it is kept in a subfolder.
    """
    made = back_up(find_data_dir(), folder)
    click.echo(f"Backed up {' and '.join(made.names)} to {folder}.")
    if made.kept:
        click.echo(f"Warning: {made.note()}", err=True)
