"""Handlers first choose a job for each update; then the jobs run in one transaction, with no `await`."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from aiogram import Bot, Dispatcher
from aiogram.dispatcher.event.bases import UNHANDLED
from aiogram.types import Update

from bot.intake.turn import Job, Origin, Turn
from bot.logs import describe
from bot.retrying import despite_outages
from bot.storage import Store, is_outage
from bot.telegram.api import Json
from dialogs.context import Context, Operator
from dialogs.screen import Screen, paragraph
from dialogs.texts import language_for, texts
from pricing.catalog import Catalog

log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Surroundings:
    """`catalog` and `now` are asked once for each batch."""

    operator: Operator
    catalog: Callable[[], Catalog]
    now: Callable[[], datetime]


@dataclass(frozen=True, slots=True)
class _Routed:
    update_id: int
    origin: Origin | None = None
    job: Job | None = None


class Intake:
    def __init__(
        self,
        bot: Bot,
        dispatcher: Dispatcher,
        store: Store,
        surroundings: Surroundings,
        on_commit: Callable[[], None],
    ) -> None:
        self.kinds = dispatcher.resolve_used_update_types()
        self._bot = bot
        self._dispatcher = dispatcher
        self._store = store
        self._surroundings = surroundings
        self._on_commit = on_commit

    async def take(self, batch: list[Json]) -> None:
        """Returns when the batch is on disk, however long that takes. Only then may it be confirmed."""
        routed = [await self._route(raw) for raw in batch]
        await despite_outages(partial(self._commit, routed))
        self._on_commit()

    async def _route(self, raw: Json) -> _Routed:
        update_id, origin = raw["update_id"], None
        # aiogram would print an update of a kind that it does not know, with the user's words.
        if raw.keys().isdisjoint(self.kinds):
            return _Routed(update_id)
        try:
            update = Update.model_validate(raw, context={"bot": self._bot})
            origin = Origin.of(update)
            job = await self._dispatcher.feed_update(self._bot, update)
        except Exception as error:
            log.error("Update %d could not be read: %s", update_id, describe(error))
            return _Routed(update_id, origin, _apologise)
        return _Routed(update_id, origin, None if job is UNHANDLED else job)

    def _commit(self, batch: list[_Routed]) -> None:
        operator, catalog, now = (
            self._surroundings.operator,
            self._surroundings.catalog(),
            self._surroundings.now(),
        )
        with self._store.transaction():
            for routed in batch:
                if self._store.updates.claim(routed.update_id, now.timestamp()) and (origin := routed.origin):
                    language = self._store.chats.language(origin.user_id, if_chosen=True)
                    context = Context(
                        catalog, operator, now, language_for(language or origin.language_code), origin.name
                    )
                    if not self._attempt(routed.update_id, routed.job, Turn(self._store, context, origin)):
                        self._attempt(routed.update_id, _apologise, Turn(self._store, context, origin))

    def _attempt(self, update_id: int, job: Job | None, turn: Turn) -> bool:
        """A job that fails leaves nothing behind."""
        try:
            with self._store.savepoint():
                if job:
                    job(turn)
                turn.answer_tap()
        except Exception as error:
            if is_outage(error):
                raise
            log.error("Update %d failed: %s", update_id, describe(error))
            return False
        return True


def _apologise(turn: Turn) -> None:
    if turn.origin.is_private:
        turn.send(Screen([paragraph(texts(turn.context.language)("shell-apology"))]))
