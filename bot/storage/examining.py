"""Looks at the database without leaving a file or a change behind."""

import sqlite3
from contextlib import closing
from pathlib import Path

from bot.common.errors import Failure
from bot.storage.database import FILE_NAME, is_emptied, reader
from bot.storage.gauges import Gauges, read_gauges
from bot.storage.schema import check_release, has_schema, is_behind
from bot.storage.store import Store


def is_in_use(folder: Path) -> bool:
    try:
        with reader(folder / "run.lock") as lock:
            lock.executescript("PRAGMA busy_timeout = 0; PRAGMA schema_version")
    except sqlite3.Error as error:
        return error.sqlite_errorcode == sqlite3.SQLITE_BUSY
    return False


def examine(folder: Path, now: float) -> Gauges | None:
    """None where the next start will make or upgrade the schema."""
    path = folder / FILE_NAME
    if not path.exists():
        return None
    if is_emptied(path):
        raise Failure(f"{path} is empty. If it held leads, use `quotebot restore`.")
    # Even a reader would leave journal files beside a database that is at rest.
    mode = "mode=ro" if path.with_name(f"{FILE_NAME}-wal").exists() else "immutable=1"
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?{mode}", uri=True)) as db:
            if db.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
                raise sqlite3.DatabaseError("it fails the integrity check")
            check_release(db, path)
            return read_gauges(Store(db), now) if has_schema(db) and not is_behind(db) else None
    except sqlite3.Error as error:
        raise Failure(f"Cannot read {path}: {error}. Check its owner, or use `quotebot restore`.") from None
