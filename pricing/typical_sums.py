"""Estimates a sum insured from a home's size, by the figures of the catalog's advice."""

from collections.abc import Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from pricing.advice import SumFigure
from pricing.catalog import Catalog
from pricing.fields import MAX_MONEY

# The standard questions that an estimate looks at.
AREA, ROOMS, FINISH_LEVEL, REGION = "area", "rooms", "finish_level", "region"
USUAL_LEVEL = "good"
ROUNDED_TO = 50_000


class Home(NamedTuple):
    """What is known of the home. `replies` are by the question's id."""

    place: str
    replies: Mapping[str, str]
    walls: str | None = None
    finish_apart: bool = False


class Working(NamedTuple):
    """An estimate. Where it is `area` × `per_m2`, rounded, those are given too."""

    amount: Decimal
    area: Decimal | None = None
    per_m2: Decimal | None = None


def figures_for(catalog: Catalog, place: str, object_id: str) -> Sequence[SumFigure]:
    """Return the rows that may estimate the object: its own, or its kind's, or for a structure the flat's."""
    names = catalog.glossary.names_of(object_id)
    for name in (*names, *(["flat"] if names[-1] == "structure" else [])):
        if rows := catalog.figures.get((place, name)):
            return rows
    return []


def area_of(catalog: Catalog, home: Home) -> Decimal | None:
    """Return the area that the client named or, for a flat, the typical one for its rooms."""
    if AREA in home.replies:
        return Decimal(home.replies[AREA])
    rooms = home.replies.get(ROOMS) if home.place == "flat" else None
    return next((x.area for x in catalog.advice.areas if x.rooms == rooms), None)


def _figure(catalog: Catalog, home: Home, object_id: str) -> SumFigure | None:
    """Return the fitting row that has the most conditions; of several, the first."""
    known = {
        "finish_level": home.replies.get(FINISH_LEVEL, USUAL_LEVEL),
        "region": home.replies.get(REGION),
        "walls": home.walls,
        "finish_apart": home.finish_apart,
    }
    fitting = (
        x for x in figures_for(catalog, home.place, object_id) if x.conditions.items() <= known.items()
    )
    return max(fitting, key=lambda x: len(x.conditions), default=None)


def typical_sum(catalog: Catalog, home: Home, object_id: str) -> Working | None:
    """Return the object's estimate, or None if no figure fits or the area is unknown."""
    if not (figure := _figure(catalog, home, object_id)):
        return None
    if figure.amount:
        return Working(figure.amount)
    if not ((area := area_of(catalog, home)) and (per_m2 := figure.per_m2)):
        return None
    # A whole flat's figure holds its finish, which must not be insured twice.
    is_bare = home.finish_apart or catalog.glossary.kind_of(object_id) == "structure"
    if figure.object == "flat" and is_bare and not figure.finish_apart:
        finish = _figure(catalog, home, "finish")
        per_m2 = max(per_m2 - ((finish and finish.per_m2) or 0), (per_m2 / 2).quantize(1, ROUND_HALF_UP))
    steps = (area * per_m2 / ROUNDED_TO).to_integral_value(ROUND_HALF_UP)
    return Working(min(Decimal(max(int(steps), 1) * ROUNDED_TO), MAX_MONEY), area, per_m2)
