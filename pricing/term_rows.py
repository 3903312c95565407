"""Tells whether an offer's price takes account of its term. A term that nothing prices is not offered."""

from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from pricing.names import TariffNames
from pricing.result import Offer
from pricing.tariff import Tariff

_LENGTH = ("months", "days")


class TermRows(NamedTuple):
    """The ids of the tariff's rows that depend on the length of the term."""

    factors: frozenset[str]
    # Covers and boxes whose rates or prices do.
    covers: frozenset[str]
    # By these a tariff says what a short term costs, such as a whole year's premium.
    notes: frozenset[str]


def term_rows(tariff: Tariff, names: TariffNames) -> TermRows:
    def depends(*rows: Any, on: tuple[str, ...] = _LENGTH) -> bool:
        return any(not info.uses.isdisjoint(on) for row in rows for info in names.of_row(row))

    scales = {scale.id for scale in tariff.scales if depends(scale)}
    rows = (row for grid in tariff.grids for row in grid.rows if depends(grid, row))
    boxes = (box.id for box in tariff.boxes if depends(box))
    return TermRows(
        frozenset(x.id for x in tariff.factors if x.kind == "pro_rata" or x.scale in scales or depends(x)),
        frozenset(x.id for x in tariff.covers if depends(x)).union(boxes, *(row.rates for row in rows)),
        frozenset(x.id for x in tariff.notes if depends(x, on=(*_LENGTH, "whole_year"))),
    )


def prices_term(rows: TermRows, offer: Offer, months: int) -> bool:
    """For a term other than 12 months. Over a year, every line must cost more than a year's."""
    on_total = [x for line in offer.lines if line.item is None for x in line.factors]
    unrated = [
        line for _, line in offer.item_lines if line.cover not in rows.covers and (line.rate or line.amount)
    ]
    by_line = [[x for x in (*line.factors, *on_total) if x.id in rows.factors] for line in unrated]
    if months > 12:
        return all(prod(Fraction(x.value) / x.divisor for x in factors) > 1 for factors in by_line)
    is_rated = any(line.cover in rows.covers for line in offer.lines)
    return is_rated or any(by_line) or any(note.id in rows.notes for note in offer.notes)
