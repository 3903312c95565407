"""Pricing's errors as faults in the workbook's words."""

from decimal import Decimal

from bot.tariffs.workbook.diagnostics import Fault, Path
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.numbers import show
from bot.tariffs.workbook.words import WORD_LISTS
from pricing.errors import RequestError

_UNITS = {"any": "number", "choice": "ответ из списка"}


def path_of(field: str) -> Path:
    return tuple(int(part) if part.isdecimal() else part for part in field.split(".") if part)


def as_fault(error: RequestError) -> Fault:
    details = {name: show(x) if isinstance(x, Decimal) else str(x) for name, x in error.details.items()}
    return Fault(error.reason, **details)


def unit_word(unit: object) -> str:
    return WORD_LISTS["unit"].word(_UNITS.get(str(unit), str(unit)))


def _is_money_with_percent(error: RequestError) -> bool:
    return set(map(str, error.details.values())) == {"money", "percent"}


def reworded(error: RequestError, path: Path, lexicon: Lexicon) -> Fault:
    """Return an error of `pricing.consistency` with words in place of ids."""
    value = str(error.details.get("value"))
    match error.reason, path:
        case "missing", ("covers" | "grids",):
            return Fault("no-prices")
        case "missing", ("scales", _, "steps"):
            return Fault("no-steps")
        case "missing", ("factors", *_):
            return Fault("needed-for-kind", value=WORD_LISTS["kind"].word(value))
        case "missing", ("boxes", _, "sums"):
            return Fault("empty-box")
        case "duplicate", ("factors" | "values", *_) | ("grids", _, "rows", *_):
            return Fault("repeated-row")
        case "not-for-kind", _:
            return Fault(error.reason, value=WORD_LISTS["kind"].word(value))
        case "not-for-step", _:
            return Fault(error.reason, value=WORD_LISTS["step"].word(value))
        case "not-known-here" | "range-needs-request" | "refers-to-itself" | "choice-in-formula", _:
            return Fault(error.reason, value=lexicon["subject"].word(value))
        case "mixed-units", (*_, field) if field != "when" and _is_money_with_percent(error):
            return Fault("money-plus-percent")
        case "mixed-units" | "wrong-unit", _:
            return Fault(error.reason, **{name: unit_word(unit) for name, unit in error.details.items()})
        case "cover-misfit", _:
            return Fault(error.reason, value=lexicon["cover"].word(value))
        case "unknown-id", ("options", _, "question"):
            return Fault("not-a-choice", value=lexicon["question"].word(value))
        case "unknown-id", _:
            return Fault("unknown", value=lexicon["factor"].word(value), hint="none", known="")
    return as_fault(error)
