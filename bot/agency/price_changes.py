"""Why a renewal's price differs from the last premium, as amounts that add up to the difference."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto

from pricing.money import add_up, subtract
from pricing.result import Line, Offer


class PriceCause(StrEnum):
    """The values are stored."""

    # The policy was sold at another price than its quote's.
    FINAL_PREMIUM = auto()
    TARIFF = auto()
    # The earlier tariff makes no offer any more.
    OTHER_TARIFF = auto()
    # The tariffs have retired an object, risk or answer that the request had.
    WORDS = auto()
    # Factors set by hand last for one policy.
    FACTORS = auto()
    # The term's length, or a price that depends on the day.
    DATES = auto()
    # The lead now has another quote than the bot made for it, or the last policy had none.
    NEW_QUOTE = auto()


@dataclass(frozen=True, slots=True)
class PriceStep:
    """Several causes share one amount where no price can be worked out between them."""

    causes: tuple[PriceCause, ...]
    amount: Decimal
    # The item's position in the last policy's request, where the change is in its price alone.
    item: int | None = None
    # That item's old and new rate in per cent, where they differ.
    rates: tuple[Decimal, Decimal] | None = None


def explained(
    premium: Decimal, quoted: Decimal | None, repricing: Sequence[PriceStep], total: Decimal
) -> list[PriceStep]:
    """Return the changes that lead from the last premium to `total`. `repricing` starts from `quoted`."""
    changes = list(repricing)
    if quoted is not None and quoted != premium:
        changes.insert(0, PriceStep((PriceCause.FINAL_PREMIUM,), subtract(quoted, premium)))
    if rest := subtract(total, add_up([premium, *(x.amount for x in changes)])):
        changes.append(PriceStep((PriceCause.NEW_QUOTE,), rest))
    return changes


def tariff_changes(old: Offer, new: Offer) -> list[PriceStep]:
    """Split by item the difference of two offers for one request. What is left is the whole policy's."""
    causes, changes = (PriceCause.TARIFF,), []
    # A charge that covers several items is no one item's.
    shared = {x for line in (*old.lines, *new.lines) if line.also for x in (line.item, *line.also)}
    for item in sorted({item for item, _ in (*old.item_lines, *new.item_lines)} - shared):
        before, after = ([x for x in offer.lines if x.item == item] for offer in (old, new))
        if amount := subtract(add_up(x.premium for x in after), add_up(x.premium for x in before)):
            changes.append(PriceStep(causes, amount, item, _rates(before, after)))
    if rest := subtract(new.total, add_up([old.total, *(x.amount for x in changes)])):
        changes.append(PriceStep(causes, rest))
    return changes


def _rates(before: Sequence[Line], after: Sequence[Line]) -> tuple[Decimal, Decimal] | None:
    lines = [*before, *after]
    if not (before and after) or any(x.amount is not None for x in lines):
        return None
    old, new = add_up(x.rate for x in before), add_up(x.rate for x in after)
    return (old, new) if old != new and len({x.sum_insured for x in lines}) == 1 else None
