"""What comes before and after every job in a private chat, whichever router chose it."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any

from aiogram.dispatcher.event.bases import UNHANDLED
from aiogram.types import TelegramObject, Update

from bot.channels.telegram.commands import may_use
from bot.desk import answers
from bot.desk.buttons import Denied
from bot.desk.membership import greet
from bot.intake.turn import Job, Turn
from bot.routers.dialog import show_current_card
from bot.routers.reading import read_command
from dialogs.screen import Screen, paragraph


async def gate(
    handler: Callable[[TelegramObject, dict[str, Any]], Awaitable[Any]],
    update: TelegramObject,
    data: dict[str, Any],
) -> Any:
    job = await handler(update, data)
    if job is None or job is UNHANDLED or not isinstance(update, Update):
        return job
    return partial(_guarded, update, job) if update.message or update.callback_query else job


def _guarded(update: Update, job: Job, turn: Turn) -> None:
    if not turn.origin.is_private:
        job(turn)
        return
    try:
        _run(update, job, turn)
    except Denied as denied:
        turn.send(Screen([paragraph(str(denied))]))
        if not turn.context.role.is_staff:
            show_current_card(turn)
    greet(turn)


def _run(update: Update, job: Job, turn: Turn) -> None:
    """A question of the desk's gets the next message. A command or a tap withdraws it."""
    message, role, chat_id = update.message, turn.context.role, turn.origin.chat_id
    command = read_command(message) if message else None
    if prompt := turn.store.prompts.get(chat_id, turn.now) if role.is_staff else None:
        turn.store.prompts.drop(chat_id)
    if command and not may_use(role, command.name):
        raise Denied(turn.t("desk-admins-only" if role.is_staff else "desk-staff-only"))
    if prompt and command and command.name == "cancel":
        answers.cancel(turn, prompt)
    elif prompt and message and not command:
        answers.hear_answer(turn, prompt, message.text or "")
    else:
        job(turn)
