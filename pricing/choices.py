"""Which answers can matter under the loaded tariffs, so that a form asks for nothing else."""

from collections.abc import Iterator
from functools import lru_cache

from pricing import vocabulary as v
from pricing.catalog import Catalog
from pricing.conditions import Alternatives, Inputs, clauses_of, narrow
from pricing.covers import RateCell
from pricing.index import TariffIndex
from pricing.inputs import request_inputs
from pricing.request import Request
from pricing.rules import Rule

# The inputs that decide which rows can apply, in a form that can key a cache.
Known = tuple[tuple[str, tuple[str, ...]], ...]


def _cells(index: TariffIndex, known: Inputs) -> Iterator[tuple[Alternatives, tuple[RateCell, ...]]]:
    for objects, when, cells in index.rows:
        if known["object"][0] in objects and cells and (rest := narrow(when, known)):
            yield rest, cells


def _rules(index: TariffIndex, known: Inputs) -> Iterator[tuple[Alternatives, Rule]]:
    if any(_cells(index, known)):
        for rule in index.rules:
            if rest := narrow(rule.factor.when, known):
                yield rest, rule


def _at(place: str, object_id: str) -> Inputs:
    return {"place": (place,), "object": (object_id,)}


@lru_cache(maxsize=64)
def offered_objects(catalog: Catalog, place: str) -> tuple[str, ...]:
    """Return the objects that some tariff can insure at this place."""
    tariffs = catalog.serving(place)
    granted = frozenset().union(*(index.grants for index in tariffs))
    return tuple(
        name
        for name in v.PLACE_OBJECTS[place]
        if name in granted or any(any(_cells(index, _at(place, name))) for index in tariffs)
    )


@lru_cache(maxsize=512)
def risk_sets(catalog: Catalog, place: str, object_id: str) -> frozenset[frozenset[str]]:
    """Return the sets of risks that are sold together for the object, by a cover or by a factor."""
    fitting = v.PROPERTY_RISKS if object_id in v.PROPERTY else v.LIABILITY_RISKS
    found: set[frozenset[str]] = set()
    known = _at(place, object_id)
    for index in catalog.serving(place) if object_id not in v.EXPENSES else ():
        found.update(cell.risks for _, cells in _cells(index, known) for cell in cells if not cell.package)
        found.update(rule.grants.intersection(fitting) for _, rule in _rules(index, known))
    return frozenset(found - {frozenset()})


@lru_cache(maxsize=512)
def offered_risks(catalog: Catalog, place: str, object_id: str) -> frozenset[str]:
    """Return the risks that some tariff can insure the object against."""
    return frozenset().union(*risk_sets(catalog, place, object_id))


def in_play(catalog: Catalog, request: Request) -> frozenset[str]:
    """Return the facts, grants and quantities that can change this request's price or gaps."""
    base = request_inputs(request)
    found: set[str] = set()
    for index in catalog.serving(request.place):
        inputs = index.with_section(base)
        refusal = index.refusal(inputs)
        if refusal and refusal.reason == "term_not_offered":
            continue
        known = tuple((subject, inputs[subject]) for subject in ("place", "section", "whole_year"))
        for object_id in base["has"]:
            found |= _in_play_for(index, (*known, ("object", (object_id,))))
    return frozenset(found)


@lru_cache(maxsize=64)
def in_play_at(catalog: Catalog, place: str) -> frozenset[str]:
    """Return the facts, grants and quantities that can change the price of any request at this place."""
    return frozenset().union(
        *(
            _in_play_for(index, tuple(_at(place, name).items()))
            for index in catalog.serving(place)
            for name in v.PLACE_OBJECTS[place]
        )
    )


@lru_cache(maxsize=64)
def may_be_needed(catalog: Catalog, place: str, field: str) -> bool:
    """Tell whether some request at this place could be declined for lack of this field."""
    refusals = (refusal for index in catalog.serving(place) for refusal in index.tariff.refusals)
    return any(x.asks == field and narrow(x.when, {"place": (place,)}) for x in refusals)


def is_needed(catalog: Catalog, request: Request, field: str) -> bool:
    """Tell whether some tariff would decline the request if this field were empty."""
    base = request_inputs(request.model_copy(update={field: None}))
    refusals = (index.refusal(index.with_section(base)) for index in catalog.serving(request.place))
    return any(refusal and refusal.asks == field for refusal in refusals)


@lru_cache(maxsize=4096)
def _in_play_for(index: TariffIndex, known: Known) -> frozenset[str]:
    inputs = dict(known)
    conditions = [rest for rest, _ in _cells(index, inputs)]
    found: set[str] = set()
    for rest, rule in _rules(index, inputs):
        conditions.append(rest)
        found |= rule.grants
        if rule.scale:
            found.add(rule.scale.quantity)
    if conditions and inputs["object"][0] in v.PROPERTY:
        conditions += [narrow(section.when, inputs) for section in index.tariff.sections]
    for condition in conditions:
        for clause in clauses_of(condition):
            found.update(clause.values if clause.subject == "fact" else [clause.subject])
    return frozenset(found)


def forget_catalogs() -> None:
    """Clear the caches, so that catalogs no longer in force can be freed."""
    for cached in (offered_objects, risk_sets, offered_risks, in_play_at, may_be_needed, _in_play_for):
        cached.cache_clear()
