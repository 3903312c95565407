"""The doctor's checks. Each says what it found and, for a fault, what to mend."""

import asyncio
import os
import shutil
import time
from collections.abc import Iterator
from typing import NamedTuple

from bot.app.crm_check import check_crm
from bot.app.lead_audience import NOBODY_HEARS, would_anybody_hear
from bot.app.settings import Settings
from bot.app.site_check import check_port
from bot.app.speech_check import check_model
from bot.app.wiring import (
    amocrm_token_expiry,
    channel_names,
    config_of,
    crm_addresses,
    mail_options,
    max_options,
    speech_model,
    telegram_options,
)
from bot.channels.max.diagnosis import diagnose_max
from bot.channels.telegram.diagnosis import diagnose
from bot.common.data_files import LEADS
from bot.common.errors import Failure, Refusal
from bot.crm.destination import TITLES, WEBHOOK, FailedCall
from bot.crm.smtp import check_mail
from bot.desk.workflow.crm_notices import TOKEN_WARNING_DAYS
from bot.speech.notes import HOW_TO_INSTALL
from bot.storage.examining import examine, is_in_use
from bot.tariffs.library import catalog_in_force

LOW_MEGABYTES = 200
LATE_SECONDS = 600


class Finding(NamedTuple):
    mark: str
    text: str
    exit_code: int = 0


def _ok(text: str) -> Finding:
    return Finding("ok", text)


def _warn(text: str) -> Finding:
    return Finding("warn", text)


def _fault(text: str, exit_code: int = Failure.exit_code) -> Finding:
    return Finding("FAULT", text, exit_code)


def findings(settings: Settings) -> Iterator[Finding]:
    yield _ok("The settings are well formed.")
    if not settings.operator_name:
        yield _warn("The consent names the bot. Set QUOTEBOT_OPERATOR_NAME to your legal name.")
    for check in (_staff, _telegram, _max, _site, _crms, _mail, _folder, _database, _tariffs, _voice):
        try:
            yield from check(settings)
        except Failure as failure:
            yield _fault(str(failure), failure.exit_code)
        except OSError as error:
            yield _fault(f"{error.filename}: {error.strerror}. Check QUOTEBOT_DATA_DIR and its owner.")


def _staff(settings: Settings) -> Iterator[Finding]:
    config, channels = config_of(settings), channel_names(settings)
    if not config.admins and (settings.token or settings.max_token):
        yield _warn("There are no admins. Send /id to the bot, and put its answer in QUOTEBOT_ADMINS.")
    elif channels and not would_anybody_hear(config, channels):
        yield _warn(NOBODY_HEARS)
    for channel in sorted({x.channel for x in config.admins}.difference(channels)) if channels else ():
        yield _warn(f"QUOTEBOT_ADMINS names an admin in {config.traits_of(channel).messenger}, which is off.")


def _telegram(settings: Settings) -> Iterator[Finding]:
    if not settings.token and (settings.max_token or settings.web_listen):
        return
    found = asyncio.run(diagnose(telegram_options(settings)))
    yield _ok(f"The token is @{found.username}'s{', asked through the proxy' if settings.proxy else ''}.")
    if not found.has_inline_mode:
        yield _warn("Inline mode is off. Send /setinline to @BotFather.")
    wanted = settings.webhook_url.get_secret_value() if settings.webhook_url else ""
    if found.webhook_url != wanted:
        state = "Another webhook is set" if found.webhook_url else "No webhook is set"
        yield _warn(
            f"{state}, unlike QUOTEBOT_WEBHOOK_URL. Stop any other bot on this token; restart this one."
        )
    elif wanted and found.webhook_fault:
        yield _fault(
            f"Telegram cannot deliver updates ({found.webhook_fault}). Check that the bot runs,"
            f" and that your TLS proxy passes requests to {settings.webhook_listen}."
        )
    else:
        yield _ok("The webhook is set." if wanted else "No webhook is set, as polling needs.")


def _max(settings: Settings) -> Iterator[Finding]:
    if not settings.max_token:
        return
    options = max_options(settings)
    found = asyncio.run(diagnose_max(options))
    yield _ok(f"MAX's token is @{found.username}'s.")
    wanted = {options.webhook.url} if options.webhook else set()
    if set(found.webhook_urls) - wanted:
        yield _warn(
            "MAX has a webhook that the settings do not name."
            " Stop any other bot on this token; restart this one."
        )
    elif wanted and not found.webhook_urls:
        yield _warn(
            "MAX has no webhook, and drops one after 8 hours of failures. Check that the bot runs,"
            f" and that your TLS proxy passes requests to {settings.max_webhook_listen}."
        )
    elif wanted:
        yield _ok("MAX's webhook is set.")
    else:
        yield _warn("The bot polls MAX, which is meant for development. Set QUOTEBOT_MAX_WEBHOOK_URL.")
    if not settings.policy_url:
        yield _warn("MAX requires a privacy policy. Set QUOTEBOT_POLICY_URL.")


