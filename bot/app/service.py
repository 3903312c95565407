"""The bot, put together."""

import asyncio
import logging
import time
from collections.abc import Callable
from datetime import datetime
from functools import partial

from aiogram import Bot
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiohttp import ClientSession

from bot.app.monitoring.alerts import alert_admins
from bot.app.monitoring.endpoints import monitored
from bot.app.settings import Settings
from bot.channels.telegram.api import Api
from bot.channels.telegram.connection import connect
from bot.channels.telegram.insisting import insist
from bot.channels.telegram.polling import poll
from bot.channels.telegram.profile import publish_profile
from bot.channels.telegram.rivalry import Rivalry
from bot.channels.telegram.webhook import receive
from bot.chores import do_chores
from bot.crm.delivery import feed_crm
from bot.delivery.sender import Sender
from bot.delivery.workshop import Workshop
from bot.intake.batches import Intake, Surroundings
from bot.retrying import despite_outages
from bot.routers import make_dispatcher
from bot.storage import Store
from bot.tariffs.live import LiveCatalog
from dialogs.context import Operator

DRAIN_SECONDS = 3.0

log = logging.getLogger(__name__)


class _SharedSession(AiohttpSession):
    """Any call that aiogram makes by itself takes the same way as ours, the proxy included."""

    def __init__(self, http: ClientSession, api_url: str) -> None:
        super().__init__(api=TelegramAPIServer.from_base(api_url))
        self._http = http

    async def create_session(self) -> ClientSession:
        return self._http


async def serve(settings: Settings, store: Store, clock: Callable[[], float] = time.time) -> None:
    """Runs until it is cancelled. The settings must hold a token."""
    assert settings.token
    token = settings.token.get_secret_value()
    async with monitored(settings.metrics_listen, store, clock) as vitals, connect(settings) as http:
        session = _SharedSession(http, settings.api_url)
        api = Api(http, settings.api_url, token)
        account = await insist(api, vitals, "getMe", {})
        vitals.can_receive()
        with vitals.storing(updates=0):
            await despite_outages(partial(store.adopt, account["id"]))
        sender = Sender(api, store, Workshop(settings.data_dir), settings.send_rate, clock)
        surroundings = _surroundings(settings, account["username"], clock)
        intake = Intake(Bot(token, session), make_dispatcher(), store, surroundings, sender.wake)
        log.info("Running as @%s, with data in %s", account["username"], settings.data_dir)
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(sender.run())
            tasks.create_task(publish_profile(api))
            tasks.create_task(do_chores(store, surroundings, sender.wake))
            tasks.create_task(feed_crm(settings, store, clock))
            tasks.create_task(alert_admins(vitals, store, surroundings, sender.wake))
            try:
                if settings.webhook_url:
                    await receive(api, settings, intake.kinds, intake.take, vitals, Rivalry(clock))
                else:
                    await poll(api, intake.kinds, intake.take, vitals, Rivalry(clock))
            except asyncio.CancelledError:
                await sender.drain(DRAIN_SECONDS)
                raise


def _surroundings(settings: Settings, bot_username: str, clock: Callable[[], float]) -> Surroundings:
    if not settings.operator_name:
        log.warning("QUOTEBOT_OPERATOR_NAME is not set, so the consent names the bot instead of a legal name")
    return Surroundings(
        settings,
        Operator(
            bot_username, settings.operator_name, settings.policy_url, settings.quote_days, settings.form_url
        ),
        catalog=LiveCatalog(settings.data_dir, clock),
        now=lambda: datetime.fromtimestamp(clock(), settings.timezone),
    )
