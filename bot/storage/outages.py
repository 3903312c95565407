"""Waiting out a full, locked or failing disk."""

import asyncio
import logging
import sqlite3
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar
from weakref import WeakKeyDictionary

from bot.common.backoff import Backoff
from bot.storage.database import FILE_NAME
from bot.storage.faults import explain, is_damage, is_outage

REPORT_SECONDS = 60.0

T = TypeVar("T")

log = logging.getLogger(__name__)

# A try at a locked database stalls the loop, so only one task at a time keeps trying.
_locks: WeakKeyDictionary[asyncio.AbstractEventLoop, asyncio.Lock] = WeakKeyDictionary()


async def retry_on_outage(use_store: Callable[[], T]) -> T:
    """Repeat a read or a whole transaction until the disk lets it through."""
    try:
        return use_store()
    except sqlite3.Error as error:
        if not is_outage(error):
            raise
    async with _locks.setdefault(asyncio.get_running_loop(), asyncio.Lock()):
        return await _keep_trying(use_store)


async def _keep_trying(use_store: Callable[[], T]) -> T:
    backoff, reported_at = Backoff(), None
    while True:
        try:
            result = use_store()
        except sqlite3.Error as error:
            if not is_outage(error):
                raise
            if reported_at is None or time.monotonic() - reported_at >= REPORT_SECONDS:
                reported_at = time.monotonic()
                _report(error)
            await asyncio.sleep(backoff.next_seconds())
        else:
            if reported_at is not None:
                log.info("The database can be used again")
            return result


def _report(error: sqlite3.Error) -> None:
    # Damage does not pass by itself, so the record is marked for the alert to the admins.
    log.log(
        logging.ERROR if is_damage(error) else logging.WARNING,
        "No message is taken until the database can be used. %s",
        explain(error, Path(FILE_NAME)),
        extra={"is_damage": is_damage(error)},
    )
