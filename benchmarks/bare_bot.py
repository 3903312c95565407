"""The peer: a stock aiogram bot that answers a tap and edits a six-button card. Takes a URL and a token."""

import asyncio
import sys
from itertools import count

from aiogram import Bot, Dispatcher
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.types import CallbackQuery, InlineKeyboardButton, InlineKeyboardMarkup, Message

KEYBOARD = InlineKeyboardMarkup(
    inline_keyboard=[
        [InlineKeyboardButton(text=f"Вариант {n}", callback_data=f"option:{n}") for n in (row, row + 1)]
        for row in (1, 3, 5)
    ]
)

dispatcher = Dispatcher()
# Telegram refuses an edit that changes nothing.
_taps = count(1)


@dispatcher.message()
async def show_card(message: Message) -> None:
    await message.answer("Выберите вариант", reply_markup=KEYBOARD)


@dispatcher.callback_query()
async def edit_card(tap: CallbackQuery) -> None:
    assert isinstance(tap.message, Message)
    await tap.answer()
    await tap.message.edit_text(f"Нажатие {next(_taps)}: {tap.data}", reply_markup=KEYBOARD)


if __name__ == "__main__":
    url, token = sys.argv[1:]
    asyncio.run(dispatcher.start_polling(Bot(token, AiohttpSession(api=TelegramAPIServer.from_base(url)))))
