"""/privacy, /forget and their buttons."""

from functools import partial

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from bot.intake.turn import Job, Turn
from bot.privacy import pages
from bot.routers.dialog import show_current_card
from bot.routers.reading import in_private, read_command
from dialogs.events import Command


def make_router() -> Router:
    router = Router(name="privacy")
    router.message.register(_on_message, in_private)
    router.callback_query.register(_on_tap, in_private)
    return router


async def _on_message(message: Message) -> Job:
    match read_command(message):
        case Command("privacy"):
            return _privacy
        case Command("forget", argument):
            return partial(pages.ask_to_forget, argument=argument)
    raise SkipHandler


async def _on_tap(tap: CallbackQuery) -> Job:
    if not (tap.data and tap.data.startswith(pages.PREFIX)):
        raise SkipHandler
    return partial(pages.hear_tap, tap.data)


def _privacy(turn: Turn) -> None:
    pages.show_privacy(turn)
    # Asking what is held must not itself begin a dialog.
    if turn.store.chats.dialog(turn.origin.chat_id):
        show_current_card(turn)
