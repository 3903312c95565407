"""The life of the `run` process: live or try-out, from start to signal."""

import asyncio
import gc
import importlib
import logging
import signal
from contextlib import suppress

from bot.app.logs import start_logging
from bot.app.settings import Settings
from bot.storage import Store, open_store
from bot.tryout.stage import appoint_agent, tryout_chat, tryout_settings

# At Python's default, the collector keeps going over the live objects of the batch in hand.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000

log = logging.getLogger(__name__)


def launch(settings: Settings) -> None:
    start_logging(settings.log_format, settings.secrets)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with suppress(asyncio.CancelledError, KeyboardInterrupt):
        asyncio.run(_run(settings))
    log.info("Stopped")


async def _run(settings: Settings) -> None:
    _cancel_on_signals()
    if settings.token:
        with open_store(settings.data_dir) as store:
            await _serve(settings, store)
        return
    with open_store(settings.tryout_dir) as store:
        appoint_agent(store)
        async with tryout_chat(settings.tryout_port) as api:
            print(f"QUOTEBOT_TOKEN is not set. Try the bot at {api.url}/ (Ctrl+C stops it)", flush=True)
            # The port of /health is left for a live bot.
            await _serve(tryout_settings(settings, api).model_copy(update={"metrics_listen": None}), store)


async def _serve(settings: Settings, store: Store) -> None:
    # aiogram takes seconds to import. Meanwhile the try-out page is served and signals are heard.
    await asyncio.to_thread(importlib.import_module, "bot.app.service")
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
