"""`/start` with a payload, /link and inline queries."""

from functools import partial

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import InlineQuery, Message

from bot.intake.turn import Job, Turn
from bot.links.arrival import arrive
from bot.links.inline import answer_query
from bot.links.referral import send_link
from bot.payloads import INVITE
from bot.routers.dialog import converse
from bot.routers.reading import in_private, read_command
from dialogs.events import Command


def make_router() -> Router:
    router = Router(name="links")
    router.message.register(_on_message, in_private)
    router.inline_query.register(_on_query)
    return router


async def _on_message(message: Message) -> Job:
    match read_command(message):
        case Command("start", payload) if payload and not payload.startswith(INVITE):
            return partial(_start, payload)
        case Command("link"):
            return send_link
    raise SkipHandler


async def _on_query(query: InlineQuery) -> Job:
    return partial(answer_query, query.id, query.query)


def _start(payload: str, turn: Turn) -> None:
    converse(arrive(payload, turn), turn)
