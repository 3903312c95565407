"""Checks that a database is there, holds data, and has no broken pages."""

import re
import sqlite3
import subprocess
import sys
from pathlib import Path

from bot.common.data_files import FIRST_START_MARKER, LEADS, RUN_LOCK
from bot.common.errors import Failure
from bot.storage.faults import Damaged, damage_error, error_code
from bot.storage.schema import check_release, has_schema

# A file up to this size is checked whole at start; a larger one, for as long as CHECK_SECONDS allows.
SMALL_BYTES = 16 * 2**20
CHECK_SECONDS = 1.5

_QUICK_CHECK_SCRIPT = """
import sqlite3, sys
try:
    print(sqlite3.connect(sys.argv[1], uri=True).execute("PRAGMA quick_check(1)").fetchone() == ("ok",))
except sqlite3.DatabaseError as error:
    print(error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_CORRUPT)
"""


def has_leads_file(folder: Path) -> bool:
    """Return False for a folder that never had `leads.sqlite`. Raise Damaged if it is emptied or gone.

    Call this before connecting: SQLite takes an empty file for a new database, and deletes its log.
    """
    path = folder / LEADS
    # Looked at before the file itself, which a first start may be creating just now.
    has_run = (folder / RUN_LOCK).exists() and not (folder / FIRST_START_MARKER).exists()
    has_helper_files = any((folder / f"{LEADS}-{suffix}").exists() for suffix in ("wal", "shm"))
    if not path.exists():
        if path.is_symlink():
            raise Failure(f"{path} is a link to a file that is missing. Check that its disk is mounted.")
        if has_run or has_helper_files:
            raise Damaged(f"{path} is missing, though a bot has run on this folder.", path)
        return False
    if not path.stat().st_size:
        raise Damaged(f"{path} is empty.", path)
    return True


def check_leads_schema(db: sqlite3.Connection, path: Path) -> None:
    """Refuse a database that lacks the bot's tables, or that a newer release has written."""
    if not has_schema(db):
        raise Damaged(f"{path} is empty: it has none of the bot's tables.", path)
    check_release(db, path)


def check_whole(db: sqlite3.Connection, pragma: str = "integrity_check") -> None:
    """Read every page, and raise SQLite's error for damage if one is broken."""
    [(finding,)] = db.execute(f"PRAGMA {pragma}(1)")
    if finding != "ok":
        raise damage_error(finding)


def check_briefly(db: sqlite3.Connection, path: Path) -> None:
    """Look for damage for a second or two, whatever the size. Raise SQLite's error for any that is found."""
    size = path.stat().st_size
    [(page_size,)] = db.execute("PRAGMA page_size")
    if size % page_size:
        raise damage_error("the last page is cut short")
    _read_every_root_page(db)
    if size <= SMALL_BYTES:
        check_whole(db, "quick_check")
    elif _fails_quick_check_in_time(path):
        raise damage_error("it fails the quick check")


def _read_every_root_page(db: sqlite3.Connection) -> None:
    """Read the first entry of every table and index, and the last row of every table."""
    trees = db.execute("SELECT type, name, tbl_name, sql FROM sqlite_master WHERE rootpage > 0").fetchall()
    for kind, name, table, sql in trees:
        if kind == "table":
            queries = [f'SELECT * FROM "{name}" NOT INDEXED', f'SELECT * FROM "{name}" ORDER BY rowid DESC']
            # Without a rowid, the first query may read an index that has every column instead.
            queries.append(f'SELECT * FROM "{name}" INDEXED BY "sqlite_autoindex_{name}_1"')
        else:
            # A partial index serves only a query with its own condition.
            condition = re.search(r"\)\s*(WHERE\b.*)", sql or "", re.IGNORECASE | re.DOTALL)
            queries = [f'SELECT 1 FROM "{table}" INDEXED BY "{name}" {condition[1] if condition else ""}']
        for query in queries:
            try:
                db.execute(f"{query} LIMIT 1").fetchall()
            except sqlite3.OperationalError as error:
                # The query may not suit the table, such as one without a rowid.
                if error_code(error) != sqlite3.SQLITE_ERROR:
                    raise


def _fails_quick_check_in_time(path: Path) -> bool:
    # In a process of its own, because SQLite before 3.41 cannot interrupt the check.
    command = [sys.executable, "-I", "-S", "-c", _QUICK_CHECK_SCRIPT, f"{path.resolve().as_uri()}?mode=ro"]
    try:
        done = subprocess.run(command, capture_output=True, timeout=CHECK_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return False
    return done.stdout.strip() == b"False"
