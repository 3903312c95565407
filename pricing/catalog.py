"""The tariffs in force together, indexed once."""

import hashlib
from collections.abc import Iterable, Sequence
from functools import cached_property

from pricing.advice import Advice, SumFigure, packaged_advice
from pricing.fields import unknown_id
from pricing.formulas.compiling import TODAY
from pricing.glossary import Glossary
from pricing.index import TariffIndex
from pricing.tariff import Tariff


class Catalog:
    """`known` holds every tariff by id, and `active` those that are switched on.

    `glossary` joins the own words of the active tariffs. Each tariff is priced by its own definitions.
    Without `advice` of its own, a catalog has the packaged one.
    """

    def __init__(self, tariffs: Iterable[Tariff], advice: Advice | None = None) -> None:
        ordered = sorted(tariffs, key=lambda tariff: tariff.id)
        self.known = {tariff.id: TariffIndex(tariff) for tariff in ordered}
        if len(self.known) != len(ordered):
            raise ValueError("two tariffs share an id")
        self.active = tuple(index for index in self.known.values() if index.tariff.enabled)
        self.glossary = Glossary(index.tariff for index in self.active)
        self.own_advice = advice
        versions = [*(x.version for x in self.active), advice.version if advice else ""]
        self.version = hashlib.sha256("".join(versions).encode()).hexdigest()[:10]

    @property
    def advice(self) -> Advice:
        return self.own_advice or packaged_advice()

    @cached_property
    def figures(self) -> dict[tuple[str, str], list[SumFigure]]:
        """The advice's figures by place and object, in their order."""
        found: dict[tuple[str, str], list[SumFigure]] = {}
        for figure in self.advice.figures:
            for place in dict.fromkeys(figure.places):
                found.setdefault((place, figure.object), []).append(figure)
        return found

    @cached_property
    def uses_day(self) -> bool:
        """Whether any price may depend on the day of the quote."""
        return any(index.starts for index in self.active) or not self.names_used.isdisjoint((TODAY, "days"))

    @cached_property
    def names_used(self) -> frozenset[str]:
        """The questions and other quantities that any price may depend on."""
        return frozenset().union(*(index.names_used for index in self.active if index.has_stages))

    @cached_property
    def deductible_questions(self) -> frozenset[str]:
        """The questions by which tariffs ask for a deductible of their own."""
        return frozenset(x.id for x in self.glossary.questions.values() if x.is_deductible)

    def active_among(self, ids: Sequence[str]) -> list[TariffIndex]:
        """Return the active tariffs that have these ids, in the catalog's order. Raises RequestError."""
        found: list[TariffIndex] = []
        for tariff_id in ids:
            if (index := self.known.get(tariff_id)) is None:
                raise unknown_id(tariff_id, self.known, f"tariffs.{ids.index(tariff_id)}")
            if index in self.active:
                found.append(index)
        return [index for index in self.active if index in found] if len(found) > 1 else found

    def serving(self, place: str) -> list[TariffIndex]:
        """Return the active tariffs that insure this kind of place."""
        return [index for index in self.active if place in index.tariff.places]
