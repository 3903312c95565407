"""Puts a backup in place of the data, while the bot is stopped."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from bot.common.data_files import FIRST_START_MARKER, LEADS, TARIFFS, TARIFFS_MARKER
from bot.common.errors import Refusal
from bot.storage.backups import DRAFT_PREFIX, OWN_FOLDER, dated_name
from bot.storage.copying import (
    DATABASES,
    MANIFEST,
    copy_database,
    has_tariff_versions,
    read_manifest,
    write_manifest,
)
from bot.storage.database import reader
from bot.storage.faults import Damaged
from bot.storage.files import make_private_folder, size_of, sync_folder

# The numbers of these tables' rows are known outside the database, so they are never given twice.
_NUMBERED_TABLES = ("leads", "quotes", "people")


@contextmanager
def checked_copy(backup: Path, data_dir: Path) -> Iterator[Path]:
    """Copy a backup's files into a temporary folder in the locked `data_dir`. Refuse an unsound backup."""
    if not (manifest := read_manifest(backup)):
        raise Refusal(
            f"{backup} is not a backup: it has no readable {MANIFEST}."
            " Name a folder that `quotebot backup` made."
        )
    for left_by_a_kill in data_dir.glob(f"{DRAFT_PREFIX}restore-*"):
        shutil.rmtree(left_by_a_kill, ignore_errors=True)
    with tempfile.TemporaryDirectory(prefix=f"{DRAFT_PREFIX}restore-", dir=data_dir) as drafts:
        for name in manifest["files"]:
            if not (backup / name).is_file():
                raise Refusal(f"The backup in {backup} lacks its {name}.")
            try:
                copy_database(backup / name, Path(drafts, name))
            except Damaged as damage:
                raise Refusal(f"{damage.finding} Nothing was restored. Try an earlier backup.") from None
        yield Path(drafts)


def move_in(drafts: Path, data_dir: Path) -> Path | None:
    """Move the copies into the data folder. Return the folder that the present files went to, if any."""
    _carry_numbers(data_dir / LEADS, drafts / LEADS)
    has_versions = has_tariff_versions(drafts / TARIFFS)
    # A backup made before the first start has no leads, and is no reason to lose any.
    has_leads = (drafts / LEADS).exists()
    # The order leaves a folder that refuses to start, not one that is half restored, if this is killed.
    aside = _set_aside(data_dir, DATABASES if has_leads else (TARIFFS,))
    if has_versions:
        (data_dir / TARIFFS_MARKER).touch(mode=0o600)
    else:
        (data_dir / TARIFFS_MARKER).unlink(missing_ok=True)
    if (drafts / TARIFFS).exists():
        (drafts / TARIFFS).replace(data_dir / TARIFFS)
    if has_leads:
        (drafts / LEADS).replace(data_dir / LEADS)
        (data_dir / FIRST_START_MARKER).unlink(missing_ok=True)
    sync_folder(data_dir)
    return aside


def _set_aside(data_dir: Path, names: tuple[str, ...]) -> Path | None:
    present = [path for name in names for path in sorted(data_dir.glob(f"{name}*"))]
    if not present:
        return None
    aside = data_dir / OWN_FOLDER / dated_name("before-restore")
    make_private_folder(aside)
    write_manifest(aside, [name for name in names if size_of(data_dir / name)])
    for path in present:
        path.replace(aside / path.name)
    sync_folder(aside)
    return aside


def _carry_numbers(present: Path, restored: Path) -> None:
    """Make the restored database number its rows on from the highest that either one has used."""
    if not (size_of(present) and restored.exists()):
        return
    last_numbers = {}
    # A damaged database is the usual reason for a restore.
    with suppress(sqlite3.Error, UnicodeDecodeError), reader(present) as old:
        last_numbers = dict(old.execute("SELECT name, seq FROM sqlite_sequence"))
    with closing(sqlite3.connect(restored)) as new, new:
        for (table,) in new.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
            if table in _NUMBERED_TABLES and isinstance(last := last_numbers.get(table), int):
                update = "UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = ?"
                if not new.execute(update, (last, table)).rowcount:
                    new.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", (table, last))
