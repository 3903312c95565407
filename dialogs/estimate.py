"""A request with everything it was priced at. Saved as it is, it shows the same for ever."""

from dataclasses import dataclass
from functools import cache

from pydantic import TypeAdapter

from pricing import price
from pricing.catalog import Catalog
from pricing.request import Request
from pricing.result import Decline, Offer


@dataclass(frozen=True, slots=True)
class Estimate:
    request: Request
    offers: tuple[Offer, ...]
    declined: tuple[Decline, ...]

    def offer(self, tariff: str | None = None) -> Offer | None:
        """The offer under this tariff or, with no such offer, the best one."""
        best = self.offers[0] if self.offers else None
        return next((offer for offer in self.offers if offer.tariff == tariff), best)

    def to_json(self) -> str:
        return _adapter().dump_json(self, exclude_defaults=True).decode()

    @staticmethod
    def from_json(text: str) -> "Estimate":
        return _adapter().validate_json(text)


@cache
def _adapter() -> TypeAdapter[Estimate]:
    return TypeAdapter(Estimate)


def make_estimate(request: Request, catalog: Catalog) -> Estimate:
    quote = price(request, catalog)
    return Estimate(request, quote.offers, quote.declined)
