"""Posts one signed event to the CRM, and reads from the answer whether it was taken."""

import hmac
from datetime import UTC
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from typing import NamedTuple

import aiohttp

from bot.crm.redirects import REDIRECTS, redirect_problem
from bot.storage.crm import CrmEvent

TIMEOUT_SECONDS = 15.0
MAX_RETRY_AFTER = 24 * 3600


class FailedCall(NamedTuple):
    """Why the CRM did not take an event. `reason` is safe to log: it has no address and no answer's text."""

    reason: str
    # Seconds, from the Retry-After header.
    retry_after: float = 0
    # The CRM is overloaded, so `retry_after` applies to every event and not only this one.
    is_busy: bool = False


class Webhook:
    def __init__(self, http: aiohttp.ClientSession, url: str, secret: str) -> None:
        self._http = http
        self._url = url
        self._secret = secret.encode()

    async def post(self, event: CrmEvent, now: float) -> FailedCall | None:
        """Send the event, and return None if the CRM took it. The answer's body is never read."""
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
                status, answer_headers = answer.status, answer.headers
        except Exception as error:
            # Whatever it is, the event stays. The error's text would name the address.
            return FailedCall(type(error).__name__)
        if 200 <= status < 300:
            return None
        if status in REDIRECTS:
            problem = redirect_problem(status, answer_headers.get("Location", ""), self._url)
            return FailedCall(f"HTTP {status}, {problem}") if problem else None
        retry_after = _retry_after_seconds(answer_headers.get("Retry-After", "").strip(), now)
        is_busy = status in (HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.SERVICE_UNAVAILABLE)
        return FailedCall(f"HTTP {status}", retry_after, is_busy)


def _retry_after_seconds(retry_after: str, now: float) -> float:
    """Read a Retry-After header, which holds a number of seconds or a date. Anything else gives 0."""
    try:
        if retry_after.isdecimal():
            seconds = float(retry_after)
        else:
            moment = parsedate_to_datetime(retry_after)
            seconds = moment.replace(tzinfo=moment.tzinfo or UTC).timestamp() - now
    except (ValueError, OverflowError):
        return 0
    return min(max(seconds, 0), MAX_RETRY_AFTER)
