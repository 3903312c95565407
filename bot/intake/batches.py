"""Handlers first choose a job for each update; then the jobs run in one transaction, with no `await`."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from functools import partial

from aiogram import Bot, Dispatcher
from aiogram.dispatcher.event.bases import UNHANDLED
from aiogram.types import Update

from bot.app.logs import describe
from bot.app.settings import Settings
from bot.channels.telegram.api import Json
from bot.intake.allowances import PastLimit
from bot.intake.flood import FloodGuard, Verdict, in_flood, may_hold_phone
from bot.intake.post import role_of
from bot.intake.turn import Job, Origin, Turn
from bot.retrying import despite_outages
from bot.storage import Store, is_outage
from dialogs.context import Context, Operator
from dialogs.texts import language_for
from pricing.catalog import Catalog

log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Surroundings:
    """`catalog` and `now` are asked once for each batch."""

    settings: Settings
    operator: Operator
    catalog: Callable[[], Catalog]
    now: Callable[[], datetime]

    def context(self) -> Context:
        """Nobody's in particular."""
        return Context(self.catalog(), self.operator, self.now())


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
        self._flood = FloodGuard() if surroundings.settings.send_rate else None

    async def take(self, batch: list[Json]) -> None:
        """Returns when the batch is on disk, however long that takes. Only then may it be confirmed."""
        routed = [await self._admit(raw) for raw in batch]
        await despite_outages(partial(self._commit, routed))
        self._on_commit()

    async def _admit(self, raw: Json) -> _Routed:
        if self._flood is None:
            return await self._route(raw)
        verdict = self._flood.judge(raw, self._surroundings.now().timestamp())
        if verdict is Verdict.PASS:
            return await self._route(raw)
        has_phone = may_hold_phone(raw)
        if verdict is Verdict.SKIP and not has_phone:
            return _Routed(raw["update_id"])
        routed = await self._route(raw)
        return replace(routed, job=partial(in_flood, routed.job if has_phone else None, verdict))

    async def _route(self, raw: Json) -> _Routed:
        update_id, origin = raw["update_id"], None
        # aiogram would print an update of a kind that it does not know, with the user's words.
        if raw.keys().isdisjoint(self.kinds):
            return _Routed(update_id)
        try:
            update = Update.model_validate(_without_tapped_content(raw), context={"bot": self._bot})
            origin = Origin.of(update)
            job = await self._dispatcher.feed_update(self._bot, update)
        except Exception as error:
            log.error("Update %d could not be read: %s", update_id, describe(error))
            return _Routed(update_id, origin, _apologise)
        return _Routed(update_id, origin, None if job is UNHANDLED else job)

    def _commit(self, batch: list[_Routed]) -> None:
        common = self._surroundings.context()
        with self._store.transaction():
            for routed in batch:
                if self._store.updates.claim(routed.update_id, common.now.timestamp()) and routed.origin:
                    new_turn = partial(self._turn, common, routed.origin)
                    if instead := self._attempt(routed.update_id, routed.job, new_turn):
                        self._attempt(routed.update_id, instead, new_turn)

    def _turn(self, common: Context, origin: Origin) -> Turn:
        """Rights are read anew for every update, inside its transaction."""
        store, settings = self._store, self._surroundings.settings
        role = role_of(store, settings, origin.user_id)
        language = language_for(store.chats.language(origin.user_id, if_chosen=True) or origin.language_code)
        limit = store.options.discount_limit() if role.is_staff else Decimal(0)
        if role.is_staff:
            store.staff.note(origin.user_id, origin.name)
        context = Context(
            common.catalog, common.operator, common.now, language, origin.name, origin.user_id, role, limit
        )
        return Turn(store, settings, context, origin)

    def _attempt(self, update_id: int, job: Job | None, new_turn: Callable[[], Turn]) -> Job | None:
        """A job that fails leaves nothing behind, and gives the job that tells its user so."""
        try:
            with self._store.savepoint():
                turn = new_turn()
                if job:
                    job(turn)
                turn.answer_tap()
        except PastLimit as refusal:
            return partial(Turn.say, text=str(refusal))
        except Exception as error:
            if is_outage(error):
                raise
            log.error("Update %d failed: %s", update_id, describe(error))
            return _apologise
        return None


def _without_tapped_content(raw: Json) -> Json:
    """A tap brings its whole card back. No handler reads it, and parsing it costs more than the rest."""
    match raw:
        case {"callback_query": {"message": {"message_id": message_id, "chat": chat, "date": date}} as tap}:
            message = {"message_id": message_id, "chat": chat, "date": date}
            return raw | {"callback_query": {**tap, "message": message}}
    return raw


def _apologise(turn: Turn) -> None:
    turn.say(turn.t("shell-apology"))
