"""What a phrase was read as."""

from dataclasses import dataclass
from decimal import Decimal

from dialogs.answers import Answers

MAX_LENGTH = 4096


@dataclass(frozen=True)
class Doubt:
    """Words that were not read, as typed. `kind` says why; each kind has a text `doubt-<kind>`."""

    kind: str
    words: str
    entry: int | None = None  # the key of the entry that it concerns
    options: tuple[Decimal, ...] = ()  # what an ambiguous sum may mean


@dataclass(frozen=True)
class Reading:
    answers: Answers  # only what is certain
    doubts: tuple[Doubt, ...] = ()
    is_new: bool = True  # False if it only amends earlier answers
    understood: bool = True  # False if nothing in it was about insurance
