"""A quote typed in one line."""

from datetime import date

from dialogs.answers import Answers
from dialogs.phrases.result import MAX_LENGTH, Doubt, Reading

__all__ = ["MAX_LENGTH", "Doubt", "Reading", "read_phrase"]


def read_phrase(text: str, today: date, base: Answers | None = None) -> Reading:
    return Reading(base or Answers(), (Doubt("unknown", text),), base is None, understood=False)
