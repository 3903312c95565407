"""Groups that the bot is in, and their forum topics. Every user of the stand-in is a member."""

from bot.tryout.standin.chats import Message, TelegramChat, TopicState
from bot.tryout.standin.state import ServerState
from bot.tryout.standin.wire import Json

_SUPERGROUP_IDS = -(10**12)
# Who acts when a test names nobody.
_OWNER: Json = {"id": 777, "is_bot": False, "first_name": "Owner"}
# Later servers add can_send_welcome_messages.
_ADMINISTRATOR: Json = {
    "status": "administrator",
    "can_be_edited": False,
    "is_anonymous": False,
    "can_manage_chat": True,
    "can_change_info": True,
    "can_delete_messages": True,
    "can_invite_users": True,
    "can_restrict_members": True,
    "can_pin_messages": True,
    "can_promote_members": False,
    "can_manage_video_chats": True,
    "can_post_stories": False,
    "can_edit_stories": False,
    "can_delete_stories": False,
}


class Group:
    def __init__(self, state: ServerState, group_id: int, title: str) -> None:
        if group_id >= 0:
            raise ValueError("A group's id is negative")
        self._state = state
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
        return self._state.profile.menu(self.id, "")

    def kick_bot(self) -> None:
        self._state.set_blocked(self.chat, _OWNER, blocked=True)

    def add_bot(self) -> None:
        self._state.set_blocked(self.chat, _OWNER, blocked=False)

    def promote_bot(self) -> None:
        """Make the bot an administrator, with the rights that Bot API server 10.0 lists."""
        self._state.set_membership(self.chat, _OWNER, _ADMINISTRATOR)

    def upgrade(self, *, old_messages_editable: bool = False) -> int:
        """Turn the group into a supergroup, and return its new id.

        The old messages stay in the old chat: taps on them carry the old id, and edits are refused
        unless `old_messages_editable` is set.
        """
        old = self.chat
        if old.info["type"] != "group":
            raise ValueError("It is a supergroup already")
        self._open(_SUPERGROUP_IDS + old.id)
        old.migrated_to, old.editable_after_upgrade = self.id, old_messages_editable
        self._state.post_service_message(old, _OWNER, {"migrate_to_chat_id": self.id})
        self._state.post_service_message(self.chat, _OWNER, {"migrate_from_chat_id": old.id})
        return self.id

    def topic(self, name: str = "Заявки") -> "ForumTopic":
        """Create a topic, which makes the supergroup a forum."""
        if self.chat.info["type"] != "supergroup":
            raise ValueError("Only a supergroup can have topics")
        self.chat.info = self.chat.info | {"is_forum": True}
        created = {"forum_topic_created": {"name": name, "icon_color": 0x6FB9F0}}
        message = Message(next(self._state.message_ids), _OWNER, attachment=created)
        message.topic_id = message.id
        self.chat.topics[message.id] = TopicState(message)
        self.chat.add(message)
        self._state.updates.publish("message", self.chat.to_json(message))
        return ForumTopic(self._state, self.chat, message.id)

    def _open(self, chat_id: int) -> None:
        kind = "supergroup" if chat_id < _SUPERGROUP_IDS else "group"
        self.chat = self._state.chats[chat_id] = TelegramChat(
            {"id": chat_id, "type": kind, "title": self._title}
        )


class ForumTopic:
    def __init__(self, state: ServerState, chat: TelegramChat, topic_id: int) -> None:
        self._state = state
        self.chat = chat
        self.id = topic_id

    @property
    def messages(self) -> list[Message]:
        return [message for message in self.chat.messages.values() if message.topic_id == self.id]

    @property
    def last(self) -> Message | None:
        """The bot's newest message in the topic."""
        return next((message for message in reversed(self.messages) if message.from_bot), None)

    def close(self) -> None:
        """Refuse new messages. The old ones can still be tapped and edited."""
        self._set_closed("forum_topic_closed", closed=True)

    def reopen(self) -> None:
        self._set_closed("forum_topic_reopened", closed=False)

    def delete(self) -> None:
        """Delete the topic with its messages. Telegram does not tell the bot."""
        for message in self.messages:
            self.chat.delete(message)
        del self.chat.topics[self.id]

    def _set_closed(self, event: str, *, closed: bool) -> None:
        self.chat.topics[self.id].closed = closed
        content = {"message_thread_id": self.id, "is_topic_message": True, event: {}}
        self._state.post_service_message(self.chat, _OWNER, content)
