"""From the operator's addresses and keys to running destinations."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import AsyncExitStack
from dataclasses import dataclass
from datetime import tzinfo
from functools import partial

import aiohttp

from bot.crm.amocrm import AmoCrm
from bot.crm.api import CrmApi
from bot.crm.bitrix import Bitrix
from bot.crm.delivery import Feeder
from bot.crm.destination import AMOCRM, BITRIX, TITLES, WEBHOOK, Destination, Notify
from bot.crm.http import JsonClient, new_session
from bot.crm.syncing import DealCrm
from bot.crm.webhook import Webhook
from bot.storage import Store
from bot.storage.outages import retry_on_outage

log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True, repr=False)
class CrmAddress:
    # The destination's name.
    name: str
    url: str
    secret: str = ""


def crm_api(address: CrmAddress, client: JsonClient) -> CrmApi:
    if address.name == BITRIX:
        return Bitrix(client, address.url)
    assert address.name == AMOCRM
    return AmoCrm(client, address.url, address.secret)


async def feed_destinations(
    addresses: list[CrmAddress],
    store: Store,
    clock: Callable[[], float],
    notify: Notify,
    bot_id: str,
    zone: tzinfo,
    mail: Destination | None = None,
) -> None:
    """Deliver each destination's events until cancelled, and warn of events for one that is no longer set."""

    def connect(address: CrmAddress, http: aiohttp.ClientSession) -> Destination:
        if address.name == WEBHOOK:
            return Webhook(http, address.url, address.secret, clock)
        return DealCrm(crm_api(address, JsonClient(http, clock)), store, clock, notify, bot_id, zone)

    for name, count in (await retry_on_outage(store.crm.events_waiting)).items():
        if name not in {x.name for x in addresses} and not (mail and name == mail.name):
            log.warning("%s is not set up, and events still wait for it: %d", TITLES[name], count)
    async with AsyncExitStack() as sessions, asyncio.TaskGroup() as tasks:
        if mail:
            tasks.create_task(Feeder(mail, store, clock, notify).run())
        for address in addresses:
            http = await sessions.enter_async_context(new_session())
            destination = await retry_on_outage(partial(connect, address, http))
            tasks.create_task(Feeder(destination, store, clock, notify).run())
