"""The life of the `run` process, from start to signal."""

import asyncio
import gc
import importlib
import logging
import signal
from collections.abc import Awaitable, Callable
from contextlib import suppress

from bot.app.logs import start_logging
from bot.app.settings import Settings
from bot.storage import Store, open_store

# At Python's default, the collector keeps going over the live objects of the batch in hand.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000

log = logging.getLogger(__name__)


def launch(settings: Settings, main: Callable[[Settings], Awaitable[None]]) -> None:
    """Set the process up, and run `main` until a signal stops it."""
    start_logging(settings.log_format, settings.secrets)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)

    async def run() -> None:
        _cancel_on_signals()
        await main(settings)

    with suppress(asyncio.CancelledError, KeyboardInterrupt):
        asyncio.run(run())
    log.info("Stopped")


async def run_live(settings: Settings) -> None:
    with open_store(settings.data_dir) as store:
        await import_and_serve(settings, store)


async def import_and_serve(settings: Settings, store: Store) -> None:
    # The imports make little garbage, and looking for it would take a tenth of their time.
    gc.disable()
    try:
        # aiogram takes seconds to import. Meanwhile the try-out page is served and signals are heard.
        await asyncio.to_thread(importlib.import_module, "bot.app.service")
    finally:
        gc.enable()
    from bot.app.service import serve

    # Or else every full collection would stall the loop to walk all of aiogram's models.
    gc.collect()
    gc.freeze()
    await serve(settings, store)


def _cancel_on_signals() -> None:
    task = asyncio.current_task()
    assert task
    # Windows has no such handlers; asyncio itself cancels the task on Ctrl+C there.
    with suppress(NotImplementedError):
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)
