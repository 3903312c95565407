"""What a phrase was read as."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from dialogs.answers import Answers

# One user's phrase is read while all the others wait, so its size is bounded.
MAX_LENGTH = 4096
# Words, numbers and signs.
MAX_WORDS = 800
# Different words that the vocabulary does not list. Each is looked up in the dictionary.
MAX_UNLISTED = 150
# The ways to understand all those words. Prose has about two for each.
MAX_FORMS = 600
# Objects, sums, facts and other parts, unlisted words among them. Links and filler are not counted.
MAX_PARTS = 320
# Enough for a sum and a value for each of 50 items, a house's value and a deductible.
MAX_AMOUNTS = 110
# Terms, percentages, floors, years and the like. A quote has one of each.
MAX_OTHER_FIGURES = 20


@dataclass(frozen=True)
class Doubt:
    """Words that were not read, as typed. `kind` says why; each kind has a text `doubt-<kind>`."""

    kind: str
    words: str
    entry: int | None = None  # the key of the entry that it concerns
    options: tuple[Decimal, ...] = ()  # what an ambiguous sum may mean


class Correction(NamedTuple):
    """Words as typed, and what they were read as: a typo, a bare number or a speaker's second thought."""

    typed: str
    read: str


@dataclass(frozen=True)
class Reading:
    answers: Answers  # only what is certain
    doubts: tuple[Doubt, ...] = ()
    is_new: bool = True  # False if it only amends earlier answers
    understood: bool = True  # False if it gave no answer at all, as thanks or small talk give none
    # The user must be shown these three. Skipped words may be personal data, and are never stored.
    skipped: tuple[str, ...] = ()
    corrections: tuple[Correction, ...] = ()
    remarks: tuple[Doubt, ...] = ()  # words that were understood but change no price, and why
