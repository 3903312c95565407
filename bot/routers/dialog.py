"""The quoting dialog in private chats."""

import logging
from functools import partial
from typing import assert_never

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from bot.intake.turn import Job, Turn
from bot.routers.reading import in_private, read_message
from dialogs.effects import Effect, SaveQuote, SubmitLead
from dialogs.events import Event, QuoteSaved, Tapped, Unsupported
from dialogs.machine import respond
from dialogs.state import Dialog

log = logging.getLogger(__name__)


def make_router() -> Router:
    router = Router(name="dialog")
    router.callback_query.register(_on_tap, in_private)
    router.message.register(_on_message, in_private)
    router.edited_message.register(_on_edit, in_private)
    return router


async def _on_tap(tap: CallbackQuery) -> Job:
    return partial(converse, Tapped(tap.data or ""))


async def _on_message(message: Message) -> Job:
    return partial(converse, read_message(message))


async def _on_edit(message: Message) -> Job | None:
    # A live location edits its message every few seconds.
    return None if message.location else partial(converse, Unsupported("edited"))


def converse(event: Event, turn: Turn) -> None:
    reply = respond(_stored_dialog(turn), event, turn.context, partial(_perform, turn))
    turn.store.chats.save_dialog(turn.origin.chat_id, reply.dialog.to_json(), turn.now)
    for message in reply.messages:
        turn.send(message)
    turn.show_card(reply.card)
    turn.toast(reply.toast)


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


def _perform(turn: Turn, effect: Effect) -> Event | None:
    origin, now = turn.origin, turn.context.now
    match effect:
        case SaveQuote():
            return QuoteSaved(turn.store.quotes.save(effect, origin.user_id, now))
        case SubmitLead():
            return turn.store.leads.submit(effect, origin.user_id, origin.username, now)
        case _:
            assert_never(effect)
