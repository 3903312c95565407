"""Posts updates to the bot's webhook: in order within a chat, and again until the answer is a 2xx."""

import asyncio
import re
import time
from collections import Counter
from typing import NoReturn

from aiohttp import ClientError, ClientSession, ClientTimeout

from bot.tryout.standin.changes import ChangeNotifier
from bot.tryout.standin.params import integer, string
from bot.tryout.standin.updates import UpdateQueue
from bot.tryout.standin.wire import BadRequest, ErrorResponse, Json

CONNECTIONS = 40
RETRY_SECONDS = 0.05
ANSWER_SECONDS = 60


class WebhookSender:
    """`answers` counts the bot's HTTP statuses; 0 stands for a failed connection."""

    def __init__(self, updates: UpdateQueue, changes: ChangeNotifier) -> None:
        self.url = ""
        self.answers: Counter[int] = Counter()
        self._updates = updates
        self._changes = changes
        self._last_error: Json = {}
        self._task: asyncio.Task[NoReturn] | None = None

    async def set(self, params: Json) -> None:
        url, secret = string(params, "url"), string(params, "secret_token")
        if url and not re.fullmatch(r"http://127\.0\.0\.1:\d+(/\S*)?", url):
            raise BadRequest("bad webhook: the stand-in delivers only to http://127.0.0.1")
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", secret):
            raise BadRequest("secret token contains unallowed characters")
        await self.delete()
        if params.get("drop_pending_updates"):
            self._updates.clear()
        if isinstance(allowed := params.get("allowed_updates"), list):
            self._updates.allowed = allowed
        if url:
            self.url = url
            self._updates.end_poll()
            connections = integer(params, "max_connections", CONNECTIONS)
            self._task = asyncio.create_task(self._deliver(secret, connections))

    async def delete(self) -> None:
        task, self._task = self._task, None
        self.url, self._last_error = "", {}
        if task:
            task.cancel()
            await asyncio.wait([task])

    def info(self) -> Json:
        counts = {"has_custom_certificate": False, "pending_update_count": len(self._updates.pending)}
        return {"url": self.url, **counts, **self._last_error}

    def refuse_polling(self) -> None:
        if self.url:
            raise ErrorResponse(
                409,
                "Conflict: can't use getUpdates method while webhook is active;"
                " use deleteWebhook to delete the webhook first",
            )

    async def _deliver(self, secret: str, connections: int) -> NoReturn:
        headers = {"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {}
        busy: set[object] = set()

        async def post(chat: object, update: Json) -> None:
            if await self._post(http, update):
                self._updates.acknowledge(update)
            else:
                await asyncio.sleep(RETRY_SECONDS)
            busy.remove(chat)
            self._changes.notify()

        timeout = ClientTimeout(total=ANSWER_SECONDS)
        async with ClientSession(headers=headers, timeout=timeout) as http, asyncio.TaskGroup() as tasks:
            while True:
                for update in self._updates.pending:
                    if (chat := _chat_of(update)) not in busy and len(busy) < connections:
                        busy.add(chat)
                        tasks.create_task(post(chat, update))
                await self._changes.next(ANSWER_SECONDS)

    async def _post(self, http: ClientSession, update: Json) -> bool:
        try:
            async with http.post(self.url, json=update, allow_redirects=False) as response:
                status = response.status
                fault = f"Wrong response from the webhook: {status} {response.reason}"
        except (ClientError, OSError):
            status, fault = 0, "Connection refused"
        self.answers[status] += 1
        if not (is_taken := 200 <= status < 300):
            self._last_error = {"last_error_date": int(time.time()), "last_error_message": fault}
        return is_taken


def _chat_of(update: Json) -> int | None:
    for payload in update.values():
        match payload:
            case {"chat": {"id": int(chat_id)}} | {"from": {"id": int(chat_id)}}:
                return chat_id
    return None
