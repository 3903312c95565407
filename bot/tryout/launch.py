"""A run with no token: the bot, with the stand-in and its page in place of Telegram, and a sample site."""

import secrets
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from pydantic import SecretStr

from bot.agency.people import Identity
from bot.app.launch import import_and_serve
from bot.app.settings import Settings
from bot.channels.telegram.options import NAME
from bot.common.addresses import LOOPBACK, Listen
from bot.storage import Store, open_store
from bot.tryout import sample_site
from bot.tryout.people import ADMIN_ID, AGENT_ID, AGENT_NAME
from bot.tryout.routes import add_chat_page
from bot.tryout.standin import StandIn

# Any other setting is left at its default, so that none can lead to real people or services, such as a CRM.
_CARRIED_OVER = (
    "operator_name",
    "policy_url",
    "form_url",
    "quote_days",
    "keep_days",
    "remind_minutes",
    "timezone",
    "send_rate",
)
# The web channel keeps its port from run to run, so that an open page and its links outlive a restart.
_WEB_PORT_OFFSET = 10


class _TryoutSettings(Settings):
    is_tryout = True


async def run_tryout(settings: Settings) -> None:
    with open_store(settings.tryout_dir) as store:
        appoint_agent(store)
        site = sample_site.free_listen(settings.tryout_port and settings.tryout_port + _WEB_PORT_OFFSET)
        async with tryout_chat(settings.tryout_port, site) as api:
            print(f"QUOTEBOT_TOKEN is not set. Try the bot at {api.url}/ (Ctrl+C stops it)", flush=True)
            print(f"The calculator on a sample agency's site: {api.url}{sample_site.PATH}", flush=True)
            await import_and_serve(tryout_settings(settings, api, site), store)


def tryout_settings(settings: Settings, api: StandIn, site: Listen) -> Settings:
    return _TryoutSettings.model_construct(
        token=SecretStr(api.token),
        api_url=api.url,
        data_dir=settings.tryout_dir,
        # The port of /health is left for a live bot.
        metrics_listen=None,
        web_listen=site,
        web_url=f"http://{site}",
        web_origins=(api.url, api.url.replace(LOOPBACK, "localhost")),
        admins=frozenset({ADMIN_ID}),
        **{name: getattr(settings, name) for name in _CARRIED_OVER},
    )


def appoint_agent(store: Store) -> None:
    with store.transaction():
        agent = store.people.find_or_add(Identity(NAME, str(AGENT_ID)), time.time())
        store.staff.set_agent(agent.id, True)
        store.staff.rename(agent.id, AGENT_NAME)


@asynccontextmanager
async def tryout_chat(port: int, site: Listen) -> AsyncIterator[StandIn]:
    """Listens on `port` or, if that is taken, on a free one."""
    # A new bot id each time makes the store forget the ids of the last stand-in's updates and cards.
    api = StandIn(f"{10**9 + secrets.randbelow(10**9)}:{secrets.token_urlsafe(26)}")
    add_chat_page(api)
    sample_site.add_sample_site(api.app, site)
    try:
        await api.start(port)
    except OSError:
        await api.start()
    try:
        yield api
    finally:
        await api.stop()
