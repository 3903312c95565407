"""The units of a formula's parts, and which of them may meet."""

from collections.abc import Iterable
from typing import NamedTuple

from pricing.errors import RequestError
from pricing.words import Question


class Unit(NamedTuple):
    """`kind` is money, percent, date, number, choice or any. `of` tells numbers apart, as years from m²."""

    kind: str
    of: str = ""

    def __str__(self) -> str:
        return self.of or self.kind


# A bare number, which takes the unit of whatever it stands beside.
ANY = Unit("any")
MONEY, PERCENT, DATE, NUMBER, CHOICE = map(Unit, ("money", "percent", "date", "number", "choice"))
DAYS, MONTHS, YEARS = (Unit("number", name) for name in ("days", "months", "years"))

# The units that a value may declare, and those written after a number.
NAMED = {str(x): x for x in (MONEY, PERCENT, DATE, NUMBER, DAYS, MONTHS, YEARS)}
AFTER_NUMBER = {"": ANY, "%": PERCENT, "rub": MONEY, "days": DAYS, "months": MONTHS, "years": YEARS}

_OF_KIND = {"money": MONEY, "date": DATE, "year": YEARS, "choice": CHOICE, "yes_no": CHOICE}
_SPELT = {
    **dict.fromkeys(("%", "процент", "процентов"), PERCENT),
    **dict.fromkeys(("₽", "руб", "р", "рублей"), MONEY),
    **dict.fromkeys(("день", "дня", "дней", "дн"), DAYS),
    **dict.fromkeys(("месяц", "месяца", "месяцев", "мес"), MONTHS),
    **dict.fromkeys(("год", "года", "лет", "г"), YEARS),
}


def unit_of_answer(question: Question) -> Unit:
    name = question.unit_ru.casefold().rstrip(".")
    return _OF_KIND.get(question.kind) or _SPELT.get(name) or Unit("number", name)


def mixed(one: Unit, other: Unit) -> RequestError:
    return RequestError("mixed-units", first=str(one), second=str(other))


def common(units: Iterable[Unit]) -> Unit:
    """Return the one unit of things that are added, compared or put in one place, or raise RequestError."""
    found = None
    for unit in units:
        if found is None or found == unit or _yields_to(found, unit):
            found = unit
        elif not _yields_to(unit, found):
            raise mixed(found, unit)
    return found or ANY


def _yields_to(loose: Unit, exact: Unit) -> bool:
    return (loose == ANY and exact not in (DATE, CHOICE)) or (loose == NUMBER and exact.kind == "number")


def require(unit: Unit, *wanted: Unit) -> Unit:
    """Return the first wanted unit that this one can stand for, or raise RequestError."""
    for one in wanted:
        if unit == one or _yields_to(unit, one) or (one == NUMBER and unit.kind == "number"):
            return one
    raise RequestError("wrong-unit", found=str(unit), wanted=str(wanted[0]))
