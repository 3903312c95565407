"""Sets up the stand-in and its page for a run with no token."""

import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from pydantic import SecretStr

from bot.app.settings import Settings
from bot.storage import Store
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


def tryout_settings(settings: Settings, api: StandIn) -> Settings:
    return Settings.model_construct(
        token=SecretStr(api.token),
        api_url=api.url,
        data_dir=settings.tryout_dir,
        admins=frozenset({ADMIN_ID}),
        **{name: getattr(settings, name) for name in _CARRIED_OVER},
    )


def appoint_agent(store: Store) -> None:
    with store.transaction():
        store.staff.note(AGENT_ID, AGENT_NAME)
        store.staff.set_agent(AGENT_ID, True)


@asynccontextmanager
async def tryout_chat(port: int) -> AsyncIterator[StandIn]:
    """Listens on `port` or, if that is taken, on a free one."""
    # A new bot id each time makes the store forget the ids of the last stand-in's updates and cards.
    api = StandIn(f"{10**9 + secrets.randbelow(10**9)}:{secrets.token_urlsafe(26)}")
    add_chat_page(api)
    try:
        await api.start(port)
    except OSError:
        await api.start()
    try:
        yield api
    finally:
        await api.stop()
