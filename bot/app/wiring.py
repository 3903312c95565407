"""Hands each layer its own part of the settings."""

import secrets
from datetime import datetime

from pydantic import SecretStr

from bot.agency.people import Identity
from bot.agency.traits import Traits
from bot.app.settings import Settings
from bot.channels.max import options as in_max
from bot.channels.max.options import MaxOptions
from bot.channels.telegram import options as in_telegram
from bot.channels.telegram.options import TelegramOptions
from bot.channels.web import options as on_web
from bot.channels.web.options import WebOptions
from bot.common.addresses import Listen, WebhookOptions, read_proxy
from bot.common.errors import Refusal
from bot.common.mail_addresses import read_mail_server
from bot.crm.amocrm import token_expiry
from bot.crm.connecting import CrmAddress
from bot.crm.destination import AMOCRM, BITRIX, WEBHOOK
from bot.crm.smtp import MailOptions
from bot.desk.transaction import Config
from bot.speech import notes
from bot.speech.notes import SpeechModel
from bot.storage import Store

_INSTALLATION = "installation"


def config_of(settings: Settings) -> Config:
    return Config(
        admins=frozenset(map(_identity, settings.admins)),
        data_dir=settings.data_dir,
        timezone=settings.timezone,
        operator_name=settings.operator_name,
        policy_url=settings.policy_url,
        form_url=settings.form_url,
        quote_days=settings.quote_days,
        keep_days=settings.keep_days,
        remind_minutes=settings.remind_minutes,
        has_limits=bool(settings.send_rate),
        destinations=tuple(x.name for x in crm_addresses(settings)),
        amocrm_token_expiry=amocrm_token_expiry(settings),
        reminds_clients=settings.client_reminders,
        sends_mail=bool(settings.smtp_url),
        is_tryout=settings.is_tryout,
        speech_model=speech_model(settings),
        traits=_traits(settings),
    )


def _traits(settings: Settings) -> dict[str, Traits]:
    declared = {
        in_telegram.NAME: in_telegram.TRAITS,
        in_max.NAME: in_max.TRAITS._replace(allows_unprompted=settings.max_notices),
        on_web.NAME: on_web.TRAITS._replace(has_public_address=bool(settings.web_url)),
    }
    set_up = channel_names(settings)
    return {name: traits._replace(is_set_up=name in set_up) for name, traits in declared.items()}


def channel_names(settings: Settings) -> list[str]:
    """Return the channels that are set up."""
    given = {
        in_telegram.NAME: settings.token,
        in_max.NAME: settings.max_token,
        on_web.NAME: settings.web_listen,
    }
    return [name for name, setting in given.items() if setting]


def _identity(admin: int | str) -> Identity:
    channel, _, user_id = str(admin).rpartition(":")
    return Identity(channel or in_telegram.NAME, user_id)


def speech_model(settings: Settings) -> SpeechModel | None:
    """Return None if voice notes are switched off, or their extra is not installed."""
    if settings.voice_model and notes.is_installed():
        return SpeechModel(settings.voice_model, settings.data_dir / "models")
    return None


def telegram_options(settings: Settings) -> TelegramOptions:
    if not settings.token:
        raise Refusal("QUOTEBOT_TOKEN is not set. Get a token from @BotFather.")
    webhook = _webhook(settings.webhook_url, settings.webhook_secret, settings.webhook_listen)
    return TelegramOptions(
        settings.token.get_secret_value(),
        settings.api_url,
        settings.send_rate,
        read_proxy(settings.proxy.get_secret_value()) if settings.proxy else None,
        webhook,
    )


def max_options(settings: Settings) -> MaxOptions:
    if not settings.max_token:
        raise Refusal("QUOTEBOT_MAX_TOKEN is not set. Get a token at business.max.ru.")
    webhook = _webhook(settings.max_webhook_url, settings.max_webhook_secret, settings.max_webhook_listen)
    return MaxOptions(
        settings.max_token.get_secret_value(), settings.max_api_url, settings.send_rate, webhook
    )


def _webhook(url: SecretStr | None, secret: SecretStr | None, listen: Listen) -> WebhookOptions | None:
    if not (url and secret):
        return None
    return WebhookOptions(url.get_secret_value(), secret.get_secret_value(), listen)


def web_options(settings: Settings) -> WebOptions:
    if not settings.web_listen:
        raise Refusal("QUOTEBOT_WEB_LISTEN is not set.")
    return WebOptions(
        settings.web_listen,
        settings.web_url,
        settings.web_origins,
        settings.web_proxies,
        bool(settings.send_rate),
    )


def crm_addresses(settings: Settings) -> list[CrmAddress]:
    """Return the destinations of leads that are set up."""
    given = (
        (WEBHOOK, settings.crm_url, settings.crm_secret),
        (BITRIX, settings.bitrix_url, None),
        (AMOCRM, settings.amocrm_url, settings.amocrm_token),
    )
    return [
        CrmAddress(name, url.get_secret_value(), secret.get_secret_value() if secret else "")
        for name, url, secret in given
        if url
    ]


def mail_options(settings: Settings) -> MailOptions | None:
    url = settings.smtp_url
    return MailOptions(read_mail_server(url.get_secret_value()), settings.mail_to) if url else None


def amocrm_token_expiry(settings: Settings) -> datetime | None:
    token = settings.amocrm_url and settings.amocrm_token
    return token_expiry(token.get_secret_value()) if token else None


def installation_id(settings: Settings, store: Store) -> str:
    """Return what tells this bot's leads from another's in a CRM. The first start fixes it for good."""
    if not (found := store.options.get(_INSTALLATION)):
        # Releases with Telegram alone used the id in its token, and their deals must still be found.
        in_token = settings.token and settings.token.get_secret_value().partition(":")[0]
        last_used = store.channels.account(in_telegram.NAME)
        found = in_token or (last_used[0] if last_used else secrets.token_hex(8))
        store.options.set(_INSTALLATION, found)
    return found
