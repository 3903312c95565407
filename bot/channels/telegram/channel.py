"""The Telegram channel."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path
from typing import Any, NoReturn
from urllib.parse import quote

from aiogram import enums, methods, types

from bot.agency.attachments import Media
from bot.agency.people import Chat
from bot.channels.telegram import attachments, render
from bot.channels.telegram.api import TIMEOUT_SECONDS, Api, OpenFile, Rejected, transfer_seconds
from bot.channels.telegram.conflicts import TokenConflict
from bot.channels.telegram.methods import (
    EditMessageMedia,
    EditMessageReplyMarkup,
    EditMessageText,
    SendDocument,
    SendMessage,
    SendPhoto,
    Template,
)
from bot.channels.telegram.options import NAME, TelegramOptions
from bot.channels.telegram.polling import poll
from bot.channels.telegram.profile import commands, publish_profile
from bot.channels.telegram.retry import call_until_answered
from bot.channels.telegram.updates import Json, read_update
from bot.channels.telegram.webhook import receive_by_webhook
from bot.desk.menu import BotProfile
from bot.desk.outgoing import MenuItem, Suggestions
from bot.desk.transaction import BotAccount
from bot.runtime.channel import (
    Abilities,
    FileTooLarge,
    MessageGone,
    OutgoingFile,
    Pace,
    Take,
    Undeliverable,
    Upload,
)
from bot.runtime.vitals import Reception
from dialogs.screen import Screen

# Telegram lets short bursts pass. This one takes a brisk client from /start to a lead with no wait.
PRIVATE_PACE = Pace(interval=1.0, burst=18)
# Together, Telegram's 20 a minute in a group.
GROUP_PACE = Pace(interval=4.0, burst=5)
# A client is waiting for the card, which can go as text instead.
PICTURE_SECONDS = 10

_AS_HTML: dict[str, Any] = {
    "parse_mode": "HTML",
    "link_preview_options": types.LinkPreviewOptions(is_disabled=True),
}
_SEND_TEXT = Template(SendMessage(chat_id=0, text="", **_AS_HTML))
_EDIT_TEXT = Template(EditMessageText(text="", **_AS_HTML))
_DELETE = Template(methods.DeleteMessage(chat_id=0, message_id=0))
_ANSWER_TAP = Template(methods.AnswerCallbackQuery(callback_query_id=""))
_NOT_EDITABLE = (
    "message to edit not found",
    "message can't be edited",
    "message_id_invalid",
    # A text can be edited into a photo, but never a photo into a text.
    "no text in the message to edit",
    # An old self-hosted server can do neither.
    "no media in the message to edit",
)


class TelegramChannel:
    """Implements `bot.runtime.channel.Channel`."""

    name = NAME
    abilities = Abilities(
        edits_in_place=True,
        asks_for_contact=True,
        folds_text=True,
        shows_tables=False,
        max_text_length=4096,
        max_caption_length=1024,
        max_file_bytes=50 * 2**20,
        albums=attachments.ALBUMS,
    )

    def __init__(self, options: TelegramOptions, clock: Callable[[], float]) -> None:
        self.messages_a_second = options.messages_a_second
        self._webhook = options.webhook
        self._api = Api(options)
        self._clock = clock
        self._username = ""

    def pace(self, chat: Chat) -> Pace:
        return GROUP_PACE if chat.id.startswith("-") else PRIVATE_PACE

    @asynccontextmanager
    async def connect(self, reception: Reception) -> AsyncIterator[BotAccount]:
        async with self._api:
            bot = await call_until_answered(self._api, reception, methods.GetMe())
            reception.worked()
            self._username = bot.username or ""
            yield BotAccount(str(bot.id), self._username, f"https://t.me/{self._username}?start=")

    async def receive(self, take: Take, reception: Reception) -> NoReturn:
        store, conflict = partial(self._store_updates, take), TokenConflict(self._clock)
        if self._webhook:
            await receive_by_webhook(self._api, self._webhook, store, reception, conflict)
        await poll(self._api, store, reception, conflict)

    async def _store_updates(self, take: Take, updates: list[Json]) -> list[int]:
        events = [event for update in updates if (event := read_update(update, self._username))]
        return [int(event.key) for event in await take(events)] if events else []

    async def publish(self, profiles: Sequence[BotProfile]) -> None:
        await publish_profile(self._api, profiles)

    async def send(
        self,
        chat: Chat,
        screen: Screen,
        *,
        silently: bool = False,
        picture: bytes = b"",
        reply_to: str | None = None,
    ) -> str:
        common = _place(chat, reply_to) | {
            "reply_markup": render.keyboard(screen),
            "disable_notification": silently or None,
        }
        html = render.to_html(screen)
        method = (
            SendPhoto(photo=_photo(picture), caption=html, parse_mode="HTML", **common)
            if picture
            else _SEND_TEXT(text=html, **common)
        )
        return str((await self._api.call(method, _seconds(picture))).message_id)

    async def edit(self, chat: Chat, external_id: str, screen: Screen, *, picture: bytes = b"") -> None:
        common: dict[str, Any] = {
            "chat_id": int(chat.id),
            "message_id": int(external_id),
            "reply_markup": render.inline_keyboard(screen),
        }
        html = render.to_html(screen)
        if picture:
            media = types.InputMediaPhoto(media=_photo(picture), caption=html, parse_mode="HTML")
            method: EditMessageMedia | EditMessageText = EditMessageMedia(media=media, **common)
        else:
            method = _EDIT_TEXT(text=html, **common)
        try:
            await self._api.call(method, _seconds(picture))
        except Rejected as error:
            if error.says(*_NOT_EDITABLE):
                raise MessageGone(str(error)) from None
            if not error.says("message is not modified"):
                raise

    async def delete(self, chat: Chat, external_id: str) -> None:
        chat_id, message_id = int(chat.id), int(external_id)
        try:
            await self._api.call(_DELETE(chat_id=chat_id, message_id=message_id))
        except Rejected as error:
            # After 48 hours a message can only be edited.
            if not error.says("message can't be deleted"):
                raise
            await self._api.call(EditMessageReplyMarkup(chat_id=chat_id, message_id=message_id))

    async def send_file(self, chat: Chat, upload: Upload) -> None:
        file, chat_id, topic, caption = (
            OpenFile(upload.file, upload.name),
            int(chat.id),
            _topic(chat),
            upload.caption,
        )
        if upload.is_picture:
            method: SendPhoto | SendDocument = SendPhoto(
                chat_id=chat_id, message_thread_id=topic, photo=file, caption=caption
            )
        else:
            method = SendDocument(chat_id=chat_id, message_thread_id=topic, document=file, caption=caption)
        await self._api.call(method, transfer_seconds(file.size))

    async def send_attachments(
        self,
        chat: Chat,
        files: Sequence[OutgoingFile],
        caption: Screen | None,
        *,
        reply_to: str | None = None,
    ) -> list[str]:
        return await attachments.send_attachments(self._api, _place(chat, reply_to), files, caption)

    async def withdraw(self, chat: Chat, external_id: str, notice: str, media: Media | None) -> None:
        await attachments.withdraw(self._api, int(chat.id), int(external_id), notice, media)

    async def fetch_file(self, reference: str, max_bytes: int) -> bytes:
        path = (await self._api.call(methods.GetFile(file_id=reference))).file_path or ""
        # A self-hosted server in local mode serves no files, and gives their paths on its disk instead.
        if Path(path).is_absolute():
            return await asyncio.to_thread(_read_local_file, Path(path), max_bytes)
        return await self._api.download(quote(path), max_bytes)

    async def set_menu(self, chat: Chat, menu: Sequence[MenuItem]) -> None:
        scope = types.BotCommandScopeChat(type=enums.BotCommandScopeType.CHAT, chat_id=int(chat.id))
        if menu:
            await self._api.call(methods.SetMyCommands(commands=commands(menu), scope=scope))
        else:
            await self._api.call(methods.DeleteMyCommands(scope=scope))

    async def answer_tap(self, answer_to: str, toast: str) -> None:
        await self._api.call(_ANSWER_TAP(callback_query_id=answer_to, text=toast or None))

    async def answer_query(self, answer_to: str, suggestions: Suggestions) -> None:
        hint = types.InlineQueryResultsButton(text=suggestions.hint, start_parameter=suggestions.payload)
        method = methods.AnswerInlineQuery(
            inline_query_id=answer_to,
            results=[render.article(str(index), item) for index, item in enumerate(suggestions.items)],
            button=hint if suggestions.hint else None,
            # Rights, language and tariffs may change at any moment.
            is_personal=True,
            cache_time=0,
        )
        await self._api.call(method)


def _seconds(picture: bytes) -> int:
    return PICTURE_SECONDS if picture else TIMEOUT_SECONDS


def _photo(picture: bytes) -> types.BufferedInputFile:
    return types.BufferedInputFile(picture, "table.png")


def _place(chat: Chat, reply_to: str | None) -> dict[str, Any]:
    place: dict[str, Any] = {"chat_id": int(chat.id), "message_thread_id": _topic(chat)}
    if reply_to:
        place["reply_parameters"] = types.ReplyParameters(
            message_id=int(reply_to), allow_sending_without_reply=True
        )
    return place


def _topic(chat: Chat) -> int | None:
    return int(chat.topic) if chat.topic else None


def _read_local_file(path: Path, max_bytes: int) -> bytes:
    # The path holds the token, so no message repeats it.
    advice = "Let the bot read the Bot API server's folder, under the same path"
    try:
        if not path.is_file():
            raise Undeliverable(f"the file is not on this disk. {advice}")
        with path.open("rb") as file:
            content = file.read(max_bytes + 1)
    except OSError as error:
        raise Undeliverable(f"{error.strerror}. {advice}") from None
    if len(content) > max_bytes:
        raise FileTooLarge
    return content
