"""The queue behind getUpdates."""

import random
from bisect import insort
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from bot.tryout.standin.changes import ChangeNotifier
from bot.tryout.standin.wire import ErrorResponse, Json

TAP_LIFETIME = 150
QUERY_LIFETIME = 30
MAX_PENDING = 100_000
MAX_HISTORY = 1000

_LIFETIMES = {"callback_query": TAP_LIFETIME, "inline_query": QUERY_LIFETIME}
_DAY = 24 * 60 * 60
_CONFLICT = (
    "Conflict: terminated by other getUpdates request; make sure that only one bot instance is running"
)


@dataclass
class _Entry:
    id: int
    update: Json
    expires: float
    # A repeat lies below the poller's offset, which would confirm it unseen.
    confirmable: bool


class UpdateQueue:
    def __init__(self, changes: ChangeNotifier, clock: Callable[[], float]) -> None:
        self.allowed: list[str] = []
        self.history: deque[Json] = deque(maxlen=MAX_HISTORY)
        self._changes = changes
        self._clock = clock
        self._entries: list[_Entry] = []
        self._last_id = random.randrange(10**8, 9 * 10**8)
        self._newest_poll = 0

    @property
    def pending(self) -> list[Json]:
        return [entry.update for entry in self._live()]

    def publish(self, kind: str, payload: Json) -> None:
        """Queue an update, unless the bot's allowed_updates leaves out its kind."""
        if not self.allowed or kind in self.allowed:
            self.push({kind: payload})
        self._changes.notify()

    def push(self, body: Json) -> int:
        self._last_id += 1
        update = {**body, "update_id": self._last_id}
        self.history.append(update)
        self._add(update, confirmable=True)
        return self._last_id

    def redeliver(self, update: Json) -> None:
        self._add(update, confirmable=False)

    def acknowledge(self, update: Json) -> None:
        """Remove an update that the webhook has accepted."""
        self._entries = [entry for entry in self._entries if entry.update is not update]

    def end_poll(self) -> None:
        self._newest_poll += 1
        self._changes.notify()

    def clear(self) -> None:
        self._entries.clear()

    async def poll(self, offset: int, limit: int, seconds: float) -> list[Json]:
        self._newest_poll += 1
        this_poll = self._newest_poll
        self._confirm(offset)
        self._changes.notify()
        await self._changes.long_poll(lambda: self._newest_poll != this_poll or self._live(), seconds)
        if self._newest_poll != this_poll:
            raise ErrorResponse(409, _CONFLICT)
        batch = self._live()[:limit]
        for entry in batch:
            entry.confirmable = True
        return [entry.update for entry in batch]

    def _add(self, update: Json, *, confirmable: bool) -> None:
        lifetime = min(_LIFETIMES.get(kind, _DAY) for kind in update)
        entry = _Entry(update["update_id"], update, self._clock() + lifetime, confirmable)
        insort(self._entries, entry, key=lambda queued: queued.id)
        del self._entries[:-MAX_PENDING]
        self._changes.notify()

    def _confirm(self, offset: int) -> None:
        if offset < 0:
            self._entries = self._live()[offset:]
        else:
            self._entries = [entry for entry in self._entries if entry.id >= offset or not entry.confirmable]

    def _live(self) -> list[_Entry]:
        now = self._clock()
        self._entries = [entry for entry in self._entries if entry.expires > now]
        return self._entries
