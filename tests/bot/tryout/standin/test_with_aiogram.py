"""A real client library understands the stand-in's answers."""

import pytest
from aiogram import Bot, exceptions, types
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer


@pytest.fixture
async def bot(api):
    async with Bot(api.token, AiohttpSession(api=TelegramAPIServer.from_base(api.url))) as bot:
        yield bot


async def test_a_card_is_sent_tapped_edited_and_deleted(bot, user):
    assert (await bot.get_me()).username == "quote_tryout_bot"
    button = types.InlineKeyboardButton(text="Далее", callback_data="next", style="primary")
    markup = types.InlineKeyboardMarkup(inline_keyboard=[[button]])
    sent = await bot.send_message(user.id, "<b>Шаг 1</b>", parse_mode="HTML", reply_markup=markup)
    assert sent.html_text == "<b>Шаг 1</b>"
    card = user.last
    user.tap(card, "Далее")
    [update] = await bot.get_updates()
    await update.callback_query.answer("Готово")
    assert (await update.callback_query.message.edit_text("Шаг 2")).text == card.text == "Шаг 2"
    assert user.toasts == ["Готово"]

    await sent.delete()
    user.tap_data(card, "next")
    [update] = await bot.get_updates(offset=update.update_id + 1)
    assert isinstance(update.callback_query.message, types.InaccessibleMessage)


async def test_everything_a_user_does_parses(bot, user):
    user.edit(user.send("/start"), "5 млн")
    user.share_contact("79001234567")
    user.send_sticker()
    user.send_voice()
    user.send_photo()
    user.block()
    user.unblock()
    *messages, blocked, unblocked = (update.event for update in await bot.get_updates())
    kinds = [message.content_type for message in messages]
    assert kinds == ["text", "text", "contact", "sticker", "voice", "photo"]
    assert (blocked.new_chat_member.status, unblocked.new_chat_member.status) == ("kicked", "member")


async def test_the_profile_round_trips(bot, user):
    scope = types.BotCommandScopeAllPrivateChats()
    await bot.set_my_commands([types.BotCommand(command="start", description="Начать")], scope=scope)
    await bot.set_my_description("Считает полис", language_code="ru")
    assert [command.command for command in await bot.get_my_commands(scope=scope)] == ["start"]
    assert user.bot_description == "Считает полис"
    assert (await bot.get_webhook_info()).url == ""


async def test_refusals_become_the_usual_exceptions(api, bot, user):
    api.fail_next("sendMessage", 429, "Too Many Requests: retry after 2", retry_after=2)
    with pytest.raises(exceptions.TelegramRetryAfter):
        await bot.send_message(user.id, "a")
    with pytest.raises(exceptions.TelegramBadRequest, match="chat not found"):
        await bot.send_message(7, "a")
    user.block()
    with pytest.raises(exceptions.TelegramForbiddenError):
        await bot.send_message(user.id, "a")
