"""A group that the bot has been added to. Every user of the stand-in is a member."""

import time

from bot.tryout.standin.chats import Chat, Message
from bot.tryout.standin.wire import Json
from bot.tryout.standin.world import World

_SUPERGROUP_IDS = -(10**12)
# Who acts when a test names nobody.
_OWNER: Json = {"id": 777, "is_bot": False, "first_name": "Owner"}


class Group:
    def __init__(self, world: World, group_id: int, title: str) -> None:
        if group_id >= 0:
            raise ValueError("A group's id is negative")
        self._world = world
        self._title = title
        self._open(group_id)

    @property
    def id(self) -> int:
        return self.chat.id

    @property
    def messages(self) -> list[Message]:
        return list(self.chat.messages.values())

    @property
    def last(self) -> Message | None:
        """The bot's newest message."""
        return self.chat.last_from_bot

    @property
    def commands(self) -> list[Json]:
        """The menu of an ordinary member whose language has no menu of its own."""
        return self._world.profile.menu(self.id, "")

    def kick_bot(self) -> None:
        self._world.set_blocked(self.chat, _OWNER, blocked=True)

    def add_bot(self) -> None:
        self._world.set_blocked(self.chat, _OWNER, blocked=False)

    def upgrade(self) -> int:
        """Turns the group into a supergroup, and returns its new id. The old messages stay behind."""
        old = self.chat
        if old.info["type"] != "group":
            raise ValueError("It is a supergroup already")
        self._open(_SUPERGROUP_IDS + old.id)
        old.migrated_to = self.id
        for chat, note in (
            (old, {"migrate_to_chat_id": self.id}),
            (self.chat, {"migrate_from_chat_id": old.id}),
        ):
            service = {"message_id": next(self._world.message_ids), "date": int(time.time()), "from": _OWNER}
            self._world.updates.publish("message", service | {"chat": chat.info} | note)
        return self.id

    def _open(self, chat_id: int) -> None:
        kind = "supergroup" if chat_id < _SUPERGROUP_IDS else "group"
        self.chat = self._world.chats[chat_id] = Chat({"id": chat_id, "type": kind, "title": self._title})
