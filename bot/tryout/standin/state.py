"""The stand-in's state, shared by the Bot API methods and the simulated users."""

import itertools
import secrets
import time
from collections.abc import Callable
from pathlib import Path

from bot.tryout.standin.changes import ChangeNotifier
from bot.tryout.standin.chats import PendingTap, TelegramChat, TypedQuery
from bot.tryout.standin.files import FileIndex
from bot.tryout.standin.flood import RateLimiter
from bot.tryout.standin.profile import StoredProfile
from bot.tryout.standin.updates import QUERY_LIFETIME, TAP_LIFETIME, UpdateQueue
from bot.tryout.standin.webhook import WebhookSender
from bot.tryout.standin.wire import Json

_TAP_SERIAL_DIGITS = 12
_MEMBER: Json = {"status": "member"}


class ServerState:
    def __init__(self, bot_id: int, *, rate_limits: bool, clock: Callable[[], float]) -> None:
        self.changes = ChangeNotifier()
        self.updates = UpdateQueue(self.changes, clock)
        self.webhook = WebhookSender(self.updates, self.changes)
        self.profile = StoredProfile(bot_id)
        self.flood = RateLimiter(clock) if rate_limits else None
        self.files = FileIndex()
        self.chats: dict[int, TelegramChat] = {}
        # The bot's database outlives the stand-in, and an id stored there must not name a new message.
        self.message_ids = itertools.count(int(time.time() * 10) % 2**30 + 1)
        self.local_dir: Path | None = None
        self._memberships: dict[int, Json] = {}
        self._clock = clock
        self._queries: dict[str, TypedQuery] = {}

    def set_blocked(self, chat: TelegramChat, actor: Json, *, blocked: bool) -> None:
        """Block the bot in a private chat or remove it from a group, or undo that."""
        if blocked != chat.blocked:
            chat.blocked = blocked
            self.set_membership(chat, actor, {"status": "kicked", "until_date": 0} if blocked else _MEMBER)

    def set_membership(self, chat: TelegramChat, actor: Json, status: Json) -> None:
        """Change the bot's status in a chat, and tell it in a my_chat_member update."""
        before, self._memberships[chat.id] = self._memberships.get(chat.id, _MEMBER), status
        change = {
            "chat": chat.info,
            "from": actor,
            "date": int(time.time()),
            "old_chat_member": {"user": self.profile.account, **before},
            "new_chat_member": {"user": self.profile.account, **status},
        }
        self.updates.publish("my_chat_member", change)

    def post_service_message(self, chat: TelegramChat, actor: Json, content: Json) -> None:
        """Tell the bot of something that happened in a chat, such as a pin or a new member."""
        header = {"message_id": next(self.message_ids), "date": int(time.time()), "from": actor}
        self.updates.publish("message", header | {"chat": chat.info} | content)

    def open_query(self, typed: str) -> TypedQuery:
        self._forget_old_queries()
        query = TypedQuery(str(secrets.randbits(62)), typed, self._clock())
        self._queries[query.id] = query
        return query

    def close_query(self, query_id: str) -> TypedQuery | None:
        """Mark an inline query as answered and return it, or None if it is unknown or too old."""
        self._forget_old_queries()
        return self._queries.pop(query_id, None)

    def _forget_old_queries(self) -> None:
        oldest = self._clock() - QUERY_LIFETIME
        self._queries = {key: query for key, query in self._queries.items() if query.made_at > oldest}

    def open_tap(self, chat: TelegramChat, message_id: int, data: str) -> PendingTap:
        # The id names its chat, so answering needs no index over all chats.
        serial = secrets.randbelow(10**_TAP_SERIAL_DIGITS)
        tap = PendingTap(f"{chat.id}{serial:0{_TAP_SERIAL_DIGITS}}", message_id, data, self._clock())
        chat.add_tap(tap)
        return tap

    def close_tap(self, tap_id: str) -> TelegramChat | None:
        """Mark a tap as answered and return its user's chat, or None if it is unknown or too old."""
        try:
            chat = self.chats[int(tap_id[:-_TAP_SERIAL_DIGITS])]
            tap = chat.open_taps[tap_id]
        except (KeyError, ValueError):
            return None
        if self._clock() - tap.made_at >= TAP_LIFETIME:
            return None
        del chat.open_taps[tap_id]
        return chat
