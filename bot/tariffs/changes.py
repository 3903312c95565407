"""Every difference between two editions of a tariff, or of the advice."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from pydantic import BaseModel

from pricing import tariff as model
from pricing.advice import NeedSet, SumFigure, TypicalArea
from pricing.words import Option

Path = tuple[str | int, ...]

_CASE = ("finish_level", "region", "walls", "finish_apart")
# The fields that identify a record, the most reliable first. Any other kind of record goes by its id.
_IDENTITY: dict[type[BaseModel], tuple[tuple[str, ...], ...]] = {
    model.DeclineRule: (("reason", "asks", "when"), ("reason", "asks", "ru"), ("reason", "asks")),
    model.Row: (("source", "objects", "when"), ("objects", "when"), ("source",)),
    model.ScaleRow: (("at", "over", "up_to"), ("at", "over"), ("at", "up_to"), ("value", "low")),
    model.Factor: (("id", "when", "scale"), ("id", "source"), ("id",)),
    model.Value: (("id", "when"), ("id", "formula"), ("id",)),
    model.SumRule: (("objects", "when"), ("objects",), ("low", "high", "formula", "steps")),
    model.Share: (("shared", "ru", "when"), ("shared", "objects")),
    model.BoxSum: (("objects",),),
    model.FinishStep: (("kind", "when"), ("kind",)),
    model.StartRule: (("when",), ("formula",)),
    model.Example: (("phrase",), ("premium", "on")),
    model.Amendment: (("kind",),),
    Option: (("question", "id"),),
    NeedSet: (("ru", "places"), ("objects", "places"), ("ru",)),
    TypicalArea: (("rooms",),),
    SumFigure: (("object", "places", *_CASE), ("object", *_CASE)),
}
_SUSPICIOUS_RATIO = 10


@dataclass(frozen=True, slots=True)
class Difference:
    """A record that was added or removed, a list that was reordered, or a field that changed.

    `records` lead from the tariff down to the record concerned; `path` is its place in the new edition.
    """

    kind: Literal["changed", "added", "removed", "reordered"]
    records: tuple[Any, ...]
    path: Path
    field: str = ""
    old: Any = None
    new: Any = None
    # For a rate.
    cover: str = ""
    # For any other field that changed: its record in the old edition.
    old_record: Any = None

    @property
    def is_tenfold(self) -> bool:
        """Whether a figure grew or shrank at least ten times, which suggests a misplaced comma."""
        if not (isinstance(self.old, Decimal) and isinstance(self.new, Decimal)):
            return False
        low, high = sorted((self.old, self.new))
        return low > 0 and high >= _SUSPICIOUS_RATIO * low


def changes(old: BaseModel | None, new: BaseModel) -> list[Difference]:
    """Return every difference between two editions. A whole new tariff is just one."""
    return list(_compare_records(old, new, (), ())) if old else [Difference("added", (new,), ())]


def holds_records(value: object) -> bool:
    """Tell whether a field's value is a list of records, and not of ids or numbers."""
    return isinstance(value, tuple) and any(isinstance(x, BaseModel) for x in value[:1])


def _compare_records(
    old: BaseModel, new: BaseModel, parents: tuple[Any, ...], path: Path
) -> Iterator[Difference]:
    records = (*parents, new)
    for field in type(new).model_fields:
        before, after = getattr(old, field), getattr(new, field)
        if before == after:
            continue
        if holds_records(before) or holds_records(after):
            yield from _compare_lists(field, before, after, records, (*path, field))
        elif field == "rates":
            for cover in before | after:
                if (was := before.get(cover)) != (now := after.get(cover)):
                    yield Difference("changed", records, (*path, field, cover), field, was, now, cover)
        else:
            yield Difference("changed", records, (*path, field), field, before, after, old_record=old)


def _added(record: BaseModel, parents: tuple[Any, ...], path: Path) -> Iterator[Difference]:
    records = (*parents, record)
    yield Difference("added", records, path)
    for field in type(record).model_fields:
        for position, child in enumerate(rows if holds_records(rows := getattr(record, field)) else ()):
            yield from _added(child, records, (*path, field, position))


def _compare_lists(
    field: str, old: Sequence[BaseModel], new: Sequence[BaseModel], parents: tuple[Any, ...], path: Path
) -> Iterator[Difference]:
    matches = _match_records(old, new)
    for position, record in enumerate(new):
        if position in matches:
            yield from _compare_records(old[matches[position]], record, parents, (*path, position))
        else:
            yield from _added(record, parents, (*path, position))
    for position in sorted(set(range(len(old))) - set(matches.values())):
        yield Difference("removed", (*parents, old[position]), path)
    order = [matches[position] for position in sorted(matches)]
    if order != sorted(order):
        yield Difference("reordered", parents, path, field)


def _match_records(old: Sequence[BaseModel], new: Sequence[BaseModel]) -> dict[int, int]:
    """Map the position of each new record to that of the old record that it is an edition of, if any."""

    def by(names: tuple[str, ...]) -> Callable[[BaseModel], object]:
        return lambda record: tuple(getattr(record, name) for name in names)

    matches: dict[int, int] = {}
    for key in (repr, *map(by, _IDENTITY.get(type((new or old)[0]), [("id",)]))):
        free: dict[object, list[int]] = {}
        for position in sorted(set(range(len(old))) - set(matches.values())):
            free.setdefault(key(old[position]), []).append(position)
        for position, record in enumerate(new):
            if position not in matches and (found := free.get(key(record))):
                matches[position] = found.pop(0)
    return matches
