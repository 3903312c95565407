"""Validates a draft tariff. A faulty field gets a placeholder, so that the other faults are found too."""

from contextlib import suppress
from decimal import Decimal
from functools import cache
from typing import Any

from pydantic import BaseModel, TypeAdapter, ValidationError

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault, Path, nearest_place
from bot.tariffs.workbook.draft import TariffDraft
from bot.tariffs.workbook.layout import Table
from bot.tariffs.workbook.mistakes import likely_mistakes
from bot.tariffs.workbook.numbers import UNIT_WORDS
from bot.tariffs.workbook.rewording import as_fault, path_of, reworded, unit_word
from bot.tariffs.workbook.rows import Record, RowReader
from pricing.consistency import find_faults
from pricing.errors import RequestError
from pricing.fields import faults
from pricing.formulas import units as u
from pricing.glossary import Glossary
from pricing.names import TariffNames
from pricing.tariff import Tariff

_PLACEHOLDERS = {
    **dict.fromkeys(("value", "formula", "price"), Decimal(1)),
    **dict.fromkeys(("objects", "places", "sums"), ()),
    "quantity": "months",
    "kind_of": "outbuilding",
    "rates": {},
}
_BOUNDS = ("at", "over", "up_to")
# The other fields of its row that a fault depends on.
_DEPENDS_ON = {
    "duplicate": ("when", "grants", "scale", "objects", "ru", "question"),
    "missing": ("kind",),
    "not-for-kind": ("kind",),
    "not-for-step": ("kind",),
    "wrong-unit": ("kind",),
    "reversed-range": ("value",),
}
# Faults that may come of a faulty field anywhere on the sheet, with those fields.
_CAUSED_BY = {
    "cover-misfit": ("risks", "kind_of", "of_liability", "base", "once"),
    "no-shares": ("objects", "shared"),
    "too-few-options": ("question",),
    **dict.fromkeys(("mixed-units", "wrong-unit", "unknown-id"), ("formula", "kind", "unit")),
}


def check(draft: TariffDraft, log: DiagnosticLog) -> Tariff | None:
    """Log the draft's faults and warnings. Return its tariff, unless any sheet so far had a fault."""
    unvalidated = build_row(layout.HEAD, draft.data, (), draft, log)
    spoilt = {path[-1] for path in draft.faulty_fields if path[0] not in ("factors", "finish")}
    has_prices = bool(unvalidated.grids) and bool(log.faults)
    for error in find_faults(unvalidated):
        path = path_of(error.field)
        is_caused = not spoilt.isdisjoint(_CAUSED_BY.get(error.reason, ())) or (
            path == ("covers",) and has_prices
        )
        if not (is_caused or _follows_from_another(error.reason, path, draft.faulty_fields)):
            fault = reworded(error, path, draft.lexicon)
            log.fault(nearest_place(draft.places, path), _with_column(fault, path, draft))
    _check_stated_units(unvalidated, draft, log)
    if log.faults:
        return None
    tariff = Tariff.model_validate(draft.data)
    for path, mistake in likely_mistakes(tariff):
        log.warn(nearest_place(draft.places, path), mistake)
    return tariff


@cache
def _adapter(model: type[BaseModel], name: str) -> TypeAdapter[Any]:
    return TypeAdapter(model.model_fields[name].rebuild_annotation())


def build_row(table: Table, record: Record, path: Path, draft: RowReader, log: DiagnosticLog) -> Any:
    """Return the record as its table's model, with a placeholder for each field that it logs a fault of."""
    values: Record = {
        child.field: tuple(
            build_row(child, row, (*path, child.field, index), draft, log)
            for index, row in enumerate(record[child.field])
        )
        for child in layout.tables_under(table)
    }

    def mark_faulty(field: Path, fault: Fault) -> None:
        if field not in draft.faulty_fields:
            log.fault(nearest_place(draft.places, field), fault)
        draft.faulty_fields.update((field, field[: len(path) + 1]))

    for name, info in table.model.model_fields.items():
        if name in values:
            continue
        if name in record:
            try:
                values[name] = _adapter(table.model, name).validate_python(record[name])
            except ValidationError as invalid:
                for error in faults(invalid):
                    mark_faulty((*path, name, *path_of(error.field)), as_fault(error))
                # Other rows still refer to a bad code.
                is_kept = name in ("id", "ru")
                values[name] = (
                    record[name]
                    if is_kept
                    else _PLACEHOLDERS.get(name, "")
                    if info.is_required()
                    else info.default
                )
        elif info.is_required():
            # The model allows a grid with no name, and an exported one must come back.
            if name == "source":
                record[name] = ""
            else:
                mark_faulty((*path, name), Fault("missing"))
            values[name] = _PLACEHOLDERS.get(name, "")
    return table.model.model_construct(**values)


def _follows_from_another(reason: str, path: Path, faulty_fields: set[Path]) -> bool:
    if path in faulty_fields or any(
        (*path[:-1], name) in faulty_fields for name in _DEPENDS_ON.get(reason, ())
    ):
        return True
    # A condition that could not be read counts as none, and so makes a later row look like a repetition.
    if reason == "duplicate" and any(x[0] == path[0] and x[-1] == "when" for x in faulty_fields):
        return True
    is_about_steps = reason in ("scale-gap", "scale-overlap", "point-or-band")
    return is_about_steps and any(other[:3] == path[:3] and other[-1] in _BOUNDS for other in faulty_fields)


def _with_column(fault: Fault, path: Path, draft: TariffDraft) -> Fault:
    """Where the cell to fill in has no column yet, ask for the column."""
    table = next((x for x in layout.LISTS if x.field == path[0]), None)
    column = table and len(path) == 3 and table.by_field.get(str(path[2]))
    is_absent = fault.reason in ("missing", "needed-for-kind") and path not in draft.places
    return Fault("needs-column", value=column.heading) if column and is_absent else fault


def _check_stated_units(tariff: Tariff, draft: TariffDraft, log: DiagnosticLog) -> None:
    """Refuse «срок в месяцах > 1 год», which would otherwise mean one month."""
    names = TariffNames(tariff, Glossary([tariff]))
    for place, quantity, stated in draft.stated_units:
        # A name that is at fault is reported at its own row.
        with suppress(RequestError):
            unit = names.info(quantity).unit
            is_loose = unit in (u.ANY, u.NUMBER) and stated != "percent" and stated in UNIT_WORDS
            if stated != str(unit) and not is_loose:
                log.fault(place, Fault("wrong-unit", found=unit_word(stated), wanted=unit_word(unit)))
