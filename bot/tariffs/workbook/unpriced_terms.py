"""Finds terms that a tariff neither prices nor refuses, which the engine then declines."""

from pricing.conditions import Alternatives
from pricing.glossary import Glossary
from pricing.names import TariffNames
from pricing.tariff import Scale, Tariff
from pricing.term_rows import term_rows

# A few terms of each kind stand for the rest.
_TERMS = {
    term: [{"months": n, "days": 30 * n, "whole_year": ("yes" if n > 12 else "no",)} for n in months]
    for term, months in (("short", range(1, 12)), ("long", (13, 18, 24, 36, 60, 1200)))
}


def unpriced_terms(tariff: Tariff) -> list[str]:
    """Return `short`, `long`, both or neither."""
    rows, scales = (
        term_rows(tariff, TariffNames(tariff, Glossary([tariff]))),
        {x.id: x for x in tariff.scales},
    )

    def is_settled(term: str) -> bool:
        factors = (x for x in tariff.factors if x.id in rows.factors and _may_hold(x.when, term))
        return (
            any(x.reason != "needs_answer" and _is_about(x.when, term) for x in tariff.refusals)
            or any(term == "short" or not x.scale or _goes_beyond_a_year(scales[x.scale]) for x in factors)
            or bool(rows.covers or (term == "short" and rows.notes))
        )

    return [term for term in _TERMS if not is_settled(term)]


def _may_hold(condition: Alternatives, term: str) -> bool:
    return any(
        all(x.compile()(known) for x in clauses if x.subject in known and x.is_plain)
        for clauses in condition
        for known in _TERMS[term]
    )


def _is_about(condition: Alternatives, term: str) -> bool:
    """Tell whether the condition singles out some terms of this kind."""
    return _may_hold(tuple(xs for xs in condition if any(x.subject in _TERMS[term][0] for x in xs)), term)


def _goes_beyond_a_year(scale: Scale) -> bool:
    year = {"months": 12, "days": 366}.get(scale.quantity, 0)
    ends = (step.up_to if step.at is None else step.at for step in scale.steps)
    return any(end is None or end > year for end in ends)
