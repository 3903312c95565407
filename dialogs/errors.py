"""The errors that every screen's handler raises to refuse a user's input, or to put it off."""

from collections.abc import Iterable


class Refused(Exception):
    """The input is not accepted, and nothing changes. `message` tells the user why."""

    def __init__(self, message: str) -> None:
        super().__init__()
        self.message = message


class RefusedForGood(Refused):
    """The step understood the text and cannot take it, so no other reader may give it another meaning."""


class Postponed(BaseException):
    """The event needs a long calculation. The caller undoes it, runs `steps` out, and gives it again.

    The caller keeps `steps` until then, since they may hold the result.
    Raised only where `Context.may_postpone`. Not an Exception, so that no handler takes it for a fault.
    """

    def __init__(self, steps: Iterable[None]) -> None:
        super().__init__()
        self.steps = steps
