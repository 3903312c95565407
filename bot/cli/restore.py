"""`quotebot restore`."""

from datetime import UTC, datetime
from pathlib import Path

import click

from bot.common.data_dir import find_data_dir
from bot.common.data_files import LEADS, TARIFFS_MARKER, TOMBSTONES
from bot.common.errors import Failure, Refusal
from bot.storage.backups import OWN_LIFETIME
from bot.storage.database import lock_folder, reader
from bot.storage.faults import explained
from bot.storage.opening import make_data_folder
from bot.storage.restoring import checked_copy, move_in
from bot.storage.schema import check_release
from bot.tariffs.library import Library


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path))
def restore(folder: Path) -> None:
    """Put the backup in DIR in place of the data. Stop the bot first.

    The data that it replaces is set aside, not deleted.
    """
    data_dir = find_data_dir()
    marker = data_dir / TARIFFS_MARKER
    with explained(data_dir):
        make_data_folder(data_dir)
        with lock_folder(data_dir), checked_copy(folder, data_dir) as drafts:
            try:
                _check_usable(drafts)
            except Failure as failure:
                raise Refusal(str(failure).replace(str(drafts), str(folder))) from None
            had_versions = marker.exists()
            aside = move_in(drafts, data_dir)
    click.echo(f"Restored {folder} into {data_dir}.")
    if had_versions and not marker.exists():
        click.echo("The backup holds no tariff versions, so the packaged tariffs are now in force.")
    if (data_dir / TOMBSTONES).exists():
        click.echo("Whoever was erased or removed since that backup is removed again at the next start.")
    if aside:
        click.echo(f"The data that was there is kept for {OWN_LIFETIME.days} days in {aside}.")


def _check_usable(folder: Path) -> None:
    """Raise a Failure unless this release can run on the databases in the folder."""
    if (path := folder / LEADS).exists():
        with reader(path) as db:
            check_release(db, path)
    Library(folder).state(datetime.now(UTC))
