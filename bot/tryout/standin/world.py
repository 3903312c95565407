"""The state that the bot's side and the users' side share."""

import itertools
import secrets
import time
from collections.abc import Callable

from bot.tryout.standin.changes import Changes
from bot.tryout.standin.chats import Chat, InlineQuery, Tap
from bot.tryout.standin.files import Files
from bot.tryout.standin.flood import FloodControl
from bot.tryout.standin.profile import Profile
from bot.tryout.standin.updates import QUERY_LIFETIME, TAP_LIFETIME, UpdateQueue
from bot.tryout.standin.webhook import Webhook
from bot.tryout.standin.wire import Json

_TAP_SERIAL_DIGITS = 12


class World:
    def __init__(self, bot_id: int, *, rate_limits: bool, clock: Callable[[], float]) -> None:
        self.changes = Changes()
        self.updates = UpdateQueue(self.changes, clock)
        self.webhook = Webhook(self.updates, self.changes)
        self.profile = Profile(bot_id)
        self.flood = FloodControl(clock) if rate_limits else None
        self.files = Files()
        self.chats: dict[int, Chat] = {}
        # The bot's database outlives the stand-in, and an id stored there must not name a new message.
        self.message_ids = itertools.count(int(time.time() * 10) % 2**30 + 1)
        self._clock = clock
        self._queries: dict[str, InlineQuery] = {}

    def set_blocked(self, chat: Chat, actor: Json, *, blocked: bool) -> None:
        """A user blocks the bot or a group removes it, or they take it back."""
        if blocked == chat.blocked:
            return
        chat.blocked = blocked
        member = {"user": self.profile.account, "status": "member"}
        kicked = {**member, "status": "kicked", "until_date": 0}
        change = {
            "chat": chat.info,
            "from": actor,
            "date": int(time.time()),
            "old_chat_member": member if blocked else kicked,
            "new_chat_member": kicked if blocked else member,
        }
        self.updates.publish("my_chat_member", change)

    def open_query(self, typed: str) -> InlineQuery:
        self._forget_old_queries()
        query = InlineQuery(str(secrets.randbits(62)), typed, self._clock())
        self._queries[query.id] = query
        return query

    def close_query(self, query_id: str) -> InlineQuery | None:
        """The inline query, if it could still be answered."""
        self._forget_old_queries()
        return self._queries.pop(query_id, None)

    def _forget_old_queries(self) -> None:
        oldest = self._clock() - QUERY_LIFETIME
        self._queries = {key: query for key, query in self._queries.items() if query.made_at > oldest}

    def open_tap(self, chat: Chat, message_id: int, data: str) -> Tap:
        # The id names its chat, so answering needs no index over all chats.
        serial = secrets.randbelow(10**_TAP_SERIAL_DIGITS)
        tap = Tap(f"{chat.id}{serial:0{_TAP_SERIAL_DIGITS}}", message_id, data, self._clock())
        chat.add_tap(tap)
        return tap

    def close_tap(self, tap_id: str) -> Chat | None:
        """The chat of a tap that could still be answered."""
        try:
            chat = self.chats[int(tap_id[:-_TAP_SERIAL_DIGITS])]
            tap = chat.open_taps[tap_id]
        except (KeyError, ValueError):
            return None
        if self._clock() - tap.made_at >= TAP_LIFETIME:
            return None
        del chat.open_taps[tap_id]
        return chat
