"""Property under one tariff and liability under another, each half priced as a request of its own."""

from dataclasses import replace

from pricing import vocabulary as v
from pricing.catalog import Catalog
from pricing.engine import price, rank
from pricing.money import add_up
from pricing.request import Request
from pricing.result import Gap, Offer, Quote, Text

JOINT = "+"


def best_pair(request: Request, quote: Quote, catalog: Catalog) -> Offer | None:
    """The best pair, if it beats every single offer of the request's quote."""
    liability = [n for n, item in enumerate(request.items) if item.object == v.LIABILITY]
    rest = [n for n, item in enumerate(request.items) if item.object != v.LIABILITY]
    if not (liability and rest and quote.offers):
        return None
    firsts, seconds = _half(request, rest, catalog), _half(request, liability, catalog)
    pairs = (_joined(one, other) for one in firsts for other in seconds if one.tariff != other.tariff)
    best = min(pairs, key=lambda pair: (rank(pair), pair.tariff), default=None)
    return best if best and rank(best) < rank(quote.offers[0]) else None


def _half(request: Request, positions: list[int], catalog: Catalog) -> list[Offer]:
    """Offers for some of the items, numbered as in the whole request."""
    part = request.model_copy(update={"items": tuple(request.items[n] for n in positions)})
    return [
        replace(
            offer,
            lines=tuple(replace(line, item=positions[line.item]) for line in offer.lines),
            gaps=tuple(gap if gap.item is None else Gap(positions[gap.item], gap.what) for gap in offer.gaps),
        )
        for offer in price(part, catalog).offers
    ]


def _joined(one: Offer, other: Offer) -> Offer:
    titles = (f"{one.title.get(language)} {JOINT} {other.title.get(language)}" for language in ("ru", "en"))
    return Offer(
        tariff=one.tariff + JOINT + other.tariff,
        title=Text(*titles),
        version=one.version + JOINT + other.version,
        total=add_up([one.total, other.total]),
        total_min=add_up([one.total_min, other.total_min]),
        lines=tuple(sorted(one.lines + other.lines, key=lambda line: line.item)),
        gaps=tuple(dict.fromkeys(one.gaps + other.gaps)),
        notes=tuple(dict.fromkeys(one.notes + other.notes)),
        halves=(one, other),
    )
