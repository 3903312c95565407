"""Which answers can matter under the loaded tariffs, so that a form asks for nothing else."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from pricing import vocabulary as v
from pricing.catalog import Catalog
from pricing.conditions import Alternatives, Inputs, clauses_of, narrow
from pricing.engine import price_under
from pricing.errors import FormulaFault, MissingAnswer, NotEligible
from pricing.index import TariffIndex
from pricing.inputs import request_inputs
from pricing.request import Request
from pricing.result import Decline
from pricing.rules import Rule
from pricing.values import tariff_inputs

# The inputs that decide which rows can apply, in a form that can key a cache.
Known = tuple[tuple[str, tuple[str, ...]], ...]

# Beside covers and factors, these lists may look at an answer.
_STAGES = (
    "refusals",
    "values",
    "sums",
    "shared_sums",
    "shares",
    "boxes",
    "finish",
    "starts",
    "covers",
    "scales",
)


def _sold(index: TariffIndex, known: Inputs) -> Iterator[tuple[Alternatives, list[frozenset[str]]]]:
    """Yield each row and box that may insure the object: its remaining condition, and its sets of risks."""
    names = known["object"]
    fitting = index.glossary.risks_of(names[-1])
    for objects, when, cells in index.rows:
        if not objects.isdisjoint(names) and cells and (rest := narrow(when, known)):
            yield rest, [cell.risks.intersection(fitting) for cell in cells if not cell.package]
    for box in index.tariff.boxes:
        if any(not v.expand(x.objects).isdisjoint(names) for x in box.sums) and (
            rest := narrow(box.when, known)
        ):
            yield rest, [index.box_risks(box, names[-1])]


def _rules(index: TariffIndex, known: Inputs) -> Iterator[tuple[Alternatives, Rule]]:
    if any(_sold(index, known)):
        for rule in index.rules:
            if rest := narrow(rule.factor.when, known):
                yield rest, rule


def _at(catalog: Catalog, place: str, object_id: str) -> Inputs:
    return {"place": (place,), "object": catalog.glossary.names_of(object_id)}


@lru_cache(maxsize=64)
def offered_objects(catalog: Catalog, place: str) -> tuple[str, ...]:
    """Return the objects that some tariff can insure at this place."""
    tariffs, glossary = catalog.serving(place), catalog.glossary
    granted = frozenset[str]().union(*(index.grants for index in tariffs))
    return tuple(
        name
        for name in glossary.objects_at(place)
        if not granted.isdisjoint(glossary.names_of(name))
        or any(any(_sold(index, _at(catalog, place, name))) for index in tariffs)
    )


@lru_cache(maxsize=512)
def risk_sets(catalog: Catalog, place: str, object_id: str) -> frozenset[frozenset[str]]:
    """Return the sets of risks that are sold together for the object, by a cover, a box or a factor."""
    fitting, known = catalog.glossary.risks_of(object_id), _at(catalog, place, object_id)
    found: set[frozenset[str]] = set()
    for index in catalog.serving(place) if fitting else ():
        found.update(risks for _, sets in _sold(index, known) for risks in sets)
        found.update(rule.grants.intersection(fitting) for _, rule in _rules(index, known))
    return frozenset(found - {frozenset()})


@lru_cache(maxsize=512)
def offered_risks(catalog: Catalog, place: str, object_id: str) -> frozenset[str]:
    """Return the risks that some tariff can insure the object against."""
    return frozenset().union(*risk_sets(catalog, place, object_id))


def in_play(catalog: Catalog, request: Request) -> frozenset[str]:
    """Return the facts, grants, quantities and questions that can change this request's offers."""
    base = request_inputs(request)
    found: set[str] = set()
    for index in catalog.serving(request.place):
        found.update(name for name in index.tariff.only_with if name in catalog.glossary.fact_ids)
        if not _may_offer(index, request, base):
            continue
        known: Known = tuple((subject, base[subject]) for subject in ("place", "whole_year"))
        with suppress(MissingAnswer, NotEligible, FormulaFault):
            known += (("section", tariff_inputs(index, base)["section"]),)
        for names in {item.names for item in request.items}:
            found |= _in_play_for(index, (*known, ("object", names)))
    return frozenset(found)


