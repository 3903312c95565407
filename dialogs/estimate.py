"""A request together with its offers. It is stored whole, so a saved quote never changes."""

from dataclasses import dataclass
from functools import cache, lru_cache

from pydantic import TypeAdapter

from pricing import price
from pricing.catalog import Catalog
from pricing.engine import rank
from pricing.glossary import Glossary
from pricing.pairs import best_pair
from pricing.request import Request
from pricing.result import Decline, Offer, Quote
from pricing.words import NO_WORDS, Words


@dataclass(frozen=True, slots=True)
class Estimate:
    request: Request
    offers: tuple[Offer, ...]
    declined: tuple[Decline, ...]
    pair: Offer | None = None
    # The tariff that the client took instead of the best offer.
    chosen: str | None = None
    # The catalog's own words that it uses, so that it stays readable after they are retired.
    words: Words = NO_WORDS

    @property
    def glossary(self) -> Glossary:
        return Glossary([self.words])

    @property
    def choices(self) -> tuple[Offer, ...]:
        """Every offer that can be chosen: the pair, if there is one, then single policies, best first."""
        return (self.pair, *self.offers) if self.pair else self.offers

    @property
    def best(self) -> Offer | None:
        """The best single policy, or the pair if it leaves fewer gaps: one policy is simpler than two."""
        single = self.offers[0] if self.offers else None
        return self.pair if self.pair and single and rank(self.pair)[:2] < rank(single)[:2] else single

    def offer(self, tariff: str | None = None) -> Offer | None:
        """The offer under this tariff, or else the chosen one, or else the best."""
        found = (
            offer for wanted in (tariff, self.chosen) for offer in self.choices if offer.tariff == wanted
        )
        return next(found, None) or self.best

    def to_json(self) -> str:
        return _adapter().dump_json(self, exclude_defaults=True).decode()

    @staticmethod
    def from_json(text: str) -> "Estimate":
        return _parsed(text)


@lru_cache(maxsize=4)
def _parsed(text: str) -> Estimate:
    """Cached because one event reads the same quote several times: for the lead, and for each card."""
    return _adapter().validate_json(text)


@cache
def _adapter() -> TypeAdapter[Estimate]:
    return TypeAdapter(Estimate)


def make_estimate(request: Request, catalog: Catalog) -> Estimate:
    """Price the request under every tariff, and as a pair of policies."""
    quote = price(request, catalog)
    pair = best_pair(request, quote, catalog)
    return Estimate(
        request, quote.offers, quote.declined, pair, None, _own_words(request, quote, pair, catalog)
    )


def _own_words(request: Request, quote: Quote, pair: Offer | None, catalog: Catalog) -> Words:
    glossary, offers = catalog.glossary, [*quote.offers, *([pair] if pair else [])]
    questions = [
        *(x for y in offers for x in y.questions),
        *(x for y in quote.declined for x in (y.asks or "", *y.questions)),
    ]
    if not (request.answers or glossary.objects or glossary.risks or glossary.facts or any(questions)):
        return NO_WORDS
    names = {*request.facts, *(name for item in request.items for name in (item.object, *item.asked))}
    for offer in offers:
        names.update(*(line.risks for line in offer.lines), *(given.objects for given in offer.sums))
    return glossary.words_for(names, questions, request.answers)
