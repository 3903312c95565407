"""One signed call to the CRM."""

import hmac
from datetime import UTC
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from typing import NamedTuple

import aiohttp

from bot.storage.crm import Event

TIMEOUT_SECONDS = 15.0
LONGEST_ASKED_WAIT = 24 * 3600


class Miss(NamedTuple):
    """`reason` is fit for a log: it holds nothing of the address or of the answer's text."""

    reason: str
    asked_seconds: float = 0
    # The wait that was asked for is about the CRM itself and not this event.
    is_busy: bool = False


class Webhook:
    def __init__(self, http: aiohttp.ClientSession, url: str, secret: str) -> None:
        self._http = http
        self._url = url
        self._secret = secret.encode()

    async def post(self, event: Event, now: float) -> Miss | None:
        """None if the CRM took it. The answer's body is never read, however long or slow it is."""
        body, stamp = event.body.encode(), str(int(now))
        signature = hmac.new(self._secret, f"{stamp}.".encode() + body, "sha256").hexdigest()
        headers = {
            "Content-Type": "application/json; charset=utf-8",
            "User-Agent": "quotebot",
            "Idempotency-Key": event.key,
            "X-Quotebot-Timestamp": stamp,
            "X-Quotebot-Signature": f"sha256={signature}",
        }
        timeout = aiohttp.ClientTimeout(total=TIMEOUT_SECONDS)
        try:
            async with self._http.post(
                self._url, data=body, headers=headers, timeout=timeout, allow_redirects=False
            ) as answer:
                status, asked = answer.status, answer.headers.get("Retry-After", "")
        except Exception as error:
            # Whatever it is, the event stays. The error's text would name the address.
            return Miss(type(error).__name__)
        if 200 <= status < 300:
            return None
        is_busy = status in (HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.SERVICE_UNAVAILABLE)
        return Miss(f"HTTP {status}", _asked_seconds(asked.strip(), now), is_busy)


def _asked_seconds(retry_after: str, now: float) -> float:
    """The header is a number of seconds or a date."""
    try:
        if retry_after.isdecimal():
            seconds = float(retry_after)
        else:
            moment = parsedate_to_datetime(retry_after)
            seconds = moment.replace(tzinfo=moment.tzinfo or UTC).timestamp() - now
    except (ValueError, OverflowError):
        return 0
    return min(max(seconds, 0), LONGEST_ASKED_WAIT)
