"""Backs up the data folder's databases, even beside a running bot, and expires the bot's own copies."""

import secrets
import shutil
import sqlite3
import tempfile
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from bot.common.data_files import LEADS, TARIFFS
from bot.common.errors import Failure, Refusal
from bot.storage.copying import DATABASES, MANIFEST, copy_database, has_tariffs_file, write_manifest
from bot.storage.database import traceless_reader
from bot.storage.faults import Damaged, explained
from bot.storage.files import make_private_folder, size_of, sync_folder
from bot.storage.integrity import has_leads_file

# Inside the data folder: the copies that the bot makes by itself, before an upgrade or a restore.
OWN_FOLDER = "backups"
OWN_LIFETIME = timedelta(days=30)
DRAFT_PREFIX = ".draft-"

# A draft that has not changed for this long was left by a kill.
_DRAFT_LIFETIME = timedelta(hours=6)
# Rows that are never deleted, not even by an erasure. A copy that lacks one has lost data.
_PERMANENT_ROWS = {
    LEADS: ("SELECT id, created_at FROM {db}.leads",),
    TARIFFS: ("SELECT number, key FROM {db}.versions", "SELECT number FROM {db}.rollbacks"),
}
_LAST_QUOTE = "SELECT coalesce(max(seq), 0) FROM {db}.sqlite_sequence WHERE name = 'quotes'"


class Backup(NamedTuple):
    """The files that were copied, and where the earlier backup was kept if it held more than they do."""

    names: list[str]
    kept: Path | None

    def note(self) -> str:
        """Tell the operator of a kept backup. Empty if there is none."""
        if not self.kept:
            return ""
        return (
            "The earlier backup holds leads, quotes or tariff versions that the data folder lacks, so it is"
            f" kept in {self.kept}. If data was lost, restore it from there; if not, delete it."
        )


def back_up(data_dir: Path, target: Path) -> Backup:
    """Copy the databases into `target`. An earlier backup there is replaced only by sound copies."""
    names, damage = _databases_in(data_dir)
    with explained(target):
        _check_target(data_dir, target, [*names, *damage])
        make_private_folder(target)
        _drop_old_drafts(target)
        with tempfile.TemporaryDirectory(prefix=DRAFT_PREFIX, dir=target) as drafts:
            for name in list(names):
                try:
                    copy_database(data_dir / name, Path(drafts, name))
                except Damaged as error:
                    damage[name] = error
                    names.remove(name)
            backup = Backup(names, _replace_backup(Path(drafts), target, list(damage)) if names else None)
    if damage:
        saved = f"Only {names[0]} was backed up." if names else "Nothing was backed up."
        raise Failure(" ".join([*map(str, damage.values()), saved, backup.note()]).strip())
    return backup


def dated_name(label: str) -> str:
    """Return a unique name for a folder, made of the label and the time."""
    return f"{label}-{datetime.now(UTC):%Y%m%d-%H%M%S}-{secrets.token_hex(4)}"


def drop_old_copies(data_dir: Path, now: datetime) -> None:
    """Delete the bot's own copies after OWN_LIFETIME, so that erased people do not stay in them for ever."""
    own = data_dir / OWN_FOLDER
    for folder in (*own.glob("before-*"), *own.glob(f"{DRAFT_PREFIX}*"), *data_dir.glob(f"{DRAFT_PREFIX}*")):
        with suppress(OSError):
            if folder.stat().st_mtime < (now - OWN_LIFETIME).timestamp():
                shutil.rmtree(folder)


def _databases_in(data_dir: Path) -> tuple[list[str], dict[str, Damaged]]:
    """Return the names of the databases to copy, and the errors of those that are lost."""
    names, damage = [], {}
    for name, is_there in ((LEADS, has_leads_file), (TARIFFS, has_tariffs_file)):
        try:
            with explained(data_dir / name):
                if is_there(data_dir):
                    names.append(name)
        except Damaged as error:
            damage[name] = error
    return names, damage


def _check_target(data_dir: Path, target: Path, names: list[str]) -> None:
    if not names:
        raise Refusal(f"There is nothing to back up in {data_dir}. Check QUOTEBOT_DATA_DIR.")
    if target.resolve() == data_dir.resolve():
        raise Refusal(f"{target} is the data folder itself. Choose another.")
    if not (target / MANIFEST).exists() and any((target / name).exists() for name in DATABASES):
        raise Refusal(f"{target} holds databases that are not a backup. Choose another folder.")
    if LEADS not in names and (target / LEADS).exists():
        raise Refusal(f"The backup in {target} has leads, and {data_dir} has none. Check QUOTEBOT_DATA_DIR.")


def _drop_old_drafts(target: Path) -> None:
    for folder in target.glob(f"{DRAFT_PREFIX}*"):
        with suppress(OSError):
            changed_at = max(path.stat().st_mtime for path in (folder, *folder.iterdir()))
            if time.time() - changed_at > _DRAFT_LIFETIME.total_seconds():
                shutil.rmtree(folder)


def _replace_backup(drafts: Path, target: Path, damaged: list[str]) -> Path | None:
    """Move the drafts in, but leave the old copies of `damaged` files. Return any kept backup's folder."""
    new = [name for name in DATABASES if (drafts / name).exists()]
    old = [name for name in DATABASES if size_of(target / name)]
    outgoing = [name for name in old if name not in damaged]
    write_manifest(drafts, [name for name in DATABASES if name in new or (name in old and name in damaged)])
    is_fuller = any(_holds_more(target / name, drafts / name) for name in outgoing)
    kept = _keep_beside(target, old) if is_fuller else None
    for name in (MANIFEST, *new):
        (drafts / name).replace(target / name)
    for name in set(outgoing) - set(new):
        (target / name).unlink()
    sync_folder(target)
    return kept


def _holds_more(old: Path, new: Path) -> bool:
    """Tell whether the old copy has data that the new one lacks, or may have, being unreadable."""
    try:
        with traceless_reader(old) as db:
            if not new.exists():
                return any(db.execute(x.format(db="main")).fetchone() for x in _PERMANENT_ROWS[old.name])
            db.execute("ATTACH ? AS new", [f"{new.resolve().as_uri()}?immutable=1"])
            queries = [
                f"{x.format(db='main')} EXCEPT {x.format(db='new')}" for x in _PERMANENT_ROWS[old.name]
            ]
            if old.name == LEADS:
                last_old, last_new = _LAST_QUOTE.format(db="main"), _LAST_QUOTE.format(db="new")
                queries.append(f"SELECT 1 WHERE ({last_old}) > ({last_new})")
            return any(db.execute(query).fetchone() for query in queries)
    except (sqlite3.Error, UnicodeDecodeError):
        return True


def _keep_beside(target: Path, names: list[str]) -> Path:
    """Duplicate the backup into a subfolder, so that `target` stays whole until its files are replaced."""
    kept = target / dated_name("replaced")
    make_private_folder(kept)
    try:
        for name in names:
            try:
                (kept / name).hardlink_to(target / name)
            except OSError:
                shutil.copy2(target / name, kept / name)
        write_manifest(kept, names)
    except OSError:
        shutil.rmtree(kept, ignore_errors=True)
        raise
    sync_folder(kept)
    return kept
