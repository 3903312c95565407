"""/tariffs. The gate checks the command; taps and documents are checked here."""

from functools import partial

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from bot.channels.telegram.commands import may_use
from bot.intake.turn import Job, Turn
from bot.routers.dialog import converse
from bot.routers.reading import in_private, read_command, read_message
from bot.tariffs import chat
from bot.tariffs.screens import PREFIX

COMMAND = "tariffs"
# Only .xlsx can be read. The others are taken so that their sender is told how to save the file.
_SPREADSHEETS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers")


def make_router() -> Router:
    router = Router(name=COMMAND)
    router.message.register(_on_message, in_private)
    router.callback_query.register(_on_tap, in_private)
    return router


async def _on_message(message: Message) -> Job:
    if (command := read_command(message)) and command.name == COMMAND:
        return partial(chat.guarded, chat.command)
    document = message.document
    if document and (document.file_name or "").lower().endswith(_SPREADSHEETS):
        take = partial(chat.take_workbook, document.file_id, document.file_size or 0)
        return partial(_if_allowed, take, partial(converse, read_message(message)))
    raise SkipHandler


async def _on_tap(tap: CallbackQuery) -> Job:
    if not (tap.data and tap.data.startswith(PREFIX)):
        raise SkipHandler
    return partial(_if_allowed, partial(chat.hear_tap, tap.data), _refuse)


def _if_allowed(job: Job, otherwise: Job, turn: Turn) -> None:
    if may_use(turn.context.role, COMMAND):
        chat.guarded(job, turn)
    else:
        otherwise(turn)


def _refuse(turn: Turn) -> None:
    turn.toast(turn.t("desk-admins-only"))
