"""Posts one signed event to the operator's address, and reads from the answer whether it was taken."""

import hmac
from collections.abc import Callable
from http import HTTPStatus

import aiohttp

from bot.crm.destination import WEBHOOK, RetryEvent
from bot.crm.http import retry_after_seconds
from bot.crm.redirects import REDIRECTS, redirect_problem
from bot.storage.crm import CrmEvent

TIMEOUT_SECONDS = 15.0


class Webhook:
    name = WEBHOOK
    max_calls = 4

    def __init__(
        self, http: aiohttp.ClientSession, url: str, secret: str, clock: Callable[[], float]
    ) -> None:
        self._http = http
        self._url = url
        self._secret = secret.encode()
        self._clock = clock

    async def deliver(self, event: CrmEvent) -> bool:
        """Post the event. Only the answer's status and headers are read."""
        now = self._clock()
        body, stamp = event.body.encode(), str(int(now))
        signature = hmac.new(self._secret, f"{stamp}.".encode() + body, "sha256").hexdigest()
        headers = {
            "Content-Type": "application/json; charset=utf-8",
            "Idempotency-Key": event.key,
            "X-Quotebot-Timestamp": stamp,
            "X-Quotebot-Signature": f"sha256={signature}",
        }
        timeout = aiohttp.ClientTimeout(total=TIMEOUT_SECONDS)
        try:
            async with self._http.post(
                self._url,
                data=body,
                headers=headers,
                timeout=timeout,
                allow_redirects=False,
                auto_decompress=False,
            ) as answer:
                status, answer_headers = answer.status, answer.headers
        except Exception as error:
            # Whatever it is, the event stays. The error's text would name the address.
            raise RetryEvent(type(error).__name__) from None
        if status in REDIRECTS:
            if problem := redirect_problem(status, answer_headers.get("Location", ""), self._url):
                raise RetryEvent(f"HTTP {status}, {problem}")
        elif not 200 <= status < 300:
            retry_after = retry_after_seconds(answer_headers.get("Retry-After", ""), now)
            is_busy = status in (HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.SERVICE_UNAVAILABLE)
            raise RetryEvent(f"HTTP {status}", retry_after, is_busy=is_busy)
        return True
