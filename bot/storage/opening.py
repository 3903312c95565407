"""Opens `leads.sqlite`: for the running bot, or read-only beside it."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from bot.common.errors import Failure, Refusal
from bot.storage.backups import back_up_before_upgrade
from bot.storage.database import FILE_NAME, is_emptied, make_private_folder, reader, sole_use, writer
from bot.storage.schema import check_release, has_schema, is_behind, migrate
from bot.storage.store import Store

log = logging.getLogger(__name__)


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    """For the one process that runs the bot. Creates and migrates the database."""
    with ExitStack() as stack:
        try:
            make_private_folder(folder)
            stack.enter_context(sole_use(folder))
            if is_emptied(folder / FILE_NAME):
                log.error(
                    "%s is empty. If it held leads, stop the bot and restore a backup", folder / FILE_NAME
                )
            db = stack.enter_context(writer(folder / FILE_NAME))
            check_release(db, folder / FILE_NAME)
            if is_behind(db):
                log.info("Backed up to %s before upgrading the database", back_up_before_upgrade(folder))
            migrate(db)
        except OSError as error:
            raise Refusal(f"QUOTEBOT_DATA_DIR: cannot keep data in {folder}: {error.strerror}.") from None
        except sqlite3.Error as error:
            raise Failure(f"Cannot open {folder / FILE_NAME}: {error}.") from None
        yield Store(db)


@contextmanager
def read_store(folder: Path) -> Iterator[Store | None]:
    """Read-only, beside a running bot. None until a bot has run on this folder."""
    path = folder / FILE_NAME
    if not path.exists():
        yield None
        return
    try:
        with reader(path) as db:
            check_release(db, path)
            if is_behind(db):
                raise Failure(
                    f"{path} is from an earlier release. Start the bot once, and it will upgrade it."
                )
            yield Store(db) if has_schema(db) else None
    except sqlite3.Error as error:
        raise Failure(f"Cannot read {path}: {error}.") from None
