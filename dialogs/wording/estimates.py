"""Estimated sums with their working."""

from decimal import Decimal

from dialogs import estimating
from dialogs.answers import Answers, Entry
from dialogs.screen import MarkedRow, Row
from dialogs.texts import Texts
from dialogs.wording import names, summary
from dialogs.wording.numbers import NBSP, money, number
from pricing.catalog import Catalog
from pricing.typical_sums import Working


def area(t: Texts, value: Decimal) -> str:
    return t("estimate-area", area=number(t, value))


def working(t: Texts, found: Working) -> str:
    """Return «54 м² × 45 000 ₽», or for a fixed amount that it is the usual one."""
    if found.area and found.per_m2:
        return f"{area(t, found.area)} × {money(t, found.per_m2)}".replace(" ", NBSP)
    return t("estimate-usual")


def row(t: Texts, answers: Answers, catalog: Catalog, entry: Entry) -> Row:
    """Return the entry's title and sum, and the working if today's figures still give that sum."""
    title = names.item_titles(t, answers)[answers.entries.index(entry)]
    found = estimating.working(answers, catalog, entry) if entry.is_estimated else None
    if found and found.amount == entry.sum_insured:
        amount, how = f"≈ {money(t, found.amount)}", working(t, found)
        return MarkedRow(f"{title} {amount} ({how})", "amount", title, amount, how)
    return summary.item_row(t, title, entry)
