"""The tariffs in force together, indexed once."""

import hashlib
from collections.abc import Iterable

from pricing.index import TariffIndex
from pricing.tariff import Tariff


class Catalog:
    """`known` holds every tariff by id, and `active` those that are switched on."""

    def __init__(self, tariffs: Iterable[Tariff]) -> None:
        ordered = sorted(tariffs, key=lambda tariff: tariff.id)
        self.known = {tariff.id: TariffIndex(tariff) for tariff in ordered}
        if len(self.known) != len(ordered):
            raise ValueError("two tariffs share an id")
        self.active = tuple(index for index in self.known.values() if index.tariff.enabled)
        self.version = hashlib.sha256("".join(x.version for x in self.active).encode()).hexdigest()[:10]

    def serving(self, place: str) -> list[TariffIndex]:
        """Return the active tariffs that insure this kind of place."""
        return [index for index in self.active if place in index.tariff.places]