def _site(settings: Settings) -> Iterator[Finding]:
    if not settings.web_listen:
        return
    if not settings.web_url:
        yield _warn("Agents get no links to the site. Set QUOTEBOT_WEB_URL to its public address.")
    elif settings.web_url.startswith("https") and not settings.web_proxies:
        yield _warn("All visitors share your proxy's limits. Put its address in QUOTEBOT_WEB_PROXIES.")
    if not settings.web_origins:
        yield _warn("No site may show the chat. Name yours in QUOTEBOT_WEB_ORIGINS.")
    if not is_in_use(settings.data_dir):
        asyncio.run(check_port(settings.web_listen))
        yield _ok(f"The site's chat can listen on {settings.web_listen}.")


def _crms(settings: Settings) -> Iterator[Finding]:
    """The webhook is left out: a call to it would be an event."""
    for address in (x for x in crm_addresses(settings) if x.name != WEBHOOK):
        title = TITLES[address.name]
        try:
            has_found = asyncio.run(check_crm(address))
        except Failure as failure:
            yield _fault(str(failure))
        else:
            yield (
                _ok(f"{title} takes the key, and finds the bot's deal by its marker.")
                if has_found
                else _warn(
                    f"{title} takes the key, but its look-up found no deal yet. Leave a lead, and ask again."
                )
            )
    if expiry := amocrm_token_expiry(settings):
        if (days := (expiry.timestamp() - time.time()) / 86400) > TOKEN_WARNING_DAYS[0]:
            yield _ok(f"amoCRM's token is valid until {expiry:%Y-%m-%d}.")
        else:
            yield _warn(
                f"amoCRM's token {'runs' if days > 0 else 'ran'} out on {expiry:%Y-%m-%d}. Make a new one."
            )


def _mail(settings: Settings) -> Iterator[Finding]:
    if not (options := mail_options(settings)):
        return
    try:
        asyncio.run(check_mail(options))
    except FailedCall as failure:
        yield _fault(
            f"The mail server cannot be used ({failure.reason}). Check QUOTEBOT_SMTP_URL and"
            " QUOTEBOT_MAIL_TO. Most services want an app's password, and the login as the sender."
        )
    else:
        yield _ok(f"The mail server takes letters from {options.sender} to {', '.join(options.recipients)}.")


def _folder(settings: Settings) -> Iterator[Finding]:
    folder = settings.data_dir.absolute()
    nearest = next(x for x in (folder, *folder.parents) if x.exists())
    files = list(folder.glob(f"{LEADS}*"))
    if not nearest.is_dir() or not all(os.access(x, os.W_OK) for x in (nearest, *files)):
        raise Refusal(f"Cannot keep data in {folder}. Change its owner, or QUOTEBOT_DATA_DIR.")
    if nearest != folder:
        yield _warn(f"{folder} does not exist. The first start makes it; else check QUOTEBOT_DATA_DIR.")
    elif os.name == "posix" and any(x.stat().st_mode & 0o077 for x in (folder, *files)):
        yield _warn(f"Other users have access to {folder}. Run `chmod -R go=` on it.")
    else:
        yield _ok(f"{folder} is writable and private.")
    free = shutil.disk_usage(nearest).free // 2**20
    yield (
        _ok(f"{free} MB are free.")
        if free >= LOW_MEGABYTES
        else _fault(f"Only {free} MB are free. Make room.")
    )
    yield _ok(
        "A bot is running on this folder." if is_in_use(folder) else "No bot is running on this folder."
    )


def _database(settings: Settings) -> Iterator[Finding]:
    if (gauges := examine(settings.data_dir, time.time())) is None:
        yield _ok("The next start will make or upgrade the database.")
        return
    yield _ok(f"The database is whole and current. Messages waiting: {gauges.outbox_messages}.")
    if gauges.outbox_oldest_seconds > LATE_SECONDS:
        yield _warn("A message has waited over 10 minutes. Start the bot, or read its log.")
    if gauges.crm_oldest_seconds > LATE_SECONDS:
        yield _warn(f"Events that are late for the CRM: {gauges.crm_backlog_events}. Send /crm to the bot.")
    if gauges.set_aside_messages:
        yield _warn(f"Messages set aside: {gauges.set_aside_messages}. The log gives the reasons.")


def _tariffs(settings: Settings) -> Iterator[Finding]:
    yield _ok(f"Tariffs that load: {len(catalog_in_force(settings.data_dir).known)}.")


def _voice(settings: Settings) -> Iterator[Finding]:
    if model := speech_model(settings):
        check_model(model)
        yield _ok("Voice notes are on: the speech model loads.")
    elif not settings.voice_model:
        yield _ok("Voice notes are switched off.")
    elif "voice_model" in settings.model_fields_set:
        yield _fault(f"QUOTEBOT_VOICE_MODEL is set, but the extra `voice` is missing. {HOW_TO_INSTALL}")
    else:
        yield _ok("Voice notes are off: the extra `voice` is not installed.")
