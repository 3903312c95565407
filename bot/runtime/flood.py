"""Tells one user's flood from brisk use."""

from collections import OrderedDict
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from bot.agency.people import Chat, Identity
from bot.desk.incoming import BotBlocked, BotRemoved, GroupMoved, Incoming, InlineQuery, MessageSeen
from dialogs.events import Tapped

MAX_USERS = 10_000
# A flood that pauses for this long is over, and the next one gets a notice of its own.
CALM_SECONDS = 600


class InputRate(NamedTuple):
    burst: int
    interval: float


# Messages are counted by the time that they were written, so a backlog is no flood.
MESSAGES = InputRate(40, 2.0)
# Taps carry no time. The burst is one for each second that a messenger keeps them.
TAPS = InputRate(150, 0.5)
KEYSTROKES = InputRate(300, 0.1)


class Verdict(Enum):
    PASS = auto()
    SKIP = auto()
    # The first to be skipped.
    WARN = auto()


@dataclass(slots=True)
class _User:
    # Leaky buckets, each kept as the time when it will be empty.
    empty_at: dict[InputRate, float] = field(default_factory=dict)
    skipped_at: float = float("-inf")


class FloodGuard:
    """Remembers the `MAX_USERS` who were heard last."""

    def __init__(self) -> None:
        self._users: OrderedDict[Identity | Chat, _User] = OrderedDict()

    def __len__(self) -> int:
        return len(self._users)

    def judge(self, event: Incoming, now: float) -> Verdict:
        match event.content:
            case GroupMoved() | BotRemoved() | BotBlocked() | MessageSeen():
                return Verdict.PASS
            case Tapped():
                rate, at = TAPS, now
            case InlineQuery():
                rate, at = KEYSTROKES, now
            case _:
                rate, at = MESSAGES, event.written_at or now
        sender = event.account.identity if event.account else event.chat
        user = self._users[sender] = self._users.pop(sender, _User())
        if len(self._users) > MAX_USERS:
            self._users.popitem(last=False)
        empty_at = max(user.empty_at.get(rate, at), at)
        if round((empty_at - at) / rate.interval) < rate.burst:
            user.empty_at[rate] = empty_at + rate.interval
            return Verdict.PASS
        if rate is KEYSTROKES:
            return Verdict.SKIP
        is_first, user.skipped_at = now - user.skipped_at > CALM_SECONDS, now
        return Verdict.WARN if is_first else Verdict.SKIP
