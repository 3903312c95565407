"""What a catalog advises a client: sets of objects to start from, and figures to estimate their sums.

None of it changes a price: it only fills in a request.
"""

import hashlib
import tomllib
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, StrictBool

from pricing import vocabulary as v
from pricing.errors import RequestError
from pricing.fields import LongText, Money, Number, Reference, Strict, Title, one_of, parse
from pricing.result import Text

_MAX_AREA = 1000

_Places = tuple[Annotated[str, one_of(v.PLACES)], ...]


def _check_area(area: Decimal) -> Decimal:
    if not 1 <= area <= _MAX_AREA:
        raise RequestError("out-of-bounds", low="1", high=str(_MAX_AREA))
    return area


class NeedSet(Strict):
    """Objects that are insured together, under a name that a client understands."""

    ru: Title
    places: _Places
    objects: tuple[Reference, ...]
    is_recommended: StrictBool = False
    hint_ru: LongText = ""
    en: Title = ""
    hint_en: LongText = ""

    @property
    def label(self) -> Text:
        return Text(self.ru, self.en)

    @property
    def hint(self) -> Text:
        return Text(self.hint_ru, self.hint_en)


class TypicalArea(Strict):
    """The area, in m², that is taken for a flat with this option of the question `rooms`."""

    rooms: Reference
    area: Annotated[Number, AfterValidator(_check_area)]


class SumFigure(Strict):
    """An object's typical sum: `per_m2` or else `amount`. A condition that is None holds for anybody."""

    object: Reference
    places: _Places
    finish_level: Reference | None = None
    region: Reference | None = None
    walls: Annotated[str, one_of(v.WALLS)] | None = None
    # Whether the request has the finish as an item of its own.
    finish_apart: StrictBool | None = None
    per_m2: Money | None = None
    amount: Money | None = None
    source: LongText = ""

    @property
    def conditions(self) -> dict[str, str | bool]:
        """The conditions that are set, by field."""
        names = ("finish_level", "region", "walls", "finish_apart")
        return {name: value for name in names if (value := getattr(self, name)) is not None}


class Advice(Strict):
    sets: tuple[NeedSet, ...] = ()
    areas: tuple[TypicalArea, ...] = ()
    figures: tuple[SumFigure, ...] = ()

    def to_json(self) -> str:
        return self.model_dump_json(exclude_defaults=True)

    @property
    def version(self) -> str:
        """A digest of the content."""
        return hashlib.sha256(self.to_json().encode()).hexdigest()[:10]


@cache
def packaged_advice() -> Advice:
    """Return the advice that is in force until an operator imports their own."""
    text = Path(__file__).with_name("advice.toml").read_text("utf-8")
    return parse(Advice, tomllib.loads(text, parse_float=Decimal))
