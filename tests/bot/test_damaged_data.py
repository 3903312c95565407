"""Emptied, damaged and missing databases, full disks, and upgrades that are cut short."""

import errno
import os
import sqlite3

import pytest

from bot.storage.database import explain, is_damage


def sqlite_error(code):
    error = sqlite3.OperationalError("bare words")
    error.sqlite_errorcode = code
    return error


def os_error(number):
    return OSError(number, os.strerror(number))


@pytest.mark.parametrize(
    ("error", "cause", "remedy"),
    [
        (sqlite_error(sqlite3.SQLITE_CORRUPT_INDEX), "is damaged", "quotebot restore"),
        (sqlite_error(sqlite3.SQLITE_NOTADB), "not a database", "quotebot restore"),
        (sqlite_error(sqlite3.SQLITE_FULL), "disk is full", "Free some space"),
        (os_error(errno.ENOSPC), "disk is full", "Free some space"),
        (os_error(errno.EDQUOT), "quota", "Free some space"),
        (sqlite_error(sqlite3.SQLITE_BUSY), "locked", "Close that program"),
        (sqlite_error(sqlite3.SQLITE_READONLY_DIRECTORY), "read-only", "mounted for writing"),
        (os_error(errno.EROFS), "read-only", "mounted for writing"),
        (sqlite_error(sqlite3.SQLITE_CANTOPEN), "cannot be opened", "bot's user"),
        (os_error(errno.EACCES), "cannot be opened", "bot's user"),
        (sqlite_error(sqlite3.SQLITE_IOERR_FSYNC), "disk failed", "system log"),
        (os_error(errno.EIO), "disk failed", "system log"),
        (sqlite3.ProgrammingError("Unheard of"), "Unheard of", "quotebot doctor"),
    ],
)
def test_every_fault_has_a_cause_and_a_remedy(tmp_path, error, cause, remedy):
    text = explain(error, tmp_path / "leads.sqlite")
    assert cause in text and remedy in text and "leads.sqlite" in text and "bare words" not in text
    assert is_damage(error) == (remedy == "quotebot restore")