def _may_offer(index: TariffIndex, request: Request, base: Inputs) -> bool:
    """Tell whether the tariff has an offer or a question for this request, with its facts or with others."""
    if index.tariff.only_with and not index.is_for(request.answers, base["fact"]):
        return False
    if not index.has_stages:
        with suppress(MissingAnswer):
            refusal = index.refusal(tariff_inputs(index, base))
            return not (refusal and refusal.reason == "term_not_offered")
        return True
    conditions = (clause for check in index.tariff.refusals for clause in clauses_of(check.when))
    demanded = frozenset(index.tariff.only_with).union(
        *(x.values for x in conditions if x[:2] == ("fact", "!="))
    )
    outcomes = (
        price_under(index, request, base | {"fact": x}) for x in dict.fromkeys((base["fact"], demanded))
    )
    return any(not isinstance(x, Decline) or x.reason == "needs_answer" or x.questions for x in outcomes)


@lru_cache(maxsize=64)
def in_play_at(catalog: Catalog, place: str) -> frozenset[str]:
    """Return the facts, grants, quantities and questions that can change an offer for any request here."""
    return frozenset().union(
        *(
            _in_play_for(index, tuple(_at(catalog, place, name).items()))
            for index in catalog.serving(place)
            for name in catalog.glossary.objects_at(place)
        )
    )


@lru_cache(maxsize=64)
def _may_need(catalog: Catalog, place: str, field: str) -> list[TariffIndex]:
    def may_need(index: TariffIndex) -> bool:
        here: Inputs = {"place": (place,)}
        if any(x.asks == field and narrow(x.when, here) for x in index.tariff.refusals):
            return True
        # A tariff that says where it asks for the walls is taken at its word.
        if any(x.asks == field for x in index.tariff.refusals) or not (index.has_stages or field == "walls"):
            return False
        rows = (row for _, row in index.tariff.rows() if narrow(getattr(row, "when", ((),)), here))
        wanted = "walls" if field == "walls" else "building_value"
        return any(wanted in info.uses for row in rows for info in index.names.of_row(row))

    return list(filter(may_need, catalog.serving(place)))


def may_be_needed(catalog: Catalog, place: str, field: str) -> bool:
    """Tell whether some request at this place could be declined for lack of `walls` or `house_value`."""
    return bool(_may_need(catalog, place, field))


def is_needed(catalog: Catalog, request: Request, field: str) -> bool:
    """Tell whether some tariff would wait for `walls` or `house_value` if that field were empty."""
    request = request.model_copy(update={field: None})
    base = request_inputs(request)
    outcomes = (price_under(index, request, base) for index in _may_need(catalog, request.place, field))
    return any(isinstance(x, Decline) and field in (x.asks, *x.questions) for x in outcomes)


@lru_cache(maxsize=4096)
def _in_play_for(index: TariffIndex, known: Known) -> frozenset[str]:
    inputs, tariff = dict(known), index.tariff
    conditions = [rest for rest, _ in _sold(index, inputs)]
    found: set[str] = set()
    for rest, rule in _rules(index, inputs):
        conditions.append(rest)
        found |= rule.grants
        if rule.scale:
            found.add(rule.scale.quantity)
    if conditions and inputs["object"][-1] in v.PROPERTY:
        conditions += [narrow(section.when, inputs) for section in tariff.sections]
    if conditions and index.has_stages:
        # A check on an item holds for any of them, whichever this one is.
        whole = {subject: ids for subject, ids in inputs.items() if subject != "object"}
        for path, row in tariff.rows():
            if rest := narrow(getattr(row, "when", ((),)), whole):
                conditions += [rest] if path.startswith(_STAGES) else []
                found.update(
                    *(info.uses for info in index.names.of_row(row)),
                    filter(None, [getattr(row, "asks", None)]),
                )
    for condition in conditions:
        for clause in clauses_of(condition):
            found.update(clause.values if clause.subject == "fact" else [clause.subject])
    return frozenset(found)


def forget_catalogs() -> None:
    """Clear the caches, so that catalogs no longer in force can be freed."""
    for cached in (offered_objects, risk_sets, offered_risks, in_play_at, _may_need, _in_play_for):
        cached.cache_clear()
