"""Opens `leads.sqlite`: for the running bot, or read-only beside it."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from bot.common.data_files import FIRST_START_MARKER, LEADS
from bot.common.errors import Failure, Refusal
from bot.storage import migration_002
from bot.storage.database import lock_folder, reader, writer
from bot.storage.faults import explain, explained
from bot.storage.files import make_private_folder, remove_drafts, save_new_database
from bot.storage.integrity import check_briefly, check_leads_schema, has_leads_file
from bot.storage.schema import is_behind, migrate
from bot.storage.store import Store
from bot.storage.upgrading import upgrade

# For the bot to finish a transaction.
_COMMAND_WAIT_SECONDS = 10.0
# An export looks clients up in no order, and SQLite's usual 2 MB would not keep their pages.
_READER_CACHE_KB = 32_000


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    """Open the database for the one process that runs the bot. Create, check and upgrade it as needed."""
    path = folder / LEADS
    with ExitStack() as stack:
        with explained(path):
            make_data_folder(folder)
            stack.enter_context(lock_folder(folder))
            if not has_leads_file(folder):
                _create(path)
            remove_drafts(path)
            (folder / FIRST_START_MARKER).unlink(missing_ok=True)
            db = stack.enter_context(writer(path))
            check_leads_schema(db, path)
            check_briefly(db, path)
            if is_behind(db):
                upgrade(db, folder)
        yield Store(db)


@contextmanager
def read_store(folder: Path) -> Iterator[Store | None]:
    """Open the database read-only, even beside a running bot. Give None until a bot has run on the folder."""
    path = folder / LEADS
    with ExitStack() as stack:
        with explained(path):
            db = stack.enter_context(reader(path)) if has_leads_file(folder) else None
            if db:
                check_leads_schema(db, path)
                if is_behind(db):
                    raise Failure(
                        f"{path} is from an earlier release. Start the bot once, and it will upgrade it."
                    )
                db.execute(f"PRAGMA cache_size = -{_READER_CACHE_KB}")
        # Not `explained`: an OSError of the caller's is about some other file.
        try:
            yield Store(db) if db else None
        except sqlite3.Error as error:
            raise Failure(explain(error, path)) from None


@contextmanager
def shared_store(folder: Path) -> Iterator[Store]:
    """Open the database for short writes, even beside a running bot. Create it if no bot has run yet."""
    with read_store(folder) as existing:
        is_new = existing is None
    if is_new:
        with open_store(folder):
            pass
    with explained(folder / LEADS), writer(folder / LEADS, _COMMAND_WAIT_SECONDS) as db:
        yield Store(db)


def make_data_folder(folder: Path) -> None:
    """Create the data folder. Refuse a path that can never be one; any other fault may pass."""
    for part in (folder, *folder.parents):
        if part.exists() and not part.is_dir():
            raise Refusal(f"QUOTEBOT_DATA_DIR: cannot keep data in {folder}, because {part} is not a folder.")
    make_private_folder(folder)


def _create(path: Path) -> None:
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as db:
        with _without_upgrade_progress():
            migrate(db)
        db.execute("VACUUM")
        save_new_database(db, path)


@contextmanager
def _without_upgrade_progress() -> Iterator[None]:
    """A new database is built by the migrations too, and one of them logs that it is upgrading."""
    logger = logging.getLogger(migration_002.__name__)
    level = logger.level
    logger.setLevel(logging.WARNING)
    try:
        yield
    finally:
        logger.setLevel(level)
