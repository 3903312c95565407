"""The errors that every screen's handler raises to refuse a user's input."""


class Refused(Exception):
    """The input is not accepted, and nothing changes. `message` tells the user why."""

    def __init__(self, message: str) -> None:
        super().__init__()
        self.message = message


class RefusedForGood(Refused):
    """The step understood the text and cannot take it, so no other reader may give it another meaning."""
