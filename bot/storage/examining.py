"""Looks at the data folder for `quotebot doctor`, without leaving a file or a change behind."""

import sqlite3
from pathlib import Path

from bot.common.data_files import LEADS, RUN_LOCK
from bot.storage.database import reader, traceless_reader
from bot.storage.faults import error_code, explained
from bot.storage.gauges import Gauges, read_gauges
from bot.storage.integrity import check_leads_schema, check_whole, has_leads_file
from bot.storage.schema import is_behind
from bot.storage.store import Store
from bot.storage.upgrading import check_tariffs_not_emptied


def is_in_use(folder: Path) -> bool:
    """Tell whether a bot or a restore is running on the folder."""
    try:
        with reader(folder / RUN_LOCK) as lock:
            lock.executescript("PRAGMA busy_timeout = 0; PRAGMA schema_version")
    except sqlite3.Error as error:
        return error_code(error) == sqlite3.SQLITE_BUSY
    return False


def examine(folder: Path, now: float) -> Gauges | None:
    """Check the whole database and return its gauges, or None if the next start will make or upgrade it."""
    path = folder / LEADS
    with explained(path):
        if not has_leads_file(folder):
            return None
        with traceless_reader(path) as db:
            check_whole(db)
            check_leads_schema(db, path)
            if is_behind(db):
                check_tariffs_not_emptied(db, folder)
                return None
            return read_gauges(Store(db), now)
