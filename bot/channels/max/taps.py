"""Answers taps. An answer waits a moment for the tapped message's redraw, and then one call does both."""

import asyncio
import json
from contextlib import suppress
from typing import NamedTuple

from bot.agency.people import Chat
from bot.channels.max.api import Json, MaxApi, MaxRefusal

REDRAW_SECONDS = 0.25
# MAX refuses an empty answer.
NO_TOAST = "✓"


class _WaitingTap(NamedTuple):
    callback_id: str
    message_id: str
    toast: str
    # True once a redraw has taken the answer over, and False if none will.
    is_taken: asyncio.Future[bool]


def tap_address(callback_id: str, chat: Chat, message_id: str | None) -> str:
    """Return an event's `answer_to`."""
    return json.dumps([callback_id, chat.id, message_id or ""])


class TapAnswers:
    def __init__(self, api: MaxApi) -> None:
        self._api = api
        # By chat, its latest tap.
        self._waiting: dict[str, _WaitingTap] = {}

    async def answer(self, answer_to: str, toast: str) -> None:
        callback_id, chat_id, message_id = json.loads(answer_to)
        self.release(chat_id)
        tap = _WaitingTap(callback_id, message_id, toast, asyncio.get_running_loop().create_future())
        self._waiting[chat_id] = tap
        try:
            await asyncio.wait([tap.is_taken], timeout=REDRAW_SECONDS)
        finally:
            if self._waiting.get(chat_id) is tap:
                self.release(chat_id)
        if not await tap.is_taken:
            await self._call(tap, chat_id, {"notification": toast or NO_TOAST})

    def release(self, chat_id: str) -> None:
        """Let the chat's waiting answer go alone."""
        if tap := self._waiting.pop(chat_id, None):
            tap.is_taken.set_result(False)

    async def redraw(self, chat_id: str, message_id: str, body: Json) -> bool:
        """Change the message by answering a tap on it. False if none waits, or it is too late for that."""
        if not (tap := self._waiting.get(chat_id)) or tap.message_id != message_id:
            return False
        del self._waiting[chat_id]
        is_done = False
        try:
            with suppress(MaxRefusal):
                toast = {"notification": tap.toast} if tap.toast else {}
                await self._call(tap, chat_id, {"message": body} | toast)
                is_done = True
        finally:
            if not tap.is_taken.done():
                tap.is_taken.set_result(is_done)
        return is_done

    async def _call(self, tap: _WaitingTap, chat_id: str, body: Json) -> None:
        query = {"callback_id": tap.callback_id, "disable_link_preview": "true"}
        await self._api.call("POST", "/answers", query, body, chat_id=chat_id)
