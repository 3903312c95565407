"""Packs the stored quotes and the long dialogs. Their JSON stays the same to the byte."""

import logging

from sqlite_utils import Database

from bot.storage.packing import pack

# A statement keeps the pages that it changes in a temporary file.
_ROWS_AT_ONCE = 1000
_ROWS_A_REPORT = 50_000

log = logging.getLogger(__name__)


def apply(db: Database) -> None:
    db.conn.create_function("pack", 1, pack)
    db.execute("DROP TRIGGER IF EXISTS quotes_never_change")
    _pack_column(db, "quotes", "estimate", "1")
    db.execute("""
        CREATE TRIGGER quotes_never_change
        BEFORE UPDATE OF created_at, valid_until, total, estimate ON quotes
        BEGIN SELECT RAISE(ABORT, 'a saved quote never changes'); END
    """)
    _pack_column(db, "conversations", "dialog", """length(dialog) > 800 AND NOT instr(dialog, '"set_by":')""")


def _pack_column(db: Database, table: str, column: str, condition: str) -> None:
    ids = [row[0] for row in db.execute(f"SELECT rowid FROM {table} ORDER BY rowid")]
    for start in range(0, len(ids), _ROWS_AT_ONCE):
        if start and not start % _ROWS_A_REPORT:
            log.info("Compressing %s: %d%%", table, 100 * start // len(ids))
        batch = ids[start : start + _ROWS_AT_ONCE]
        # As bytes, so that one row of broken text does not stop the upgrade.
        db.execute(
            f"UPDATE {table} SET {column} = pack(CAST({column} AS BLOB))"
            f" WHERE rowid BETWEEN ? AND ? AND typeof({column}) = 'text' AND {condition}",
            (batch[0], batch[-1]),
        )
