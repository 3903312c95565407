"""The sums insured that an offer really gives, where they are not simply the asked ones."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from dialogs.answers import Answers
from dialogs.screen import MarkedRow, Row, row_text
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.cover import covered_items
from dialogs.wording.numbers import money
from pricing import vocabulary as v
from pricing.money import add_up
from pricing.request import LOAN_BALANCE
from pricing.result import GivenSum, Offer


class SumRow(NamedTuple):
    """One sum in words. `remark` says how it stands to the request, and is empty if it is as asked."""

    title: str
    amount: str
    remark: str
    is_share: bool


def sums(t: Texts, answers: Answers, offer: Offer) -> list[str]:
    """Return a row for each sum, to go under `heading-sums`, or no rows if all sums are as asked."""
    return [row_text(row) for row in marked_sums(t, answers, offer)]


def marked_sums(t: Texts, answers: Answers, offer: Offer) -> list[Row]:
    rows: list[Row] = []
    for x in sum_rows(t, answers, offer):
        label = ("• " if x.is_share else "") + x.title
        text = f"{label} — {x.amount}" + (f" ({x.remark})" if x.remark else "")
        rows.append(MarkedRow(text, "amount", label, x.amount, x.remark))
    return [*rows, t("sums-rest")] if rows and items_as_asked(answers, offer) else rows


def sum_rows(t: Texts, answers: Answers, offer: Offer) -> list[SumRow]:
    """Return a row for each of `offer.sums`."""
    rows = []
    for given, is_divided in _with_division(offer):
        amount = money(t, given.amount)
        remark = "" if is_divided else _remark(t, answers, given)
        shown = t("sums-up-to", amount=amount) if given.is_share else amount
        rows.append(SumRow(_title(t, answers, given, is_divided), shown, remark, given.is_share))
    return rows


def unasked(t: Texts, answers: Answers, offer: Offer) -> list[str]:
    """Return a row with the objects that the offer insures beyond the request, if there are any."""
    extra = [_title(t, answers, x, False) for x in offer.sums if not (x.items or x.is_share or x.title)]
    return [t("covers-unasked", list=names.lower(names.several(t, extra)))] if extra else []


def items_as_asked(answers: Answers, offer: Offer) -> list[int]:
    """Return the insured items that `offer.sums` does not speak of, and so have the asked sums."""
    listed = {position for given in offer.sums for position in given.items}
    return [position for position in covered_items(answers, offer) if position not in listed]


def changed_sums(answers: Answers, offer: Offer) -> list[GivenSum]:
    """Return the offer's sums, less those that only repeat what was asked for one item."""
    return [x for x in offer.sums if x.title or len(x.items) != 1 or x.amount != _asked(answers, x)]


def _with_division(offer: Offer) -> Iterator[tuple[GivenSum, bool]]:
    """Yield each sum, and whether the limits of its shares follow it."""
    for given, after in zip(offer.sums, (*offer.sums[1:], None), strict=False):
        yield given, bool(after and after.is_share and not given.is_share)


def _asked(answers: Answers, given: GivenSum) -> Decimal:
    return add_up(answers.entries[position].sum_insured or Decimal(0) for position in given.items)


def _remark(t: Texts, answers: Answers, given: GivenSum) -> str:
    if not given.items:
        return "" if given.is_share else t("sums-unasked")
    asked = _asked(answers, given)
    if asked == given.amount:
        return ""
    # A borrower names the balance, which then stands in for the sum.
    balance = answers.reply(LOAN_BALANCE)
    return t(
        "sums-asked.loan" if balance and Decimal(balance) == asked else "sums-asked", amount=money(t, asked)
    )


def _title(t: Texts, answers: Answers, given: GivenSum, is_divided: bool) -> str:
    titles = names.item_titles(t, answers)
    found = [titles[position] for position in given.items]
    if given.title:
        title = given.title.get(t.language)
        is_plain = given.is_share or is_divided or len(found) < 2
        return title if is_plain else f"{title} ({names.lower(names.several(t, found, shorten=True))})"
    asked = {name for n in given.items for name in (answers.entries[n].object, answers.entries[n].kind)}
    objects = (x for name in given.objects for x in _members(name, answers.place) if x not in asked)
    found += [t(f"object-{name}", place=answers.place) for name in dict.fromkeys(objects)]
    text = names.several(t, found, shorten=True)
    return t("sums-together", list=text) if found[1:] else text


def _members(name: str, place: str) -> list[str]:
    """Return the objects that a name stands for. Of a group, those that the place can have."""
    members = v.expand([name])
    return (
        [x for x in v.PLACE_OBJECTS[place] if x in members]
        or [x for x in v.OBJECTS if x in members]
        or [name]
    )
