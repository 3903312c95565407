"""Tells one user's flood from brisk use. It reads raw updates, so that a skipped one is never parsed."""

from collections import OrderedDict
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from bot.channels.telegram.api import Json
from bot.intake.allowances import PastLimit
from bot.intake.turn import Job, Turn
from dialogs.state import Dialog, Step

MAX_USERS = 10_000
# A flood that pauses for this long is over, and the next one gets a notice of its own.
CALM_SECONDS = 600


class Lane(NamedTuple):
    burst: int
    interval: float


# Messages are counted by the time that they were written, so a backlog is no flood.
MESSAGES = Lane(40, 2.0)
# Taps carry no time. The burst is one for each second that Telegram keeps them.
TAPS = Lane(150, 0.5)
KEYSTROKES = Lane(300, 0.1)

_PHONE_STEPS = (Step.CONTACT, Step.CLIENT_PHONE)
_FEWEST_PHONE_DIGITS = 7


class Verdict(Enum):
    PASS = auto()
    SKIP = auto()
    # The first to be skipped.
    WARN = auto()


@dataclass(slots=True)
class _User:
    # Leaky buckets, each kept as the time when it will be empty.
    empty_at: dict[Lane, float] = field(default_factory=dict)
    skipped_at: float = float("-inf")


class FloodGuard:
    """Remembers the `MAX_USERS` who were heard last."""

    def __init__(self) -> None:
        self._users: OrderedDict[int, _User] = OrderedDict()

    def __len__(self) -> int:
        return len(self._users)

    def judge(self, raw: Json, now: float) -> Verdict:
        match raw:
            case {"callback_query": {"from": {"id": int(user_id)}}}:
                lane, at = TAPS, now
            # Neither a group's change of id nor a live location is the user's own doing.
            case {"message": {"migrate_to_chat_id": _}} | {"edited_message": {"location": _}}:
                return Verdict.PASS
            case {"message": {"from": {"id": int(user_id)}, "date": int(written)}}:
                lane, at = MESSAGES, written
            case {"edited_message": {"from": {"id": int(user_id)}, "edit_date": int(written)}}:
                lane, at = MESSAGES, written
            case {"inline_query": {"from": {"id": int(user_id)}}}:
                lane, at = KEYSTROKES, now
            case _:
                return Verdict.PASS
        user = self._users[user_id] = self._users.pop(user_id, _User())
        if len(self._users) > MAX_USERS:
            self._users.popitem(last=False)
        empty_at = max(user.empty_at.get(lane, at), at)
        if round((empty_at - at) / lane.interval) < lane.burst:
            user.empty_at[lane] = empty_at + lane.interval
            return Verdict.PASS
        if lane is KEYSTROKES:
            return Verdict.SKIP
        is_first, user.skipped_at = now - user.skipped_at > CALM_SECONDS, now
        return Verdict.WARN if is_first else Verdict.SKIP


def may_hold_phone(raw: Json) -> bool:
    match raw:
        case {"message": {"contact": _}}:
            return True
        case {"message": {"text": str(text)}}:
            return sum(map(str.isdigit, text)) >= _FEWEST_PHONE_DIGITS
    return False


def in_flood(phone_job: Job | None, verdict: Verdict, turn: Turn) -> None:
    """A phone that the dialog is waiting for is taken even now."""
    if verdict is Verdict.WARN:
        turn.say(turn.t("limit-flood"))
    stored = turn.store.chats.dialog(turn.origin.chat_id)
    if phone_job and stored and Dialog.from_json(stored).step in _PHONE_STEPS:
        # A refusal for each would be a flood of the bot's own.
        with suppress(PastLimit), turn.store.savepoint():
            phone_job(turn)
