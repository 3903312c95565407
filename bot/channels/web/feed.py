"""A visitor's messages: stored as the JSON that the page gets, and put together into its state."""

from collections.abc import Iterable, Mapping, Sequence

from pydantic_core import from_json, to_json

from bot.agency.people import Chat, Identity
from bot.channels.web import masking
from bot.channels.web.options import NAME
from bot.channels.web.render import render
from bot.runtime.hosted_chats import HostedChats, MessageKind, VisitorFile, VisitorMessage
from dialogs.screen import Screen, paragraph

_AUTHORS = {MessageKind.CARD.value: MessageKind.BOT.value}


class Feed:
    """Its methods use the database, so they run inside `HostedChats.read` or `write`."""

    def __init__(self, chats: HostedChats) -> None:
        self._chats = chats
        self._visitors = chats.visitors

    def add(
        self, chat: str, kind: MessageKind, screen: Screen | None, file: VisitorFile | None = None
    ) -> int | None:
        """Return the message's id, or None if the visitor is gone."""
        content = masking.masked(content_of(screen, file), self._chats.phones(chat))
        return self._visitors.add_message(chat, kind, content, self._chats.clock(), file and file.id)

    def edit(self, chat: str, message_id: int, screen: Screen) -> bool:
        content = masking.masked(content_of(screen), self._chats.phones(chat))
        return self._visitors.edit_message(chat, message_id, kind_of(screen), content, self._chats.clock())

    def copy_written(self, chat: str) -> None:
        """Add what the visitor has written to an agent. Only the desk knows which texts those were."""
        for message in self._chats.claim_written(chat):
            for attached in message.attachments:
                self.add(chat, MessageKind.VISITOR, None, self._chats.files.get(attached.reference))
            if text := masking.masked(message.text, masking.phones_in(message.text)):
                self.add(chat, MessageKind.VISITOR, Screen([paragraph(text)]))

    def has_card(self, chat: str) -> bool:
        return any(x.kind == MessageKind.CARD for x in self._visitors.messages(chat))

    def same_button(self, chat: str, data: str) -> tuple[int, str] | None:
        """Return the card and data of the visitor's button that matches one of the card for strangers."""
        for message in self._visitors.messages(chat):
            rows = from_json(message.content)["screen"]["buttons"] if message.kind == MessageKind.CARD else ()
            for own in (button.get("data", "") for row in rows for button in row):
                if own and own.partition(":")[2] == data.partition(":")[2]:
                    return message.id, own
        return None

    def state(
        self, chat: str, language: str, extra: Mapping[str, object], typed: str = "", since: int = 0
    ) -> bytes | None:
        """Return None if the visitor is gone. Messages after `since` show a phone that is in `typed`."""
        if not (visitor := self._visitors.get(chat)):
            return None
        leads, messages = self._visitors.leads(chat), self._visitors.messages(chat)
        if typed and (phones := [x.phone for x in leads if x.phone]):
            messages = [
                x._replace(content=masking.revealed(x.content, phones, typed)) if x.id > since else x
                for x in messages
            ]
        fields = {
            "seq": visitor.seq,
            "language": self._chats.chosen_language(Identity(NAME, chat)) or language,
            "leads": len(leads),
            "awaits": bool(leads) or self._chats.is_waiting(Chat(NAME, chat)),
        }
        return _state(messages, {**fields, **extra})


def strangers_state(
    card: Screen, language: str, now: float, extra: Mapping[str, object], said: Iterable[str] = ()
) -> bytes:
    """Return the state of somebody of whom nothing is stored. `said` has the contents of earlier messages."""
    parts = [*((MessageKind.BOT, x) for x in said), (MessageKind.CARD, content_of(card))]
    messages = [VisitorMessage(n, kind, int(now), content) for n, (kind, content) in enumerate(parts, 1)]
    return _state(messages, {"seq": 0, "language": language, "leads": 0, "awaits": False, **extra})


def content_of(screen: Screen | None, file: VisitorFile | None = None) -> str:
    return to_json({"screen": screen and render(screen), "file": file and file._asdict()}).decode()


def kind_of(screen: Screen) -> MessageKind:
    return MessageKind.CARD if screen.info and screen.info.step else MessageKind.BOT


def _state(messages: Sequence[VisitorMessage], fields: Mapping[str, object]) -> bytes:
    """The contents are JSON already, and are joined without being parsed."""
    card = max((x.id for x in messages if x.kind == MessageKind.CARD), default=None)
    shown = ",".join(
        f'{{"id":{x.id},"from":"{_AUTHORS.get(x.kind, x.kind)}","at":{x.at},{x.content[1:]}'
        for x in messages
        # The last card is deleted a moment after the new one comes.
        if x.kind != MessageKind.CARD or x.id == card
    )
    return b'{"messages":[%s],%s' % (shown.encode(), to_json({"card": card, **fields})[1:])
