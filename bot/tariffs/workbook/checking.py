"""Validates a draft tariff. A faulty field gets a placeholder, so that the other faults are found too."""

from decimal import Decimal
from functools import cache
from typing import Any

from pydantic import BaseModel, TypeAdapter, ValidationError

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.conditions import SUBJECTS
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault, Path, nearest_place
from bot.tariffs.workbook.draft import Record, TariffDraft
from bot.tariffs.workbook.layout import Table
from bot.tariffs.workbook.mistakes import likely_mistakes
from bot.tariffs.workbook.numbers import show
from bot.tariffs.workbook.words import WORD_LISTS, WordList
from pricing.consistency import find_faults
from pricing.errors import RequestError
from pricing.fields import faults
from pricing.tariff import Tariff

_PLACEHOLDERS = {"value": Decimal(1), "quantity": "months", "objects": (), "places": ()}
_BOUNDS = ("at", "over", "up_to")
# The other fields of its row that a fault depends on.
_DEPENDS_ON = {
    "duplicate": ("when", "grants", "scale"),
    "missing": ("kind",),
    "not-for-kind": ("kind",),
    "reversed-range": ("value",),
}


def check(draft: TariffDraft, log: DiagnosticLog) -> Tariff | None:
    """Log the draft's faults and warnings. Return its tariff, unless any sheet so far had a fault."""
    unvalidated = _build(layout.HEAD, draft.data, (), draft, log)
    for error in find_faults(unvalidated):
        path = _path(error.field)
        if not _follows_from_another(error.reason, path, draft.faulty_fields):
            log.fault(nearest_place(draft.places, path), _reworded(error, path, unvalidated))
    if log.faults:
        return None
    tariff = Tariff.model_validate(draft.data)
    for path, mistake in likely_mistakes(tariff):
        log.warn(nearest_place(draft.places, path), mistake)
    return tariff


@cache
def _adapter(model: type[BaseModel], name: str) -> TypeAdapter[Any]:
    return TypeAdapter(model.model_fields[name].rebuild_annotation())


def _build(table: Table, record: Record, path: Path, draft: TariffDraft, log: DiagnosticLog) -> Any:
    inner = layout.LISTS if table is layout.HEAD else filter(None, [layout.CHILDREN.get(table)])
    values: Record = {
        child.field: tuple(
            _build(child, row, (*path, child.field, index), draft, log)
            for index, row in enumerate(record[child.field])
        )
        for child in inner
    }

    def mark_faulty(field: Path, fault: Fault) -> None:
        if field not in draft.faulty_fields:
            log.fault(nearest_place(draft.places, field), fault)
        draft.faulty_fields.add(field)

    for name, info in table.model.model_fields.items():
        if name in values:
            continue
        if name in record:
            try:
                values[name] = _adapter(table.model, name).validate_python(record[name])
            except ValidationError as invalid:
                for error in faults(invalid):
                    mark_faulty((*path, name, *_path(error.field)), _fault(error))
                values[name] = record[name] if name != "when" else info.default
        elif info.is_required():
            # The model allows a row with no name, and an exported one must come back.
            if name == "source":
                record[name] = ""
            else:
                mark_faulty((*path, name), Fault("missing"))
            values[name] = _PLACEHOLDERS.get(name, "")
    return table.model.model_construct(**values)


def _path(field: str) -> Path:
    return tuple(int(part) if part.isdecimal() else part for part in field.split(".") if part)


def _follows_from_another(reason: str, path: Path, faulty_fields: set[Path]) -> bool:
    if path in faulty_fields or any(
        (*path[:-1], name) in faulty_fields for name in _DEPENDS_ON.get(reason, ())
    ):
        return True
    if reason in ("scale-gap", "scale-overlap", "point-or-band"):
        return any(other[:3] == path[:3] and other[-1] in _BOUNDS for other in faulty_fields)
    return reason == "cover-misfit" and any(other[-1] == "risks" for other in faulty_fields)


def _fault(error: RequestError) -> Fault:
    details = {name: show(x) if isinstance(x, Decimal) else str(x) for name, x in error.details.items()}
    return Fault(error.reason, **details)


def _reworded(error: RequestError, path: Path, tariff: Tariff) -> Fault:
    """Return the error as a Fault that uses the workbook's words in place of ids."""
    value = str(error.details.get("value"))
    match error.reason, path:
        case "missing", ("covers" | "grids" as name,):
            return Fault("missing-table", table=next(x.name for x in layout.LISTS if x.field == name))
        case "missing", (*_, "steps"):
            return Fault("no-steps")
        case "missing", ("factors", *_):
            return Fault("needed-for-kind", value=WORD_LISTS["kind"].words[value])
        case "duplicate", ("factors" | "grids", _, *rest) if path[0] == "factors" or rest != ["id"]:
            return Fault("repeated-row")
        case "not-for-kind", _:
            return Fault(error.reason, value=WORD_LISTS["kind"].words[value])
        case "not-known-here" | "range-needs-request", _:
            return Fault(error.reason, value=SUBJECTS.words[value])
        case "cover-misfit", _:
            return Fault(error.reason, value=next(x.ru for x in tariff.covers if x.id == value))
        case "unknown-id", (*_, "scale" | "instead_of" as name):
            rows = tariff.scales if name == "scale" else tariff.factors
            return WordList({row.id: row.id for row in rows if name == "scale" or row.id != value}).unknown(
                value
            )
    return _fault(error)
