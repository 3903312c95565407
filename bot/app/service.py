"""The bot, put together from its settings."""

import asyncio
import ctypes
import gc
import logging
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain

from bot.app.health import monitored
from bot.app.lead_audience import NOBODY_HEARS, staff_accounts, would_anybody_hear
from bot.app.settings import Settings
from bot.app.wiring import (
    config_of,
    crm_addresses,
    installation_id,
    mail_options,
    max_options,
    telegram_options,
    web_options,
)
from bot.channels.telegram.channel import TelegramChannel
from bot.crm.connecting import feed_destinations
from bot.crm.destination import CrmNotice
from bot.crm.mail import LeadNews, Letter, Mail
from bot.desk.pages.letters import write_letter
from bot.desk.workflow.crm_notices import tell_of_crm
from bot.runtime.channel import Channel
from bot.runtime.running import Runtime
from bot.runtime.transactions import Transactions
from bot.storage import Store
from bot.storage.outages import retry_on_outage
from bot.tariffs.live import LiveCatalog
from dialogs.phrases import load_vocabulary
from dialogs.talk.faq import load_answers

# The updates that waited for the start are answered first.
_SECONDS_BEFORE_VOCABULARY = 2

log = logging.getLogger(__name__)


async def serve(
    settings: Settings, store: Store, clock: Callable[[], float] = time.time, channels: Sequence[Channel] = ()
) -> None:
    """Run until cancelled, on the given channels or else on those that the settings name."""
    if not settings.operator_name:
        log.warning("QUOTEBOT_OPERATOR_NAME is not set, so the consent names the bot instead of a legal name")
    catalog = LiveCatalog(settings.data_dir, clock)
    transactions = Transactions(store, config_of(settings), catalog, clock)
    channels = channels or _channels(settings, transactions, catalog)
    async with monitored(settings.metrics_listen, store, clock) as vitals, asyncio.TaskGroup() as tasks:
        runtime = Runtime(transactions, vitals)
        tasks.create_task(runtime.run(channels))
        # Until then, a restored backup may hold events about people who have since been erased.
        await runtime.has_started.wait()
        staff = await retry_on_outage(partial(staff_accounts, store))
        if not would_anybody_hear(transactions.config, [x.name for x in channels], staff):
            log.warning(NOBODY_HEARS)
        installation = await transactions.commit(lambda _: installation_id(settings, store))
        tasks.create_task(_load_vocabulary(catalog, store))
        notify = partial(_tell_admins, transactions)
        options = mail_options(settings)
        mail = Mail(options, store, clock, partial(_write_letter, transactions)) if options else None
        await feed_destinations(
            crm_addresses(settings), store, clock, notify, installation, settings.timezone, mail
        )


def _channels(settings: Settings, transactions: Transactions, catalog: LiveCatalog) -> list[Channel]:
    """Return the channels that are set up, the main one first. Unused code would only take memory."""
    channels: list[Channel] = []
    if settings.token:
        channels.append(TelegramChannel(telegram_options(settings), transactions.clock))
    if settings.max_token:
        from bot.channels.max.channel import MaxChannel

        channels.append(MaxChannel(max_options(settings)))
    if settings.web_listen:
        from bot.api.routes import QuoteApi
        from bot.channels.web.channel import WebChannel
        from bot.runtime.hosted_chats import hosted_chats

        options = web_options(settings)
        api = QuoteApi(catalog, transactions.clock, settings.timezone, options)
        channels.append(WebChannel(options, hosted_chats(transactions, WebChannel.name), api.routes()))
    return channels


async def _tell_admins(transactions: Transactions, notice: CrmNotice) -> None:
    await transactions.commit(partial(tell_of_crm, notice=notice))


async def _write_letter(transactions: Transactions, news: Sequence[LeadNews], is_bare: bool) -> Letter:
    return await transactions.commit(partial(write_letter, news=news, is_bare=is_bare), durable=False)


async def _load_vocabulary(catalog: LiveCatalog, store: Store) -> None:
    """Spare the first client who types a phrase or a question the wait for the dictionary."""
    await asyncio.sleep(_SECONDS_BEFORE_VOCABULARY)
    for _ in chain(load_vocabulary(catalog().glossary), load_answers(store.faq.entries())):
        await asyncio.sleep(0)
    # It stays for good, and a full collection would take tens of milliseconds to walk it.
    gc.freeze()
    _release_free_memory()


def _release_free_memory() -> None:
    """glibc keeps the megabytes that the dictionary was read through, unless it is asked to return them."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
