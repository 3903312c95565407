"""Every difference between two editions of a tariff."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from pydantic import BaseModel

from pricing.tariff import Tariff

Path = tuple[str | int, ...]

# The lists of records, and what tells a record from its neighbours: the surest sign first.
_IDENTITY: dict[str, tuple[tuple[str, ...], ...]] = {
    "sections": (("id",),),
    "refusals": (("reason", "asks"),),
    "covers": (("id",),),
    "grids": (("id",),),
    "rows": (("source", "objects", "when"), ("objects", "when"), ("source",)),
    "scales": (("id",),),
    "steps": (("at", "over", "up_to"), ("at", "over"), ("at", "up_to"), ("value", "low")),
    "factors": (("id", "when", "scale"), ("id", "source"), ("id",)),
    "notes": (("id",),),
    "amendments": (("kind",),),
}
_LEAP = 10


@dataclass(frozen=True, slots=True)
class Change:
    """`records` lead from the tariff down to the one concerned; `path` is its place in the new edition."""

    kind: Literal["changed", "added", "removed", "reordered"]
    records: tuple[Any, ...]
    path: Path
    field: str = ""
    old: Any = None
    new: Any = None
    # For a rate.
    cover: str = ""

    @property
    def is_tenfold(self) -> bool:
        if not (isinstance(self.old, Decimal) and isinstance(self.new, Decimal)):
            return False
        low, high = sorted((self.old, self.new))
        return low > 0 and high >= _LEAP * low


def changes(old: Tariff | None, new: Tariff) -> list[Change]:
    return list(_compared(old, new, (), ()) if old else _added(new, (), ()))


def plain_fields(record: BaseModel) -> dict[str, Any]:
    """Those that are set, without the lists of other records."""
    fields = type(record).model_fields.items()
    return {
        x: value for x, info in fields if x not in _IDENTITY and (value := getattr(record, x)) != info.default
    }


def _compared(old: BaseModel, new: BaseModel, above: tuple[Any, ...], path: Path) -> Iterator[Change]:
    records = (*above, new)
    for field in type(new).model_fields:
        before, after = getattr(old, field), getattr(new, field)
        if before == after:
            continue
        if field in _IDENTITY:
            yield from _listed(field, before, after, records, (*path, field))
        elif field == "rates":
            for cover in before | after:
                if (was := before.get(cover)) != (now := after.get(cover)):
                    yield Change("changed", records, (*path, field, cover), field, was, now, cover)
        else:
            yield Change("changed", records, (*path, field), field, before, after)


def _added(record: BaseModel, above: tuple[Any, ...], path: Path) -> Iterator[Change]:
    records = (*above, record)
    yield Change("added", records, path)
    for field in (x for x in type(record).model_fields if x in _IDENTITY):
        for position, child in enumerate(getattr(record, field)):
            yield from _added(child, records, (*path, field, position))


def _listed(
    field: str, old: Sequence[BaseModel], new: Sequence[BaseModel], above: tuple[Any, ...], path: Path
) -> Iterator[Change]:
    twins = _twins(field, old, new)
    for position, record in enumerate(new):
        if position in twins:
            yield from _compared(old[twins[position]], record, above, (*path, position))
        else:
            yield from _added(record, above, (*path, position))
    for position in sorted(set(range(len(old))) - set(twins.values())):
        yield Change("removed", (*above, old[position]), path)
    order = [twins[position] for position in sorted(twins)]
    if order != sorted(order):
        yield Change("reordered", above, path, field)


def _twins(field: str, old: Sequence[BaseModel], new: Sequence[BaseModel]) -> dict[int, int]:
    """For each new record that has one, the position of its old self."""

    def by(names: tuple[str, ...]) -> Callable[[BaseModel], object]:
        return lambda record: tuple(getattr(record, name) for name in names)

    twins: dict[int, int] = {}
    for key in (repr, *map(by, _IDENTITY[field])):
        free: dict[object, list[int]] = {}
        for position in sorted(set(range(len(old))) - set(twins.values())):
            free.setdefault(key(old[position]), []).append(position)
        for position, record in enumerate(new):
            if position not in twins and (found := free.get(key(record))):
                twins[position] = found.pop(0)
    return twins
