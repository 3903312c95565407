"""Connections to a database file, and the lock that keeps a second bot off the data folder."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from bot.common.data_files import FIRST_START_MARKER, LEADS, RUN_LOCK
from bot.common.errors import Failure
from bot.storage.faults import error_code
from bot.storage.faults import explain as explain
from bot.storage.faults import is_damage as is_damage
from bot.storage.faults import is_outage as is_outage

FILE_NAME = LEADS

# Waiting for a lock stalls the event loop, so it is brief and the caller tries again.
_LOCK_WAIT_SECONDS = 0.25


def timestamp(moment: datetime) -> str:
    """Return the moment as the database stores it: ISO 8601 in UTC, to the second."""
    return moment.astimezone(UTC).isoformat(timespec="seconds")


@contextmanager
def lock_folder(folder: Path) -> Iterator[None]:
    """Keep any other bot or restore off the folder. SQLite's lock is portable, and ends with its process."""
    path = folder / RUN_LOCK
    if not path.exists():
        if not (folder / LEADS).exists():
            (folder / FIRST_START_MARKER).touch(mode=0o600)
        path.touch(mode=0o600)
    elif path.stat().st_size:
        # It holds nothing of ours, and SQLite would refuse to lock a damaged file.
        os.truncate(path, 0)
    with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as lock:
        try:
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error_code(error) != sqlite3.SQLITE_BUSY:
                raise
            raise Failure(f"Another quotebot is already running on {folder}. Stop it first.") from None
        yield


@contextmanager
def writer(path: Path, wait: float = _LOCK_WAIT_SECONDS) -> Iterator[sqlite3.Connection]:
    """Connect to an existing database for writing, with a write-ahead log."""
    # SQLite gives the files that it adds the mode of the main one.
    for file in path.parent.glob(f"{path.name}*"):
        file.chmod(0o600)
    with _connect(path, "mode=rw", wait) as db:
        db.executescript("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON")
        yield db


def reader(path: Path) -> closing[sqlite3.Connection]:
    """Connect to an existing database for reading."""
    return _connect(path, "mode=ro")


def recovering_reader(path: Path) -> closing[sqlite3.Connection]:
    """Connect for reading, and first undo any transaction that a killed writer left in a rollback journal."""
    return _connect(path, "mode=rw" if path.with_name(f"{path.name}-journal").exists() else "mode=ro")


def traceless_reader(path: Path) -> closing[sqlite3.Connection]:
    """Connect for reading, without making the helper files that a reader leaves beside an unused database."""
    return _connect(path, "mode=ro" if path.with_name(f"{path.name}-wal").exists() else "immutable=1")


def _connect(path: Path, options: str, wait: float = 5.0) -> closing[sqlite3.Connection]:
    uri = f"{path.resolve().as_uri()}?{options}"
    return closing(sqlite3.connect(uri, uri=True, timeout=wait, isolation_level=None))
