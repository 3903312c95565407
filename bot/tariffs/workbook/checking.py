"""Checks a draft whole. A faulty field gets a stand-in, so that it hides no fault elsewhere."""

from decimal import Decimal
from functools import cache
from typing import Any

from pydantic import BaseModel, TypeAdapter, ValidationError

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.conditions import SUBJECTS
from bot.tariffs.workbook.doubts import doubts
from bot.tariffs.workbook.draft import Draft, Record
from bot.tariffs.workbook.findings import Fault, Log, Path, nearest
from bot.tariffs.workbook.layout import Table
from bot.tariffs.workbook.numbers import show
from bot.tariffs.workbook.words import LEXICONS, Lexicon
from pricing.consistency import find_faults
from pricing.errors import RequestError
from pricing.fields import faults
from pricing.tariff import Tariff

_STAND_INS = {"value": Decimal(1), "quantity": "months", "objects": (), "places": ()}
_BOUNDS = ("at", "over", "up_to")
# The other fields of its row that a fault rests on.
_RESTS_ON = {
    "duplicate": ("when", "grants", "scale"),
    "missing": ("kind",),
    "not-for-kind": ("kind",),
    "reversed-range": ("value",),
}


def check(draft: Draft, log: Log) -> Tariff | None:
    """The tariff, unless the log has a fault from this sheet or another."""
    rough = _build(layout.HEAD, draft.data, (), draft, log)
    for error in find_faults(rough):
        path = _path(error.field)
        if not _follows_from_another(error.reason, path, draft.spoilt):
            log.fault(nearest(draft.places, path), _reworded(error, path, rough))
    if log.faults:
        return None
    tariff = Tariff.model_validate(draft.data)
    for path, doubt in doubts(tariff):
        log.warn(nearest(draft.places, path), doubt)
    return tariff


@cache
def _adapter(model: type[BaseModel], name: str) -> TypeAdapter[Any]:
    return TypeAdapter(model.model_fields[name].rebuild_annotation())


def _build(table: Table, record: Record, path: Path, draft: Draft, log: Log) -> Any:
    inner = layout.LISTS if table is layout.HEAD else filter(None, [layout.CHILDREN.get(table)])
    values: Record = {
        child.field: tuple(
            _build(child, row, (*path, child.field, index), draft, log)
            for index, row in enumerate(record[child.field])
        )
        for child in inner
    }

    def spoil(field: Path, fault: Fault) -> None:
        if field not in draft.spoilt:
            log.fault(nearest(draft.places, field), fault)
        draft.spoilt.add(field)

    for name, info in table.model.model_fields.items():
        if name in values:
            continue
        if name in record:
            try:
                values[name] = _adapter(table.model, name).validate_python(record[name])
            except ValidationError as invalid:
                for error in faults(invalid):
                    spoil((*path, name, *_path(error.field)), _fault(error))
                values[name] = record[name] if name != "when" else info.default
        elif info.is_required():
            # The model allows a row with no name, and an exported one must come back.
            if name == "source":
                record[name] = ""
            else:
                spoil((*path, name), Fault("missing"))
            values[name] = _STAND_INS.get(name, "")
    return table.model.model_construct(**values)


def _path(field: str) -> Path:
    return tuple(int(part) if part.isdecimal() else part for part in field.split(".") if part)


def _follows_from_another(reason: str, path: Path, spoilt: set[Path]) -> bool:
    if path in spoilt or any((*path[:-1], name) in spoilt for name in _RESTS_ON.get(reason, ())):
        return True
    if reason in ("scale-gap", "scale-overlap", "point-or-band"):
        return any(other[:3] == path[:3] and other[-1] in _BOUNDS for other in spoilt)
    return reason == "cover-misfit" and any(other[-1] == "risks" for other in spoilt)


def _fault(error: RequestError) -> Fault:
    details = {name: show(x) if isinstance(x, Decimal) else str(x) for name, x in error.details.items()}
    return Fault(error.reason, **details)


def _reworded(error: RequestError, path: Path, tariff: Tariff) -> Fault:
    """With the workbook's words in place of ids."""
    value = str(error.details.get("value"))
    match error.reason, path:
        case "missing", ("covers" | "grids" as name,):
            return Fault("missing-table", table=next(x.name for x in layout.LISTS if x.field == name))
        case "missing", (*_, "steps"):
            return Fault("no-steps")
        case "missing", ("factors", *_):
            return Fault("needed-for-kind", value=LEXICONS["kind"].words[value])
        case "duplicate", ("factors" | "grids", _, *rest) if path[0] == "factors" or rest != ["id"]:
            return Fault("repeated-row")
        case "not-for-kind", _:
            return Fault(error.reason, value=LEXICONS["kind"].words[value])
        case "not-known-here" | "range-needs-request", _:
            return Fault(error.reason, value=SUBJECTS.words[value])
        case "cover-misfit", _:
            return Fault(error.reason, value=next(x.ru for x in tariff.covers if x.id == value))
        case "unknown-id", (*_, "scale" | "instead_of" as name):
            rows = tariff.scales if name == "scale" else tariff.factors
            return Lexicon({row.id: row.id for row in rows if name == "scale" or row.id != value}).unknown(
                value
            )
    return _fault(error)
