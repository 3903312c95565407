"""A factor in words: its value, and the step of the scale that gave it."""

from decimal import Decimal

from dialogs.texts import Texts
from dialogs.wording.numbers import NBSP, about, money, number, percent, short
from dialogs.wording.vocabulary import find_question
from pricing.answers import ANSWER_YEARS
from pricing.result import AppliedFactor, ScaleStep


def is_neutral(factor: AppliedFactor) -> bool:
    """Return whether the factor leaves the price as it is."""
    return factor.low == factor.value == factor.divisor


def factor_value(t: Texts, factor: AppliedFactor) -> str:
    return about(t, factor.value) + (f"/{factor.divisor}" if factor.divisor != 1 else "")


def factor_title(t: Texts, factor: AppliedFactor) -> str:
    title, step = factor.title.get(t.language), factor.step
    return f"{title} {(_own_step if step.unit else _step)(t, step)}".rstrip() if step else title


def _step(t: Texts, step: ScaleStep) -> str:
    if step.at is not None:
        return _quantity(t, step.quantity, step.at)
    if step.quantity == "claim_free_years":
        if step.up_to:
            return _quantity(t, step.quantity, step.up_to)
        return t("step-or-more", amount=_quantity(t, step.quantity, (step.over or Decimal(0)) + 1))
    if step.up_to and (not step.over or step.quantity in ("months", "days")):
        return t("step-up-to", amount=_quantity(t, step.quantity, step.up_to))
    return t("step-over", amount=_quantity(t, step.quantity, step.over or Decimal(0)))


def _quantity(t: Texts, quantity: str, amount: Decimal) -> str:
    if quantity in ("months", "days"):
        return t(f"step-{quantity}", number=number(t, amount))
    if quantity == "claim_free_years":
        return t("years", count=int(amount))
    if quantity == "insured_share" or quantity.startswith("deductible"):
        return percent(t, amount)
    return short(t, amount)


def _own_step(t: Texts, step: ScaleStep) -> str:
    """Word a step of a scale over an answer or a value. Either end of a band may be open."""
    if step.at is not None:
        return _in_unit(t, step, step.at, "step-years")
    over, up_to = (
        "" if end is None else _in_unit(t, step, end, "step-years.bound") for end in (step.over, step.up_to)
    )
    after = "step-over.year" if step.over is not None and _is_year(step, step.over) else "step-over"
    return " ".join(filter(None, [over and t(after, amount=over), up_to and t("step-up-to", amount=up_to)]))


def _is_year(step: ScaleStep, amount: Decimal) -> bool:
    """Tell a calendar year from an age, which has the same unit."""
    return step.unit == "years" and amount >= ANSWER_YEARS[0]


def _in_unit(t: Texts, step: ScaleStep, amount: Decimal, years_key: str) -> str:
    if _is_year(step, amount):
        return t("step-year", year=f"{amount.normalize():f}")
    match step.unit:
        case "money":
            return money(t, amount)
        case "percent":
            return percent(t, amount)
        case "months" | "days":
            return t(f"step-{step.unit}", number=number(t, amount))
        case "years":
            return t(years_key, number=number(t, amount), count="part" if amount % 1 else int(amount))
        case "number" | "any":
            return number(t, amount)
    question = find_question(t, step.quantity)
    return f"{number(t, amount)}{NBSP}{(question and question.unit.get(t.language)) or step.unit}"
