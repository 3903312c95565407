"""`quotebot restore`."""

import tempfile
from datetime import UTC, datetime
from pathlib import Path

import click

from bot.common.data_dir import find_data_dir
from bot.common.errors import Failure, Refusal
from bot.storage.backups import OWN_LIFETIME, put_back, stage
from bot.storage.database import FILE_NAME, make_private_folder, reader, sole_use
from bot.storage.schema import check_release
from bot.tariffs.library import Library


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path))
def restore(folder: Path) -> None:
    """Put the backup in DIR in place of the data. Stop the bot first.

    The data that it replaces is set aside, not deleted.
    """
    data_dir = find_data_dir()
    make_private_folder(data_dir)
    with sole_use(data_dir), tempfile.TemporaryDirectory(prefix=".restore-", dir=data_dir) as drafts:
        stage(folder, Path(drafts))
        try:
            _check_usable(Path(drafts))
        except Failure as failure:
            raise Refusal(str(failure).replace(drafts, str(folder))) from None
        aside = put_back(Path(drafts), data_dir)
    click.echo(f"Restored {folder} into {data_dir}.")
    if aside:
        click.echo(f"The data that was there is kept for {OWN_LIFETIME.days} days in {aside}.")


def _check_usable(folder: Path) -> None:
    if (path := folder / FILE_NAME).exists():
        with reader(path) as db:
            check_release(db, path)
    Library(folder).state(datetime.now(UTC))
