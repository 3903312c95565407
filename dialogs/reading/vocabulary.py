"""The word lists of words.toml, keyed as the tokenizer spells them."""

import tomllib
from decimal import Decimal
from importlib import resources
from typing import NamedTuple

from dialogs.reading.text import PIECE, fold


class Measure(NamedTuple):
    """A multiplier or a unit of time, in one of the forms that words.toml explains."""

    size: int
    form: str

    @property
    def stands_alone(self) -> bool:
        return self.form in ("one", "few")

    def takes_next(self, count: Decimal) -> bool:
        """Whether a number after it counts it: «тысяч пятьсот», «года два»."""
        return self.form == "many" or (self.form == "few" and count < 5)


_DATA = tomllib.loads(resources.files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))


def _keys(listed: str) -> frozenset[str]:
    return frozenset(" ".join(PIECE.findall(entry)) for entry in fold(listed).split(","))


def _values(table: str) -> dict[str, Decimal]:
    return {key: Decimal(value) for value, listed in _DATA[table].items() for key in _keys(listed)}


def _measures(table: str) -> dict[str, Measure]:
    return {
        key: Measure(int(size), form)
        for size, forms in _DATA[table].items()
        for form, listed in forms.items()
        for key in _keys(listed)
    }


_ROLES = {role: _keys(listed) for role, listed in _DATA["roles"].items()}

FILLER = _ROLES["filler"]
BOUND = _ROLES["bound"]
MINUS = _ROLES["minus"]
AND = _ROLES["and"]
AND_WITHIN_NUMBER = _ROLES["and_within_number"]
AND_A_HALF = _ROLES["and_a_half"]
HALF_PREFIX = _ROLES["half_prefix"]
HUNDRED = _ROLES["hundred"]
POINT = _ROLES["point"]
ENDING = _ROLES["ending"]
ROUBLE = _ROLES["rouble"]
NOT_COMPOUNDS = _ROLES["not_compounds"]
KOPECK = _ROLES["kopeck"]
KOPECK_LETTER = _ROLES["kopeck_letter"]
FOREIGN = _ROLES["foreign"]
PERCENT = _ROLES["percent"]
SINCE = _ROLES["since"]
UNTIL = _ROLES["until"]
DAY_ENDING = _ROLES["day_ending"]
BEFORE_MONTH = _ROLES["before_month"]
AFTER_YEAR = _ROLES["after_year"]
INCLUSIVE = _ROLES["inclusive"]

_ANSWERS = {role: _keys(listed) for role, listed in _DATA["answers"].items()}

YES = _ANSWERS["yes"]
NO = _ANSWERS["no"]
HEDGE = _ANSWERS["hedge"]
BEFORE_ANSWER = _ANSWERS["before_answer"]
UNKNOWN = _ANSWERS["unknown"]
TOWN = _ANSWERS["town"]
YEAR = _ANSWERS["year"]
YEAR_ENDING = _ANSWERS["year_ending"]
SHORT_AREA = _ANSWERS["short_area"]
UNITS = tuple(map(_keys, _DATA["units"].values()))

NUMERALS = _values("numerals")
FRACTIONS = _values("fractions")
DENOMINATORS = _values("denominators")
ORDINALS = _values("ordinals")
MONTH_NAMES = _values("month_names")
DAYS_AHEAD = _values("days_ahead")

MULTIPLIERS = _measures("multipliers")
MONTHS_IN = _measures("months_in")
DAYS_IN = _measures("days_in")
TERM_UNITS = MONTHS_IN | DAYS_IN

KNOWN: frozenset[str] = frozenset().union(
    *_ROLES.values(),
    NUMERALS,
    FRACTIONS,
    DENOMINATORS,
    ORDINALS,
    MONTH_NAMES,
    DAYS_AHEAD,
    MULTIPLIERS,
    TERM_UNITS,
)
