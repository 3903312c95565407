"""Updates on their way to the bot, by long polling or by webhook."""

import asyncio
import re
from contextlib import suppress
from itertools import count
from urllib.parse import urlsplit

import aiohttp

from tests.support.max.errors import Refusal, failure, integer, require

KEPT_SECONDS = 24 * 3600
RETRIES = 10
FIRST_MARKER = 25_000_001


class Updates:
    """An update's number is never shown to the bot, except as the marker that follows it."""

    def __init__(self, changes, clock):
        self.history = []
        self.subscriptions = {}
        # What a webhook's first retry waits. In MAX it is 60 s; each next wait is 2.5 times as long.
        self.first_retry_seconds = 0.05
        # The status of each delivery to a webhook, or None where there was no answer.
        self.statuses = []
        self._changes, self._clock = changes, clock
        self._numbers = count(FIRST_MARKER)
        self._next = next(self._numbers)
        self._waiting = {}
        self._routes, self._deliveries, self._session = {}, {}, None

    @property
    def pending(self):
        return [update for update, _ in self._waiting.values()]

    def publish(self, update):
        self.history.append(update)
        self.redeliver(update)

    def redeliver(self, update):
        number, self._next = self._next, next(self._numbers)
        self._waiting[number] = update, self._clock()
        self._start_deliveries()
        self._changes.notify()

    async def poll(self, query):
        marker, limit = integer(query, "marker"), integer(query, "limit", 100)
        seconds, types = integer(query, "timeout", 30), query.get("types", "")
        require(1 <= limit <= 1000 and 0 <= seconds <= 90, "limit or timeout is out of range")
        if self.subscriptions:
            raise Refusal(405, "method.not.allowed", "Long polling is off while there is a subscription")
        self._drop(lambda number, _: number < (marker or 0))
        self._changes.notify()
        with suppress(TimeoutError):
            async with asyncio.timeout(min(seconds, 30)):
                while not self._wanted(types.split(",") if types else []) and not self._changes.closed:
                    await self._changes.next(30)
        numbers = [x for x in self._waiting if x >= (marker or 0)]
        batch = numbers[-1:] if marker is None else numbers[: min(limit, 100)]
        following = batch[-1] + 1 if batch else self._next if marker is None else None
        return {"updates": [self._waiting[x][0] for x in batch], "marker": following}

    def _wanted(self, types):
        self._drop(lambda _, update: types and update.get("update_type") not in types)
        self._drop(lambda number, _: self._clock() - self._waiting[number][1] > KEPT_SECONDS)
        return self._waiting

    def _drop(self, is_done):
        for number in [x for x, (update, _) in self._waiting.items() if is_done(x, update)]:
            del self._waiting[number]

    def route(self, public_url, local_url):
        """Act as the reverse proxy of a webhook. An address with no route is never called, and so fails."""
        assert urlsplit(local_url).hostname == "127.0.0.1"
        self._routes[public_url] = local_url

    def subscribe(self, body):
        url, secret = body.get("url", ""), body.get("secret")
        if urlsplit(url).scheme != "https" or urlsplit(url).port:
            raise failure("The address must be HTTPS, with no port")
        require(secret is None or re.fullmatch(r"[A-Za-z0-9_-]{5,256}", secret), "bad secret")
        self.subscriptions[url] = body
        self._start_deliveries()

    def unsubscribe(self, url):
        if not self.subscriptions.pop(url, None):
            raise failure("No such subscription")

    def drop_webhooks(self):
        """As MAX does after 8 hours of failed deliveries, without a word."""
        self.subscriptions.clear()

    def _start_deliveries(self):
        for number in sorted(self._waiting.keys() - self._deliveries.keys()) if self.subscriptions else ():
            self._deliveries[number] = asyncio.create_task(self._deliver(number))

    async def _deliver(self, number):
        """Each update goes by itself, so a retry lands after newer ones."""
        try:
            for attempt in range(RETRIES + 1):
                if not self.subscriptions or number not in self._waiting:
                    return
                update = self._waiting[number][0]
                # An old address that is still subscribed gets a copy, and nobody waits for it.
                hooks = [x for x in self.subscriptions.values() if x["url"] in self._routes]
                if hooks and all([await self._post(x, update) for x in hooks]):
                    break
                await asyncio.sleep(self.first_retry_seconds * 2.5**attempt)
            else:
                self.drop_webhooks()
            self._waiting.pop(number, None)
        finally:
            del self._deliveries[number]
            self._changes.notify()

    async def _post(self, hook, update):
        if hook.get("update_types") and update.get("update_type") not in hook["update_types"]:
            return True
        # One connection, so that first attempts arrive in order.
        self._session = self._session or aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(limit=1), timeout=aiohttp.ClientTimeout(30)
        )
        headers = {"X-Max-Bot-Api-Secret": hook["secret"]} if hook.get("secret") else {}
        status = None
        with suppress(aiohttp.ClientError, TimeoutError):
            url = self._routes[hook["url"]]
            async with self._session.post(url, json=update, headers=headers, allow_redirects=False) as answer:
                status = answer.status
        self.statuses.append(status)
        return status == 200

    async def close(self):
        for task in (tasks := list(self._deliveries.values())):
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        self._deliveries.clear()
        if session := self._session:
            self._session = None
            await session.close()
