"""Calls to a CRM's JSON API: paced, with no redirect followed, and with no address in any error."""

import asyncio
import json
from collections.abc import Awaitable, Callable, Mapping
from datetime import UTC
from decimal import Decimal
from email.utils import parsedate_to_datetime
from math import inf
from typing import Any, NamedTuple

import aiohttp

from bot.crm.destination import RetryEvent

TIMEOUT_SECONDS = 15.0
MAX_RETRY_AFTER = 24 * 3600
MAX_ANSWER_BYTES = 8 * 2**20


class HttpAnswer(NamedTuple):
    status: int
    # None unless the body is JSON.
    data: Any
    retry_after: float


def new_session() -> aiohttp.ClientSession:
    """Return connections of a destination's own, so that a slow one takes none from the others."""
    return aiohttp.ClientSession(cookie_jar=aiohttp.DummyCookieJar(), headers={"User-Agent": "quotebot"})


class JsonClient:
    """For one caller at a time."""

    def __init__(
        self,
        http: aiohttp.ClientSession,
        clock: Callable[[], float],
        sleep: Callable[[float], Awaitable[None]] = asyncio.sleep,
    ) -> None:
        self._http = http
        self._clock = clock
        self._sleep = sleep
        self._called_at = -inf

    async def call(
        self, method: str, url: str, body: Any, gap: float, headers: Mapping[str, str] | None = None
    ) -> HttpAnswer:
        """Make the call at least `gap` seconds after the last one. Raise RetryEvent if no answer comes."""
        if (wait := min(self._called_at + gap - self._clock(), gap)) > 0:
            await self._sleep(wait)
        self._called_at = self._clock()
        try:
            async with self._http.request(
                method,
                url,
                data=None if body is None else to_json(body).encode(),
                headers={"Content-Type": "application/json", **(headers or {})},
                timeout=aiohttp.ClientTimeout(total=TIMEOUT_SECONDS),
                allow_redirects=False,
            ) as answer:
                retry_after = retry_after_seconds(answer.headers.get("Retry-After", ""), self._clock())
                return HttpAnswer(answer.status, await _read_json(answer), retry_after)
        except Exception as error:
            # The error's text would name the address, which is Bitrix24's secret.
            never_left = isinstance(error, aiohttp.ClientConnectorError)
            raise RetryEvent(type(error).__name__, was_refused=never_left) from None


async def _read_json(answer: aiohttp.ClientResponse) -> Any:
    content = bytearray()
    async for chunk in answer.content.iter_any():
        content += chunk
        if len(content) > MAX_ANSWER_BYTES:
            return None
    try:
        return json.loads(content, parse_float=Decimal)
    except ValueError:
        return None


def to_json(value: Any) -> str:
    """Write a Decimal as a JSON number, digit for digit. The `json` module would need a float for that."""
    match value:
        case Decimal():
            return f"{value:f}"
        case dict():
            return f"{{{','.join(f'{json.dumps(key)}:{to_json(x)}' for key, x in value.items())}}}"
        case list():
            return f"[{','.join(map(to_json, value))}]"
    return json.dumps(value)


def retry_after_seconds(header: str, now: float) -> float:
    """Read a Retry-After header, which holds a number of seconds or a date. Anything else gives 0."""
    try:
        if header.strip().isdecimal():
            seconds = float(header)
        else:
            moment = parsedate_to_datetime(header.strip())
            seconds = moment.replace(tzinfo=moment.tzinfo or UTC).timestamp() - now
    except (ValueError, OverflowError):
        return 0
    return min(max(seconds, 0), MAX_RETRY_AFTER)
