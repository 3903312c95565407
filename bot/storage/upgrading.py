"""The steps around a migration: a check of free space, one backup however often it is tried, and tidying."""

import logging
import os
import shutil
import sqlite3
import tempfile
from pathlib import Path

from sqlite_utils import Database

from bot.common.data_files import LEADS, TARIFFS
from bot.common.errors import Failure
from bot.storage.backups import DRAFT_PREFIX, OWN_FOLDER, dated_name
from bot.storage.copying import (
    DATABASES,
    copy_database,
    has_tariffs_file,
    lost_tariffs,
    read_manifest,
    write_manifest,
)
from bot.storage.database import traceless_reader
from bot.storage.faults import explained
from bot.storage.files import make_private_folder, size_of, sync_folder
from bot.storage.integrity import check_briefly, has_leads_file
from bot.storage.schema import migrate, migrations

_LABEL = "before-upgrade"
_MEGABYTE = 2**20
# For new tables and indexes, and for SQLite's helper files.
_SPARE_BYTES = 2 * _MEGABYTE
# The digests of the tariffs that were packaged with schema 001.
_FIRST_PACKAGED = ("81532b0012", "bf5a464b7a", "4b8c7e7d71", "82eb4f35dc", "a04a425c87")

log = logging.getLogger(__name__)


def upgrade(db: sqlite3.Connection, folder: Path) -> None:
    """Back up both databases, then migrate `leads.sqlite`. A kill at any moment is harmless."""
    check_tariffs_not_emptied(db, folder)
    # Gives back the space that a killed migration took.
    _empty_log(db)
    size = size_of(folder / LEADS)
    log.info("Upgrading %s (%d MB)", folder / LEADS, _megabytes(size))
    # The migration's write-ahead log may grow as large as the database.
    copy = back_up_before_upgrade(folder, room_after=size)
    log.info("Backed up to %s before upgrading the database", copy)
    migrate(db)
    _empty_log(db)
    _shrink(db)
    log.info("Upgraded the database")


def back_up_before_upgrade(data_dir: Path, room_after: int = 0) -> Path:
    """Return a backup of the data as it is now, made unless an earlier try at the upgrade left one.

    Fails before copying anything if the disk would have less than `room_after` bytes left.
    """
    own = data_dir / OWN_FOLDER
    # The small file first, so that damage to it is found before the long copy.
    found = ((TARIFFS, has_tariffs_file(data_dir)), (LEADS, has_leads_file(data_dir)))
    names = [name for name, is_there in found if is_there]
    for left_by_a_kill in own.glob(f"{DRAFT_PREFIX}*"):
        shutil.rmtree(left_by_a_kill, ignore_errors=True)
    fingerprint = _fingerprint(data_dir)
    if earlier := _earlier_backup(own, fingerprint):
        _check_room(data_dir, room_after)
        # Its lifetime counts from the upgrade.
        os.utime(earlier)
        return earlier
    _check_room(data_dir, room_after + sum(size_of(data_dir / name) for name in names))
    with explained(own):
        make_private_folder(own)
        with tempfile.TemporaryDirectory(prefix=DRAFT_PREFIX, dir=own) as drafts:
            for name in names:
                copy_database(data_dir / name, Path(drafts, name))
            write_manifest(Path(drafts), sorted(names), source=fingerprint)
            sync_folder(Path(drafts))
            target = own / dated_name(_LABEL)
            Path(drafts).rename(target)
    sync_folder(own)
    return target


def back_up_before_tariffs_upgrade(data_dir: Path) -> None:
    """Back up the data, unless the backup made before the leads' upgrade still has the same tariffs."""
    if not _earlier_backup(data_dir / OWN_FOLDER, _fingerprint(data_dir), only=TARIFFS):
        back_up_before_upgrade(data_dir)


def check_tariffs_not_emptied(db: sqlite3.Connection, folder: Path) -> None:
    """Refuse an empty tariffs file beside a database of schema 001 that was priced by the operator's tariffs.

    That release kept no marker of versions, and could also leave an empty file that never held any.
    """
    path = folder / TARIFFS
    is_first_schema = len(migrations.applied(Database(db, execute_plugins=False))) == 1
    if not (is_first_schema and path.exists() and not size_of(path)):
        return
    latest_digests = db.execute(
        "SELECT DISTINCT value FROM (SELECT estimate FROM quotes ORDER BY id DESC LIMIT 1000),"
        " json_tree(estimate, '$.offers') WHERE key = 'version'"
    )
    if any(digest not in _FIRST_PACKAGED for (joined,) in latest_digests for digest in joined.split("+")):
        raise lost_tariffs(path)


def _shrink(db: sqlite3.Connection) -> None:
    """Give the disk back the pages that a migration has freed. If that fails, new rows will fill them."""
    try:
        db.execute("VACUUM")
    except sqlite3.OperationalError as error:
        log.warning("The database keeps its size, since it could not be compacted: %s", error)
    _empty_log(db)


def _empty_log(db: sqlite3.Connection) -> None:
    db.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()


def _fingerprint(data_dir: Path) -> str:
    """Return a text that changes whenever either database does."""
    paths = [data_dir / f"{name}{suffix}" for name in DATABASES for suffix in ("", "-wal")]
    stats = {path.name: path.stat() for path in paths if size_of(path)}
    return ", ".join(f"{name} {x.st_ino} {x.st_size} {x.st_mtime_ns}" for name, x in stats.items())


def _earlier_backup(own: Path, fingerprint: str, only: str = "") -> Path | None:
    """Return a backup of the very same data, or of `only` that database, if a readable one is there."""

    def parts(text: object) -> list[str]:
        return [part for part in str(text).split(", ") if part.startswith(only)]

    for folder in own.glob(f"{_LABEL}-*"):
        manifest = read_manifest(folder)
        if not manifest or parts(manifest.get("source")) != parts(fingerprint):
            continue
        if all(_is_readable(folder / name) for name in manifest["files"]):
            return folder
    return None


def _is_readable(path: Path) -> bool:
    try:
        with explained(path), traceless_reader(path) as db:
            check_briefly(db, path)
    except Failure:
        return False
    return size_of(path) > 0


def _check_room(folder: Path, needed: int) -> None:
    needed, free = needed + _SPARE_BYTES, shutil.disk_usage(folder).free
    if free < needed:
        raise Failure(
            f"The disk is too full to upgrade the data in {folder}: the backup and the migration need"
            f" {_megabytes(needed)} MB, and {free // _MEGABYTE} MB are free. Nothing was changed."
            " Free some space, and try again."
        )


def _megabytes(size: int) -> int:
    return -(-size // _MEGABYTE)
