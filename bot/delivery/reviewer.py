"""Fetches a workbook that an admin sent, has it checked, and puts the findings in the outbox."""

import json
import logging
import secrets
from base64 import b64encode
from collections.abc import Callable
from functools import partial
from typing import Any

from bot.channels.telegram.api import Api, ApiError, TooLarge
from bot.channels.telegram.render import message_body
from bot.delivery.workshop import NotMade, Workshop
from bot.documents.recipes import MAKERS, Recipe
from bot.retrying import Backoff, despite_outages
from bot.storage import Store
from bot.storage.outbox import Entry, Kind
from bot.storage.tariff_reviews import Pending
from bot.tariffs import report, screens
from dialogs.screen import Screen
from dialogs.texts import texts

# The admin's chat waits meanwhile, and they can always send the file again.
DOWNLOAD_ATTEMPTS = 4

log = logging.getLogger(__name__)


class Reviewer:
    """The entry stays in the outbox until the findings replace it, so a restart only repeats the work."""

    def __init__(self, api: Api, store: Store, workshop: Workshop, clock: Callable[[], float]) -> None:
        self._api = api
        self._store = store
        self._workshop = workshop
        self._clock = clock

    async def review(self, chat_id: int, entry: Entry) -> None:
        recipe = Recipe.from_json(entry.body)
        t, limit = texts(recipe.language), recipe.args["limit"]
        try:
            content = await self._download(recipe.args["file_id"], limit)
            args = recipe.args | {"content": b64encode(content).decode(), "now": self._clock()}
            async with self._workshop.made(recipe._replace(args=args)) as made:
                made.file.seek(0)
                found = json.load(made.file)
        except TooLarge:
            found = {"parts": [[screens.too_large(t, limit)]]}
        except (ApiError, NotMade) as error:
            log.error("A workbook was not checked: %s", error)
            key = "tariffs-failed.download" if isinstance(error, ApiError) else "tariffs-failed"
            found = {"parts": [[t(key)]]}
        await despite_outages(partial(self._commit, chat_id, entry, found))

    async def _download(self, file_id: str, limit: int) -> bytes:
        backoff = Backoff()
        for _ in range(DOWNLOAD_ATTEMPTS - 1):
            try:
                return await self._api.download(file_id, limit)
            except ApiError as error:
                if not error.is_temporary:
                    raise
                await backoff.pause(f"A workbook is not fetched yet ({error})", error.retry_after)
        return await self._api.download(file_id, limit)

    def _commit(self, chat_id: int, entry: Entry, found: dict[str, Any]) -> None:
        outbox, now = self._store.outbox, self._clock()
        t, parts = texts(Recipe.from_json(entry.body).language), [report.Part(*x) for x in found["parts"]]

        def send(screen: Screen) -> None:
            outbox.add(chat_id, Kind.MESSAGE, "sendMessage", message_body(chat_id, screen), now)

        with self._store.transaction():
            outbox.remove(entry.id)
            self._store.tariff_reviews.drop(chat_id)
            if report.fits(whole := report.whole(parts)):
                send(whole)
            else:
                send(report.abridged(t, parts))
                args = {"name": f"{t('tariffs-file.report')}.txt", "text": whole.text}
                file = Recipe("text", args, t("tariffs-file.whole"), t.language)
                outbox.add(chat_id, Kind.FILE, MAKERS[file.maker].method, file.to_json(), now)
            if proposal := found.get("proposal"):
                key = secrets.token_hex(8)
                self._store.tariff_reviews.put(chat_id, Pending(key, entry.body, proposal))
                send(screens.question(t, key))
