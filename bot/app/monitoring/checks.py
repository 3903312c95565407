"""The doctor's checks. Each says what it found and, for a fault, what to mend."""

import asyncio
import os
import shutil
import time
from collections.abc import Iterator
from typing import NamedTuple

from bot.app.settings import Settings
from bot.channels.telegram.api import Api, ApiError, Json
from bot.channels.telegram.connection import connect
from bot.channels.telegram.insisting import BAD_TOKEN, rejects_token
from bot.channels.telegram.webhook import delivery_fault
from bot.common.errors import Failure, Refusal
from bot.storage.examining import examine, is_in_use
from bot.tariffs.library import catalog_in_force

ANSWER_SECONDS = 10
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
    if not settings.admins:
        yield _warn("There are no admins. Put your Telegram user id in QUOTEBOT_ADMINS.")
    for check in (_telegram, _folder, _database, _tariffs):
        try:
            yield from check(settings)
        except Failure as failure:
            yield _fault(str(failure), failure.exit_code)
        except OSError as error:
            yield _fault(f"{error.filename}: {error.strerror}. Check QUOTEBOT_DATA_DIR and its owner.")


def _telegram(settings: Settings) -> Iterator[Finding]:
    account, info = asyncio.run(_ask(settings))
    yield _ok(
        f"The token is @{account['username']}'s{', asked through the proxy' if settings.proxy else ''}."
    )
    if not account.get("supports_inline_queries"):
        yield _warn("Inline mode is off. Send /setinline to @BotFather.")
    wanted = settings.webhook_url.get_secret_value() if settings.webhook_url else ""
    if info["url"] != wanted:
        found = "Another webhook is set" if info["url"] else "No webhook is set"
        yield _warn(
            f"{found}, unlike QUOTEBOT_WEBHOOK_URL. Stop any other bot on this token; restart this one."
        )
    elif wanted and (fault := delivery_fault(info)):
        yield _fault(
            f"Telegram cannot deliver updates ({fault}). Check that the bot runs,"
            f" and that your TLS proxy passes requests to {settings.webhook_listen}."
        )
    else:
        yield _ok("The webhook is set." if wanted else "No webhook is set, as polling needs.")


async def _ask(settings: Settings) -> tuple[Json, Json]:
    if not settings.token:
        raise Refusal("QUOTEBOT_TOKEN is not set. Get a token from @BotFather.")
    async with connect(settings) as http:
        api = Api(http, settings.api_url, settings.token.get_secret_value())
        try:
            account = await api.call("getMe", seconds=ANSWER_SECONDS)
            return account, await api.call("getWebhookInfo", seconds=ANSWER_SECONDS)
        except ApiError as error:
            if rejects_token(error, "getMe"):
                raise Refusal(BAD_TOKEN) from None
            advice = "Check the network, QUOTEBOT_PROXY and QUOTEBOT_API_URL."
            raise Failure(f"Cannot reach the Bot API ({error}). {advice}") from None


def _folder(settings: Settings) -> Iterator[Finding]:
    folder = settings.data_dir.absolute()
    nearest = next(x for x in (folder, *folder.parents) if x.exists())
    files = list(folder.glob("leads.sqlite*"))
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
        yield _warn(f"Events that are late for the CRM: {gauges.crm_backlog_events}. Check QUOTEBOT_CRM_URL.")
    if gauges.set_aside_messages:
        yield _warn(f"Messages set aside: {gauges.set_aside_messages}. The log gives the reasons.")


def _tariffs(settings: Settings) -> Iterator[Finding]:
    yield _ok(f"Tariffs that load: {len(catalog_in_force(settings.data_dir).known)}.")
