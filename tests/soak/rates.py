"""Counts the 429s that the stand-in's own limits gave, as opposed to those that the network injects."""

import time

from bot.tryout.standin.flood import RateLimiter
from bot.tryout.standin.wire import ErrorResponse

# A bot that keeps exactly to the limits still meets a few, when delays bunch its calls together.
TOLERATED_SHARE = 0.02


class RateWatch:
    """Listens to the stand-in's calls.

    A new process cannot know what the last one sent. So a 429 is held against the bot only if the present
    process's own messages were enough to earn it.
    """

    def __init__(self):
        self.sent = self.caused = self.after_restart = 0
        self.note_start()

    def note_start(self):
        self._own = RateLimiter(time.monotonic)

    def __call__(self, call):
        is_refused = "Too Many Requests" in (call.error or "")
        if not call.method.startswith(("send", "edit")) or (call.error and not is_refused):
            return
        try:
            self._own.admit(int(call.params["chat_id"]))
        except ErrorResponse:
            self.caused += is_refused
        else:
            self.after_restart += is_refused
        self.sent += not is_refused

    def findings(self):
        if self.caused > TOLERATED_SHARE * self.sent:
            yield f"the bot caused {self.caused} 429s in {self.sent} messages"


class MaxRateWatch(RateWatch):
    """MAX counts every call, over one second. So only a process's first second is excused."""

    def note_start(self):
        self._started_at = time.monotonic()

    def __call__(self, call):
        if not (call.error and call.error.status == 429):
            self.sent += 1
        elif time.monotonic() < self._started_at + 1:
            self.after_restart += 1
        else:
            self.caused += 1
