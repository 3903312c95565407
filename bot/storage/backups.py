"""Copies of the data folder's databases: made beside a running bot, and put back while it is stopped."""

import json
import os
import shutil
import sqlite3
import tempfile
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from importlib.metadata import version
from pathlib import Path

from bot.common.errors import Failure, Refusal
from bot.storage.database import FILE_NAME, make_private_folder, reader

FILES = (FILE_NAME, "tariffs.sqlite")
MANIFEST = "backup.json"
# Inside the data folder: what the bot set aside by itself.
OWN_FOLDER = "backups"
OWN_LIFETIME = timedelta(days=30)

# Their numbers have been told to people, so they are never given twice.
_NUMBERED = ("leads", "quotes")


def back_up(data_dir: Path, target: Path) -> list[str]:
    """Gives the files' names. A file of an earlier backup in `target` is replaced only by a sound one."""
    names = [name for name in FILES if (data_dir / name).exists()]
    if not names:
        raise Refusal(f"There is nothing to back up in {data_dir}. Check QUOTEBOT_DATA_DIR.")
    if target.resolve() == data_dir.resolve():
        raise Refusal(f"{target} is the data folder itself. Choose another.")
    if not (target / MANIFEST).exists() and any((target / name).exists() for name in FILES):
        raise Refusal(f"{target} holds databases that are not a backup. Choose another folder.")
    if FILE_NAME not in names and (target / FILE_NAME).exists():
        raise Refusal(f"The backup in {target} has leads, and {data_dir} has none. Check QUOTEBOT_DATA_DIR.")
    make_private_folder(target)
    damage: dict[str, Damaged] = {}
    with tempfile.TemporaryDirectory(prefix=".draft-", dir=target) as drafts:
        for name in names:
            try:
                _copy(data_dir / name, Path(drafts, name))
            except Damaged as error:
                damage[name] = error
        if sound := [name for name in names if name not in damage]:
            _describe(Path(drafts), [name for name in names if name in sound or (target / name).exists()])
            for name in (MANIFEST, *sound):
                Path(drafts, name).replace(target / name)
    _flush(target)
    if damage:
        saved = f"Only {sound[0]} was backed up." if sound else "Nothing was backed up."
        raise Failure(" ".join([*map(str, damage.values()), saved]))
    return names


def back_up_before_upgrade(data_dir: Path) -> Path:
    target = _own_folder(data_dir, "before-upgrade")
    back_up(data_dir, target)
    return target


def stage(source: Path, drafts: Path) -> None:
    """Checked copies of a backup's files, in `drafts`."""
    try:
        names = json.loads((source / MANIFEST).read_bytes())["files"]
        is_listed = bool(names) and set(names) <= set(FILES)
    except (OSError, ValueError, LookupError, TypeError):
        is_listed = False
    if not is_listed:
        raise Refusal(
            f"{source} is not a backup: it has no readable {MANIFEST}."
            " Name a folder that `quotebot backup` made."
        )
    for name in names:
        if not (source / name).is_file():
            raise Refusal(f"The backup in {source} lacks its {name}.")
        try:
            _copy(source / name, drafts / name)
        except Damaged as damage:
            raise Refusal(f"{damage} Nothing was restored.") from None


def put_back(drafts: Path, data_dir: Path) -> Path | None:
    """Moves staged files in. Gives the folder that the present ones were moved to, if there were any."""
    _carry_numbers(data_dir / FILE_NAME, drafts / FILE_NAME)
    # A backup made before the first start has no leads, and is no reason to lose any.
    names = [name for name in FILES if name != FILE_NAME or (drafts / name).exists()]
    present = [path for name in names for path in sorted(data_dir.glob(f"{name}*"))]
    aside = _own_folder(data_dir, "before-restore") if present else None
    if aside:
        _describe(aside, [name for name in names if (data_dir / name).exists()])
        for path in present:
            path.replace(aside / path.name)
    for name in FILES:
        if (drafts / name).exists():
            (drafts / name).replace(data_dir / name)
    _flush(data_dir)
    return aside


def drop_old_copies(data_dir: Path, now: datetime) -> None:
    """They hold personal data, which must not outlive its erasure for ever."""
    for folder in (data_dir / OWN_FOLDER).glob("before-*"):
        with suppress(OSError):
            if folder.stat().st_mtime < (now - OWN_LIFETIME).timestamp():
                shutil.rmtree(folder)


class Damaged(Failure):
    pass


def _own_folder(data_dir: Path, reason: str) -> Path:
    make_private_folder(data_dir / OWN_FOLDER)
    return Path(
        tempfile.mkdtemp(prefix=f"{reason}-{datetime.now(UTC):%Y%m%d-%H%M%S}-", dir=data_dir / OWN_FOLDER)
    )


def _copy(source: Path, target: Path) -> None:
    """One snapshot, which holds up no writer of a write-ahead log."""
    target.touch(mode=0o600)
    try:
        with reader(source) as original, closing(sqlite3.connect(target)) as copy:
            original.backup(copy)
            # So that the copy is one file, and opens on a read-only medium.
            copy.execute("PRAGMA journal_mode = DELETE")
            [(verdict, tables)] = copy.execute(
                "SELECT integrity_check, (SELECT count(*) FROM sqlite_master) FROM pragma_integrity_check(1)"
            )
    except sqlite3.Error as error:
        if error.sqlite_errorcode & 0xFF not in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise Failure(f"Cannot copy {source}: {error}.") from None
        verdict, tables = str(error), 1
    if verdict != "ok" or not tables:
        raise Damaged(f"{source} is {'damaged' if tables else 'empty'}.")


def _describe(folder: Path, names: list[str]) -> None:
    made_at = datetime.now(UTC).isoformat(timespec="seconds")
    manifest = {"made_at": made_at, "release": version("insurance-quote-bot"), "files": names}
    with (folder / MANIFEST).open("w", encoding="utf-8") as file:
        json.dump(manifest, file, indent=2)
        file.flush()
        os.fsync(file.fileno())


def _carry_numbers(present: Path, restored: Path) -> None:
    if not (present.exists() and restored.exists()):
        return
    # A damaged database is the usual reason for a restore.
    with suppress(sqlite3.Error), reader(present) as old, closing(sqlite3.connect(restored)) as new, new:
        for name, last in old.execute("SELECT name, seq FROM sqlite_sequence"):
            if (
                name in _NUMBERED
                and not new.execute(
                    "UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = ?", (last, name)
                ).rowcount
            ):
                new.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", (name, last))


def _flush(folder: Path) -> None:
    """Makes the renames durable. Windows cannot open a folder, and needs no such step."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
