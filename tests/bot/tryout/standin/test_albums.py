"""Files sent by their ids, albums and replies, by the rules that aiogram's docstrings give."""

import pytest
from aiogram import Bot
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.exceptions import TelegramBadRequest
from aiogram.types import InputMediaDocument, InputMediaPhoto, ReplyParameters, Update

from bot.tryout.standin.files import MEDIA_FIELDS, File


@pytest.fixture
async def bot(api):
    async with AiohttpSession(api=TelegramAPIServer.from_base(api.url)) as session:
        yield Bot(api.token, session)


def test_what_a_user_sends_is_valid_for_aiogram(api):
    user, other = api.user(), api.user(2)
    first = user.send_album([File("a.bin", b"a", kind) for kind in MEDIA_FIELDS], "Дом")[0]
    user.edit(first, "Дача")
    user.send_voice(reply_to=first)
    other.send("a", reply_to=first)
    other.forward(first)
    *album, edit, reply, external, forward = (Update.model_validate(x).event for x in api.updates)
    assert len(album) == 6 and len({x.media_group_id for x in album}) == 1
    assert (edit.caption, reply.reply_to_message.message_id) == ("Дача", first.id)
    assert (external.reply_to_message, external.external_reply.message_id) == (None, None)
    assert forward.forward_origin.sender_user.id == user.id


async def test_a_file_keeps_its_kind_and_an_album_is_of_two_to_ten_that_mix(api, bot):
    user = api.user()
    photo = InputMediaPhoto(media=user.send_photo().file.id)
    document = InputMediaDocument(media=user.send_document("a.pdf", b"a").file.id)
    for media in ([photo], [photo] * 11, [photo, document], [photo, InputMediaPhoto(media=document.media)]):
        with pytest.raises(TelegramBadRequest):
            await bot.send_media_group(user.id, media)
    assert user.files == []
    first, _ = await bot.send_media_group(user.id, [photo] * 2)
    with pytest.raises(TelegramBadRequest, match="album"):
        await bot.edit_message_media(document, chat_id=user.id, message_id=first.message_id)


async def test_a_reply_to_a_deleted_message_needs_leave(api, bot):
    user = api.user()
    with pytest.raises(TelegramBadRequest, match="not found"):
        await bot.send_message(user.id, "a", reply_parameters=ReplyParameters(message_id=1))
    lenient = ReplyParameters(message_id=1, allow_sending_without_reply=True)
    assert (await bot.send_message(user.id, "a", reply_parameters=lenient)).reply_to_message is None
