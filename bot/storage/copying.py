"""Makes checked copies of the two databases, and the manifest that lists them."""

import json
import logging
import os
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from bot.common.data_files import LEADS, TARIFFS, TARIFFS_MARKER
from bot.storage.database import recovering_reader
from bot.storage.faults import Damaged, explained, is_damage
from bot.storage.files import size_of
from bot.storage.integrity import check_whole
from bot.storage.schema import has_schema

DATABASES = (LEADS, TARIFFS)
MANIFEST = "backup.json"
# Work that ends sooner logs no progress, and longer work logs this often.
PROGRESS_SECONDS = 2.0

_REMINDER_SECONDS = 5.0
_PAGES_PER_STEP = 4096

log = logging.getLogger(__name__)


def copy_database(source: Path, target: Path) -> None:
    """Copy one snapshot of `source` without holding up the bot. Raise Damaged if it is unsound."""
    if not size_of(source):
        raise Damaged(f"{source} is empty.", source)
    with explained(source), recovering_reader(source) as original:
        # One transaction for all the steps, or else every write by the bot would restart the copy.
        original.execute("BEGIN")
        if not (has_schema(original) if source.name == LEADS else _table_names(original)):
            raise Damaged(f"{source} is empty: it has none of the bot's tables.", source)
        # The target lies in a temporary folder, so the one above that is named.
        with explained(target.parent.parent):
            target.touch(mode=0o600)
            damage = _write_checked_copy(original, target)
        if damage:
            raise damage


def has_tariffs_file(folder: Path) -> bool:
    """Return False if the folder has no tariffs to copy. Raise Damaged if it has lost its versions."""
    path = folder / TARIFFS
    with explained(path):
        had_versions = (folder / TARIFFS_MARKER).exists()
        tables: set[str] = set()
        if size_of(path):
            with recovering_reader(path) as db:
                tables = _table_names(db)
        if had_versions and not has_tariff_versions(path):
            raise lost_tariffs(path)
    return bool(tables)


def has_tariff_versions(path: Path) -> bool:
    """Tell whether the tariffs file holds any version, even a withdrawn one."""
    if not size_of(path):
        return False
    with recovering_reader(path) as db:
        return "versions" in _table_names(db) and bool(db.execute("SELECT 1 FROM versions").fetchone())


def lost_tariffs(path: Path) -> Damaged:
    """Return the error for a tariffs file that once held versions and now has none."""
    return Damaged(f"{path} is {'empty' if path.exists() else 'missing'}, but it held your tariffs.", path)


def write_manifest(folder: Path, names: list[str], **details: str) -> None:
    """Mark the folder as a backup of the named files."""
    made_at = datetime.now(UTC).isoformat(timespec="seconds")
    manifest = {"made_at": made_at, "release": version("insurance-quote-bot"), "files": names, **details}
    with (folder / MANIFEST).open("w", encoding="utf-8") as file:
        json.dump(manifest, file, indent=2)
        file.flush()
        os.fsync(file.fileno())


def read_manifest(folder: Path) -> dict[str, Any] | None:
    """Return the folder's manifest, or None if it has no valid one."""
    try:
        manifest: dict[str, Any] = json.loads((folder / MANIFEST).read_bytes())
        return manifest if manifest["files"] and set(manifest["files"]) <= set(DATABASES) else None
    except (OSError, ValueError, LookupError, TypeError):
        return None


def _write_checked_copy(original: sqlite3.Connection, target: Path) -> sqlite3.Error | None:
    """Return any damage instead of raising it, since it is the original's fault and not the target's."""
    report = _progress_logger()

    def report_copying(_status: int, left: int, total: int) -> None:
        report(f"Copying {target.name}: {100 * (total - left) // max(total, 1)}%")

    try:
        with closing(sqlite3.connect(target)) as copy:
            original.backup(copy, pages=_PAGES_PER_STEP, progress=report_copying)
            original.execute("COMMIT")
            # So that the copy is one file, and opens on a read-only medium.
            copy.execute("PRAGMA journal_mode = DELETE")
            with _logging_meanwhile(f"Checking the copy of {target.name}"):
                check_whole(copy)
    except sqlite3.Error as error:
        if is_damage(error):
            return error
        raise
    return None


def _progress_logger() -> Callable[[str], None]:
    """Return a function that logs its text at most once in PROGRESS_SECONDS."""
    logged_at = time.monotonic()

    def report(text: str) -> None:
        nonlocal logged_at
        if time.monotonic() - logged_at >= PROGRESS_SECONDS:
            logged_at = time.monotonic()
            log.info("%s", text)

    return report


@contextmanager
def _logging_meanwhile(text: str) -> Iterator[None]:
    """Log the text from a thread until the block ends, for a step in which SQLite reports no progress."""
    done = threading.Event()

    def repeat() -> None:
        while not done.wait(_REMINDER_SECONDS):
            log.info("%s", text)

    threading.Thread(target=repeat, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def _table_names(db: sqlite3.Connection) -> set[str]:
    return {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
