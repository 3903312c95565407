"""Why typed input was refused."""

from decimal import Decimal
from enum import StrEnum


class Reason(StrEnum):
    TOO_LONG = "too-long"  # over 200 characters
    NO_NUMBER = "no-number"  # nothing like a number or a date: «много»
    UNKNOWN_WORDS = "unknown-words"  # words or signs that could change the meaning
    BAD_NUMBER = "bad-number"  # broken digit groups, an exponent, a letter among a phone's digits
    NO_UNIT = "no-unit"  # «5»: thousands or millions, days or months
    AMBIGUOUS = "ambiguous"  # more than one meaning: «миллион двести», «1.500 млн»
    RANGE = "range"  # «2-3 млн», «до года»
    SEVERAL = "several"  # more than one amount, term, date or phone number
    NOT_ROUBLES = "not-roubles"  # a foreign currency or a percentage in place of an amount
    OUT_OF_RANGE = "out-of-range"  # negative, too small or too large
    TOO_FINE = "too-fine"  # a part of a kopeck, a month or a day
    TOO_MANY_DAYS = "too-many-days"  # over 30 days, or months and days: needs months or dates
    BAD_DATE = "bad-date"  # no such date, or only a part of one
    AMBIGUOUS_DATE = "ambiguous-date"  # day and month could swap, or the year is unclear
    ONE_DATE = "one-date"  # a term with only its start or only its end
    END_BEFORE_START = "end-before-start"  # a term's dates in the wrong order
    PHONE_LENGTH = "phone-length"  # too few or too many digits
    BAD_PHONE = "bad-phone"  # no such number
    YES_OR_NO = "yes-or-no"  # neither a plain yes nor a plain no
    NO_OPTION = "no-option"  # not among a choice's options
    SEVERAL_OPTIONS = "several-options"
    NO_YEAR = "no-year"  # a year that is missing, or not written in full
    NOT_WHOLE = "not-whole"
    IN_THE_FUTURE = "in-the-future"  # for a question about the past
    BELOW_LEAST = "below-least"  # outside a question's bounds; `words` is the bound
    ABOVE_GREATEST = "above-greatest"


class Unreadable(ValueError):
    """`words` is the offending input as typed; `options` are amounts in roubles that it may mean."""

    def __init__(self, reason: Reason, words: str = "", options: tuple[Decimal, ...] = ()) -> None:
        super().__init__(reason, words, options)
        self.reason = reason
        self.words = words
        self.options = options

    def __str__(self) -> str:
        # The words stay out of tracebacks and logs: they may be a phone number.
        return self.reason.value
