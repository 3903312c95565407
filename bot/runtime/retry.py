"""Repeats the calls that a channel cannot do without."""

import logging
from collections.abc import Awaitable, Callable
from typing import TypeVar

from bot.common.backoff import Backoff
from bot.runtime.channel import DeliveryError, TryLater
from bot.runtime.vitals import Reception

T = TypeVar("T")

log = logging.getLogger(__name__)


async def until_answered(
    call: Callable[[], Awaitable[T]],
    title: str,
    reception: Reception,
    *,
    unless: Callable[[DeliveryError], bool],
) -> T:
    """Return the call's result. An error for which `unless` holds is left to the caller."""
    backoff, has_failed = Backoff(), False
    while True:
        try:
            result = await call()
        except DeliveryError as error:
            reception.failed()
            if unless(error):
                raise
            has_failed = True
            asked_seconds = error.asked_seconds if isinstance(error, TryLater) else 0
            await backoff.pause(f"{title} failed ({error})", asked_seconds)
        else:
            if has_failed:
                log.info("%s answers again", title)
            return result
