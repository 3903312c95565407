"""Sends relayed files, and takes relayed messages back.

A file goes by its id, not by `copyMessage`. That names no author either, works after the original is deleted,
carries none of the author's links and mentions, and sends an album whole or not at all.
"""

from base64 import b64decode
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from aiogram import methods as aiogram_methods
from aiogram import types

from bot.agency.attachments import Media
from bot.channels.telegram import methods, render
from bot.channels.telegram.api import Api, Forbidden, OpenFile, Rejected, transfer_seconds
from bot.runtime.channel import OutgoingFile
from dialogs.screen import Screen

ALBUMS = (frozenset({Media.PHOTO, Media.VIDEO}), frozenset({Media.FILE}), frozenset({Media.AUDIO}))

# The method for each kind of file, and Telegram's name for that kind.
_KINDS: dict[Media, tuple[Any, str]] = {
    Media.PHOTO: (methods.SendPhoto, "photo"),
    Media.FILE: (methods.SendDocument, "document"),
    Media.VOICE: (methods.SendVoice, "voice"),
    Media.VIDEO: (methods.SendVideo, "video"),
    Media.VIDEO_NOTE: (methods.SendVideoNote, "video_note"),
    Media.AUDIO: (methods.SendAudio, "audio"),
}
_IN_ALBUM: dict[Media, Any] = {
    Media.PHOTO: types.InputMediaPhoto,
    Media.FILE: types.InputMediaDocument,
    Media.VIDEO: types.InputMediaVideo,
    Media.AUDIO: types.InputMediaAudio,
}
# A PNG of one grey dot.
_BLANK = b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGM4AQAAygDJmcpdfgAAAABJRU5ErkJggg=="
)


async def send_attachments(
    api: Api, place: dict[str, Any], files: Sequence[OutgoingFile], caption: Screen | None
) -> list[str]:
    """`place` has the method's fields that say where to send."""
    kinds = [file.attachment.media for file in files]
    try:
        return await _send(api, place, files, kinds, caption)
    except Rejected as error:
        # Another channel's photo or recording may be of a size or format that Telegram takes only as a file.
        if isinstance(error, Forbidden) or set(kinds) == {Media.FILE} or not all(x.content for x in files):
            raise
    return await _send(api, place, files, [Media.FILE] * len(files), caption)


async def _send(
    api: Api, place: dict[str, Any], files: Sequence[OutgoingFile], kinds: list[Media], caption: Screen | None
) -> list[str]:
    given = [OpenFile(x.content, x.attachment.name) if x.content else x.attachment.reference for x in files]
    seconds = transfer_seconds(sum(x.size for x in given if isinstance(x, OpenFile)))
    if len(files) > 1:
        media = [_IN_ALBUM[x](type=_KINDS[x][1], media=file) for x, file in zip(kinds, given, strict=True)]
        return [
            str(x.message_id) for x in await api.call(methods.SendMediaGroup(media=media, **place), seconds)
        ]
    method, field = _KINDS[kinds[0]]
    if caption:
        keyboard = render.inline_keyboard(caption)
        place = place | {"caption": render.to_html(caption), "parse_mode": "HTML", "reply_markup": keyboard}
    return [str((await api.call(method(**{field: given[0]}, **place), seconds)).message_id)]


async def withdraw(api: Api, chat_id: int, message_id: int, notice: str, media: Media | None) -> None:
    """After 48 hours a message can only be edited, and a voice note or a round video stays even so."""
    message: dict[str, Any] = {"chat_id": chat_id, "message_id": message_id}
    try:
        await api.call(aiogram_methods.DeleteMessage(**message))
        return
    except Rejected as error:
        if not error.says("message can't be deleted"):
            raise
    if media is None:
        await api.call(methods.EditMessageText(text=notice, **message))
        return
    # In an album, a photo can replace only a photo or a video, and a file only a file.
    blank = _IN_ALBUM[Media.PHOTO if media in ALBUMS[0] else Media.FILE]
    with suppress(Rejected):
        file = blank(media=types.BufferedInputFile(_BLANK, "removed.png"), caption=notice)
        await api.call(methods.EditMessageMedia(media=file, **message))
        return
    await api.call(methods.EditMessageCaption(caption=notice, **message))
