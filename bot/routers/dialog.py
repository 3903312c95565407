"""The quoting dialog in private chats."""

import logging
import re
from functools import partial

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from bot.intake.turn import Job, Turn
from bot.routers.effects import perform
from bot.routers.reading import in_private, read_message
from dialogs.events import Event, Tapped, Unsupported
from dialogs.machine import respond
from dialogs.state import Dialog

_ADDRESS = re.compile(r"d[0-9a-f]+:")

log = logging.getLogger(__name__)


def take_own_taps(router: Router) -> None:
    """Most updates are taps on a card. Caught at the root, they are spared the walk past every router."""
    router.callback_query.register(_on_tap, _is_own_tap)


def make_router() -> Router:
    router = Router(name="dialog")
    router.callback_query.register(_on_tap, in_private)
    router.message.register(_on_message, in_private)
    router.edited_message.register(_on_edit, in_private)
    return router


async def _is_own_tap(tap: CallbackQuery) -> bool:
    return bool(_ADDRESS.match(tap.data or "")) and await in_private(tap)


async def _on_tap(tap: CallbackQuery) -> Job:
    return partial(converse, Tapped(tap.data or ""))


async def _on_message(message: Message) -> Job:
    return partial(converse, read_message(message))


async def _on_edit(message: Message) -> Job | None:
    # A live location edits its message every few seconds.
    return None if message.location else partial(converse, Unsupported("edited"))


def converse(event: Event, turn: Turn) -> None:
    reply = respond(_stored_dialog(turn), event, turn.context, partial(perform, turn))
    turn.store.chats.save_dialog(turn.origin.chat_id, reply.dialog.to_json(), turn.context.language, turn.now)
    if reply.stages and not turn.context.role.is_staff:
        turn.store.funnel.count(reply.stages, turn.context.now.date())
    for message in reply.messages:
        turn.send(message)
    turn.show_card(reply.card)
    turn.toast(reply.toast)


def show_current_card(turn: Turn) -> None:
    """After a message. A tap on no button changes nothing, and its toast has nowhere to show."""
    converse(Tapped(""), turn)


def _stored_dialog(turn: Turn) -> Dialog | None:
    stored = turn.store.chats.dialog(turn.origin.chat_id)
    if stored is None:
        return None
    try:
        return Dialog.from_json(stored)
    except Exception as error:
        # Whatever is wrong with it would be wrong at every later update too.
        log.warning("A stored dialog cannot be read (%s), and starts afresh", type(error).__name__)
        return None
