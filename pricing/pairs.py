"""Property under one tariff and liability under another, each half priced as a request of its own."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from pricing import vocabulary as v
from pricing.catalog import Catalog
from pricing.engine import price, rank
from pricing.money import add_up
from pricing.request import MAX_ITEMS, Request
from pricing.result import Gap, Offer, Quote, Text

JOINT = "+"


class Half(NamedTuple):
    """A request for some of the items, and their positions in the whole one."""

    request: Request
    positions: list[int]


def split(request: Request) -> tuple[Half, ...]:
    """Return the request's property half and liability half, or nothing if either would be empty."""
    liability = [n for n, item in enumerate(request.items) if item.kind == v.LIABILITY]
    rest = [n for n, item in enumerate(request.items) if item.kind != v.LIABILITY]
    return tuple(
        Half(request.model_copy(update={"items": tuple(request.items[n] for n in positions)}), positions)
        for positions in ((rest, liability) if liability and rest else ())
    )


def best_pair(request: Request, quote: Quote, catalog: Catalog) -> Offer | None:
    """Return the best pair of policies as one offer, if it beats every single offer of the quote."""
    if not (quote.offers and (halves := split(request))):
        return None
    firsts, seconds = (price(half.request, catalog).offers for half in halves)
    pairs = [(one, other) for one in firsts for other in seconds if one.tariff != other.tariff]
    return pair_beating(quote.offers[0], halves, pairs)


def pair_beating(single: Offer, halves: Sequence[Half], pairs: list[tuple[Offer, Offer]]) -> Offer | None:
    """Join the best of these pairs into one offer, or return None if it does not beat `single`."""
    if single.fits_purpose:
        pairs = [pair for pair in pairs if pair[0].fits_purpose]
    best = min(
        pairs, key=lambda pair: (pair_rank(*pair), pair[0].tariff + JOINT + pair[1].tariff), default=None
    )
    if not best or pair_rank(*best) >= rank(single):
        return None
    return _join(*(_renumbered(offer, half.positions) for offer, half in zip(best, halves, strict=True)))


def pair_rank(one: Offer, other: Offer) -> tuple[int, int, Decimal]:
    """Return the `rank` that the joined offer would have. An option that both halves lack is one gap."""
    first, second = rank(one), rank(other)
    shared = sum(gap.item is None and gap in one.gaps for gap in other.gaps)
    return first[0] + second[0], first[1] + second[1] - shared, add_up([one.total, other.total])


def _renumbered(offer: Offer, positions: list[int]) -> Offer:
    """Return the offer with its items numbered as in the whole request."""

    def moved(items: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(positions[item] for item in items)

    return replace(
        offer,
        lines=tuple(
            x if x.item is None else replace(x, item=positions[x.item], also=moved(x.also))
            for x in offer.lines
        ),
        sums=tuple(replace(given, items=moved(given.items)) for given in offer.sums),
        gaps=tuple(gap if gap.item is None else Gap(positions[gap.item], gap.what) for gap in offer.gaps),
    )


def _join(one: Offer, other: Offer) -> Offer:
    commissions = [offer.commission for offer in (one, other) if offer.commission is not None]
    titles = (f"{one.title.get(language)} {JOINT} {other.title.get(language)}" for language in ("ru", "en"))
    return Offer(
        tariff=one.tariff + JOINT + other.tariff,
        title=Text(*titles),
        version=one.version + JOINT + other.version,
        total=add_up([one.total, other.total]),
        total_min=add_up([one.total_min, other.total_min]),
        lines=tuple(
            sorted(one.lines + other.lines, key=lambda line: MAX_ITEMS if line.item is None else line.item)
        ),
        gaps=tuple(dict.fromkeys(one.gaps + other.gaps)),
        notes=tuple(dict.fromkeys(one.notes + other.notes)),
        halves=(one, other),
        sums=one.sums + other.sums,
        values=tuple(dict.fromkeys(one.values + other.values)),
        starts=max(filter(None, (one.starts, other.starts)), default=None),
        needs_approval=one.needs_approval or other.needs_approval,
        commission=add_up(commissions) if commissions else None,
        fits_purpose=one.fits_purpose,
        questions=tuple(dict.fromkeys(one.questions + other.questions)),
    )
