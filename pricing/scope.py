"""What the stages of a price need of `Values`, which in turn calls on one of them for a shared sum."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Protocol

from pricing.conditions import Inputs
from pricing.formulas.syntax import Formula
from pricing.index import TariffIndex
from pricing.request import Item
from pricing.result import Text


class SumScope(Protocol):
    index: TariffIndex
    inputs: Inputs
    items: tuple[Item, ...]

    def covered(self, objects: Sequence[str]) -> list[int]: ...

    def positive(self, amount: Decimal | Formula, title: Text) -> Fraction: ...

    def fill(self, ru: str, en: str) -> Text: ...
