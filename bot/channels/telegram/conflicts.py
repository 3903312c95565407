"""Two programs on one token: both ride out an overlap, then the younger one stops."""

import logging
from collections.abc import Callable
from math import inf

from bot.common.errors import Failure

OVERLAP_SECONDS = 60
# With no sign of the other for this long, it has gone.
QUIET_SECONDS = 90
# A bot that has run this long before the other came never gives way.
SETTLED_SECONDS = 300

log = logging.getLogger(__name__)


class TokenConflict:
    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock = clock
        self._started = clock()
        self._first = self._last = -inf

    def note(self) -> bool:
        """Note a sign of the other program. True when this bot should take its updates back."""
        now = self._clock()
        if now - self._last > QUIET_SECONDS:
            self._first = now
            log.warning(
                "Another program is taking this bot's updates. That is harmless for a moment during"
                " a restart; otherwise stop the other one, or revoke the token in @BotFather"
            )
        self._last = now
        age, lasted = self._first - self._started, now - self._first
        if age >= SETTLED_SECONDS:
            return lasted >= OVERLAP_SECONDS
        # The older waits longer, so the younger goes first and the older sees no further sign.
        if lasted >= OVERLAP_SECONDS + age:
            raise Failure(
                "Another program keeps using this QUOTEBOT_TOKEN, so this one stops. Stop the other,"
                " or get a new token from @BotFather, and start again."
            )
        return False
