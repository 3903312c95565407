"""Watches the bot's vitals, and alerts the admins."""

import asyncio
import logging
import sqlite3
from contextlib import suppress
from functools import partial
from math import inf
from typing import NoReturn

from bot.agency.people import STRANGER
from bot.common.errors import describe
from bot.desk.transaction import texts_of
from bot.desk.workflow.alerts import QUIET_SECONDS, alert_admins, alert_screen
from bot.runtime.channel import Channel, TryLater, Undeliverable
from bot.runtime.transactions import Transactions
from bot.runtime.vitals import Vitals

TICK_SECONDS = 5.0

log = logging.getLogger(__name__)


async def alert_through_outbox(transactions: Transactions, vitals: Vitals) -> NoReturn:
    """Alert to the troubles that leave the database usable. Each admin hears in their own messenger."""
    while True:
        await asyncio.sleep(TICK_SECONDS)
        troubles = ["errors"] * vitals.has_repeated_errors()
        down = [name for name, is_up in vitals.channels().items() if not is_up]
        if troubles or down:
            try:
                await transactions.commit(partial(alert_admins, troubles=troubles, down_channels=down))
            except Exception as error:
                # As an error, it would be a cause for the next alert.
                log.warning("The admins could not be alerted: %s", describe(error))


async def alert_directly(channel: Channel, transactions: Transactions, vitals: Vitals) -> NoReturn:
    """Alert to trouble with the database, past the outbox, which is in it."""
    seen_at = dict.fromkeys(("damage", "storing"), -inf)
    while True:
        await asyncio.sleep(TICK_SECONDS)
        if vitals.has_seen_damage or "storing" in vitals.faults():
            trouble, now = "damage" if vitals.has_seen_damage else "storing", transactions.clock()
            with suppress(TryLater):
                if now - seen_at[trouble] >= QUIET_SECONDS:
                    await _send(channel, transactions, trouble)
                seen_at[trouble] = now


async def _send(channel: Channel, transactions: Transactions, trouble: str) -> None:
    for identity in sorted(x for x in transactions.config.admins if x.channel == channel.name):
        try:
            admin = transactions.store.people.find(identity)
        except sqlite3.Error:
            admin = STRANGER
        with suppress(Undeliverable):
            await channel.send(identity.chat, alert_screen(texts_of(admin), trouble))
