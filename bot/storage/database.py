"""The database file: who may read it, who may run on it, and how it is connected to."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from bot.common.errors import Failure
from bot.storage.faults import explain as explain
from bot.storage.faults import is_damage as is_damage
from bot.storage.faults import is_outage as is_outage

FILE_NAME = "leads.sqlite"

# Waiting for a lock stalls the event loop, so it is brief and the caller tries again.
_LOCK_WAIT_SECONDS = 0.25


def timestamp(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="seconds")


def make_private_folder(folder: Path) -> None:
    """A folder that is already there keeps its mode: it may be shared with other things."""
    if not folder.parent.exists():
        make_private_folder(folder.parent)
    folder.mkdir(mode=0o700, exist_ok=True)


@contextmanager
def sole_use(folder: Path) -> Iterator[None]:
    """Keeps a second bot off the folder. SQLite's lock is portable, and dies with its process."""
    path = folder / "run.lock"
    path.touch(mode=0o600)
    with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as lock:
        try:
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            raise Failure(f"Another quotebot is already running on {folder}. Stop it first.") from None
        yield


def is_emptied(path: Path) -> bool:
    """SQLite takes such a file for a new database, and says nothing."""
    return path.exists() and not path.stat().st_size


@contextmanager
def writer(path: Path) -> Iterator[sqlite3.Connection]:
    # SQLite gives the files that it adds the mode of the main one.
    path.touch(mode=0o600)
    for file in path.parent.glob(f"{path.name}*"):
        file.chmod(0o600)
    with closing(sqlite3.connect(path, timeout=_LOCK_WAIT_SECONDS, isolation_level=None)) as db:
        db.executescript("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON")
        yield db


def reader(path: Path) -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True, isolation_level=None))
