"""Makes folders and database files so that a kill or a full disk leaves nothing half-written."""

import os
import sqlite3
import tempfile
from contextlib import closing, suppress
from pathlib import Path


def make_private_folder(folder: Path) -> None:
    """Create the folder for its owner alone. One that exists keeps its mode, since it may be shared."""
    if not folder.parent.exists():
        make_private_folder(folder.parent)
    folder.mkdir(mode=0o700, exist_ok=True)


def save_new_database(content: sqlite3.Connection, path: Path) -> bool:
    """Write `content` to `path`, whole or not at all. Return False if another process made `path` first."""
    descriptor, name = tempfile.mkstemp(prefix=_draft_prefix(path), dir=path.parent)
    os.close(descriptor)
    draft = Path(name)
    try:
        with closing(sqlite3.connect(draft)) as copy:
            copy.execute("PRAGMA journal_mode = OFF")
            content.backup(copy)
        _rename_without_replacing(draft, path)
    except (OSError, sqlite3.Error):
        if path.exists():
            return False
        raise
    finally:
        draft.unlink(missing_ok=True)
    remove_drafts(path)
    sync_folder(path.parent)
    return True


def remove_drafts(path: Path) -> None:
    """Delete what a killed `save_new_database` left. Call it only once `path` exists."""
    for draft in path.parent.glob(f"{_draft_prefix(path)}*"):
        draft.unlink(missing_ok=True)


def sync_folder(folder: Path) -> None:
    """Make the renames in the folder durable. Windows cannot open a folder, and needs no such step."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def size_of(path: Path) -> int:
    """Return the file's size in bytes, or 0 if there is no such file."""
    try:
        return path.stat().st_size
    except FileNotFoundError:
        return 0


def _draft_prefix(path: Path) -> str:
    return f".{path.name}-draft-"


def _rename_without_replacing(draft: Path, path: Path) -> None:
    try:
        path.hardlink_to(draft)
    except OSError:
        if path.exists():
            raise
        # The file system has no hard links.
        draft.rename(path)
