"""What a handler's job works with."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from aiogram.dispatcher.middlewares.user_context import UserContextMiddleware
from aiogram.types import Update

from bot.app.settings import Settings
from bot.channels.telegram.api import Json, encode
from bot.channels.telegram.render import message_body
from bot.documents.recipes import MAKERS, Recipe
from bot.intake.allowances import allow_file
from bot.intake.post import Post
from bot.storage import Store
from bot.storage.outbox import Kind
from dialogs.context import Context
from dialogs.screen import Screen, paragraph


@dataclass(frozen=True, slots=True, repr=False)
class Origin:
    """Who sent an update, and from where. With no chat, as in an inline query, it is the user's own."""

    user_id: int
    name: str
    username: str | None
    language_code: str | None
    chat_id: int
    is_private: bool
    tap_id: str | None
    tapped_id: int | None

    @classmethod
    def of(cls, update: Update) -> Self | None:
        found = UserContextMiddleware.resolve_event_context(update)
        user, chat, tap = found.user, found.chat, update.callback_query
        if user is None:
            return None
        return cls(
            user_id=user.id,
            name=user.full_name,
            username=user.username,
            language_code=user.language_code,
            chat_id=chat.id if chat else user.id,
            is_private=chat is not None and chat.type == "private",
            tap_id=tap.id if tap else None,
            tapped_id=tap.message.message_id if tap and tap.message else None,
        )


class Turn(Post):
    """One update, inside its transaction. The context is its sender's."""

    def __init__(self, store: Store, settings: Settings, context: Context, origin: Origin) -> None:
        super().__init__(store, settings, context)
        self.origin = origin
        self._toast = ""

    def send(self, screen: Screen) -> None:
        """A message that stays, in the chat that the update came from."""
        self.send_to(self.origin.chat_id, screen)

    def say(self, text: str) -> None:
        """To the sender alone: a message in their own chat, and in a group at most a toast."""
        if self.origin.is_private:
            self.send(Screen([paragraph(text)]))
        else:
            self.toast(text)

    def send_file(self, maker: str, args: Json, caption: str = "", chat_id: int | None = None) -> None:
        """A file that one of MAKERS makes later, from `args` and the database. The caption is plain text."""
        allow_file(self, self.origin.user_id)
        recipe = Recipe(maker, args, caption, self.context.language).to_json()
        self.store.outbox.add(
            chat_id or self.origin.chat_id, Kind.FILE, MAKERS[maker].method, recipe, self.now
        )

    def show_card(self, screen: Screen) -> None:
        """In place after a tap on the card; else at the bottom of the chat, and the old card goes."""
        chat_id, tapped_id = self.origin.chat_id, self.origin.tapped_id
        # Kept with the chat, the need for a new message outlives this entry's replacement.
        self.store.chats.retire_card(chat_id, unless_id=tapped_id)
        kind = Kind.KEYS_CARD if screen.contact_keys or screen.removes_keys else Kind.CARD
        self.store.outbox.add(
            chat_id, kind, "sendMessage", message_body(chat_id, screen), self.now, tapped_id
        )

    def toast(self, text: str) -> None:
        """Shown only if the update is a tap."""
        self._toast = text

    def answer_tap(self) -> None:
        """The intake calls it after every job."""
        if self.origin.tap_id is not None:
            text = {"text": self._toast} if self._toast else {}
            body = encode({"callback_query_id": self.origin.tap_id, **text})
            self.store.outbox.add(None, Kind.ANSWER, "answerCallbackQuery", body, self.now)


# What a handler returns. It is synchronous, and runs again if its batch could not be committed.
Job = Callable[[Turn], None]
