"""Sorts the errors of SQLite and of the disk by cause, and puts each into words for the operator."""

import errno
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from bot.common.data_files import LEADS, RUN_LOCK, TARIFFS, TARIFFS_MARKER
from bot.common.errors import Failure

_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
UNPACKING_FAILED = "Could not unpack a stored value"
# These kinds of damage are reported with no code of their own.
_DAMAGE_MESSAGES = ("unsupported file format", "Could not decode to UTF-8", UNPACKING_FAILED)
_LOCKED = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL)
_OUTAGES = (
    *_DAMAGE,
    *_LOCKED,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_NOMEM,
    sqlite3.SQLITE_READONLY,
)
_NEARLY_FULL_BYTES = 2**20


class Damaged(Failure):
    """A database is damaged, emptied or missing. `finding` says which, and the message adds the remedy."""

    def __init__(self, finding: str, path: Path) -> None:
        super().__init__(f"{finding} {recovery_advice(path)}")
        self.finding = finding


def error_code(error: BaseException) -> int:
    """Return SQLite's primary result code, or 0 for an error that has none."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def is_outage(error: BaseException) -> bool:
    """Tell whether the disk or the file is at fault, not the statement, so that a later try may succeed."""
    return error_code(error) in _OUTAGES


def is_damage(error: BaseException) -> bool:
    """Tell whether the file's content is broken, which waiting will not mend."""
    return error_code(error) in _DAMAGE or (
        isinstance(error, sqlite3.Error) and str(error).startswith(_DAMAGE_MESSAGES)
    )


def explain(error: BaseException, path: Path) -> str:
    """Return the cause and the remedy of a sqlite3.Error or an OSError that came from using `path`."""
    if is_damage(error):
        return f"{describe_damage(error, path)} {recovery_advice(path)}"
    return f"Cannot use {path}: {_cause_and_remedy(error, path)}"


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn the errors of SQLite and of the disk into a Failure that gives the cause and the remedy."""
    try:
        yield
    except (sqlite3.Error, OSError) as error:
        if is_damage(error):
            raise Damaged(describe_damage(error, path), path) from None
        raise Failure(explain(error, path)) from None
    except UnicodeDecodeError:
        # SQLite quotes a damaged schema in its message, which Python then fails to decode.
        raise Damaged(f"{path} is damaged: its list of tables is overwritten.", path) from None


def damage_error(finding: str) -> sqlite3.DatabaseError:
    """Return the error that SQLite would raise, for damage that a check found."""
    error = sqlite3.DatabaseError(finding)
    error.sqlite_errorcode = sqlite3.SQLITE_CORRUPT
    return error


def recovery_advice(path: Path) -> str:
    """Say how to get a damaged or lost database back, and how to go on without it."""
    if path.name == TARIFFS:
        # Not `restore`, which would take the leads back to the time of the backup too.
        return (
            f"Copy {TARIFFS} from your latest backup into {path.parent}. To return to the packaged tariffs"
            f" instead, move {TARIFFS} and {TARIFFS_MARKER} out of that folder."
        )
    return (
        "Stop the bot and run `quotebot restore DIR`, where DIR is your latest backup."
        f" To start afresh with no leads instead, move {LEADS}* and {RUN_LOCK} out of {path.parent}."
    )


def describe_damage(error: BaseException, path: Path) -> str:
    """Return one sentence on how the file is damaged."""
    if error_code(error) == sqlite3.SQLITE_NOTADB:
        return f"{path} is damaged: its header is overwritten, or it is not a database at all."
    if _is_truncated(path):
        return f"{path} is damaged: it is truncated, as by a copy that did not finish."
    return f"{path} is damaged: part of its content is overwritten or lost."


def _cause_and_remedy(error: BaseException, path: Path) -> str:
    code, number = error_code(error), getattr(error, "errno", None)
    # SQLite reports a full disk in these ways too, when it cannot make or grow its helper files.
    may_be_full = code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN) and _is_nearly_full(path)
    if code == sqlite3.SQLITE_FULL or number in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) or may_be_full:
        return "the disk is full, or a quota is used up. Free some space on it."
    if code in _LOCKED:
        return "another program has locked it. Close that program, or wait until it ends."
    if code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_PERM) or number == errno.EROFS:
        return (
            "the file, its folder or its disk is read-only."
            " Check that the disk is mounted for writing, and that the folder belongs to the bot's user."
        )
    if code == sqlite3.SQLITE_CANTOPEN or number in (errno.EACCES, errno.EPERM, errno.ENOENT, errno.EEXIST):
        return (
            "it cannot be opened or created. Check the path, that its disk is mounted,"
            " and that the folder and its files belong to the bot's user."
        )
    if code == sqlite3.SQLITE_IOERR or number == errno.EIO:
        return (
            "the disk failed to read or write it."
            " Check the disk's free space, any quota or limit on file size, and the system log."
        )
    if code == sqlite3.SQLITE_NOMEM or number == errno.ENOMEM:
        return "the machine is out of memory. Free some, or raise the bot's limit."
    return f"{getattr(error, 'strerror', None) or error}. Run `quotebot doctor` to check the data folder."


def _is_nearly_full(path: Path) -> bool:
    try:
        return shutil.disk_usage(path if path.is_dir() else path.parent).free < _NEARLY_FULL_BYTES
    except OSError:
        return False


def _is_truncated(path: Path) -> bool:
    """Tell whether the file is shorter than its header says."""
    # Asked through SQLite: closing a file opened in any other way would drop this process's locks on it.
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?immutable=1", uri=True)) as db:
            # Reads the header alone, and fails if whole pages are missing.
            db.execute("PRAGMA schema_version")
            [(page_size,)] = db.execute("PRAGMA page_size")
        return bool(path.stat().st_size % page_size)
    except (sqlite3.Error, OSError, UnicodeDecodeError) as error:
        return error_code(error) == sqlite3.SQLITE_CORRUPT
