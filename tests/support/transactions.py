"""The desk's work on a store, without a running bot."""

from zoneinfo import ZoneInfo

from bot.agency.people import Chat
from bot.desk.transaction import BotAccount, Config, Transaction
from tests.support.records import NOW


def make_transaction(store, catalog, folder, now=NOW, *, has_crm=True):
    """Data is kept for 30 days."""
    config = Config(
        admins=frozenset(),
        data_dir=folder,
        timezone=ZoneInfo("UTC"),
        operator_name="Агентство",
        policy_url="",
        form_url="",
        quote_days=14,
        keep_days=30,
        remind_minutes=30,
        has_limits=True,
        destinations=("webhook",) if has_crm else (),
    )
    bot = BotAccount("1", "quote_bot", "https://t.me/quote_bot?start=")
    return Transaction(store, config, bot, catalog, now)


def chat(user):
    return Chat("telegram", str(user))
