"""Reads a workbook, and finds every fault in it."""

from collections.abc import Callable, Mapping
from typing import BinaryIO

from openpyxl.utils.cell import coordinate_to_tuple

from bot.tariffs.workbook.cells import Sheet, read_sheets
from bot.tariffs.workbook.checking import check
from bot.tariffs.workbook.diagnostics import Diagnostic, DiagnosticLog, Fault, Path, Place, Workbook
from bot.tariffs.workbook.draft import TariffDraft, raw_rows
from bot.tariffs.workbook.layout import GUIDE_SHEET, HEAD, STAMP_SHEET, STAMPS, VERSION_MARK
from bot.tariffs.workbook.tables import find_tables
from bot.tariffs.workbook.words import fold
from dialogs.texts import Texts


def read_workbook(source: BinaryIO, t: Texts, progress: Callable[[str], None] = lambda _: None) -> Workbook:
    """Return the workbook's tariffs or its faults; bad input never raises.

    `progress` is called with the name of each sheet.
    """
    log = DiagnosticLog(t)
    try:
        sheets = read_sheets(source, progress)
    except Fault as fault:
        log.fault(Place(), fault)
        return Workbook((), tuple(log.faults), (), {})
    drafts, exported = _drafts(sheets, log)
    tariffs = [tariff for draft in drafts if (tariff := check(draft, log))]
    places = _check_tariff_ids(drafts, exported, log)
    return Workbook(
        () if log.faults else tuple(sorted(tariffs, key=lambda tariff: tariff.id)),
        _in_order(log.faults, sheets),
        _in_order(log.warnings, sheets),
        exported,
        places,
    )


def _drafts(sheets: list[Sheet], log: DiagnosticLog) -> tuple[list[TariffDraft], dict[str, str]]:
    drafts, exported = [], {}
    for sheet in sheets:
        sheet_tables = find_tables(sheet, log)
        for stamp in raw_rows(sheet_tables, STAMPS):
            if "id" in stamp and "version" in stamp:
                exported[fold(stamp["id"])] = fold(stamp["version"]).removeprefix(VERSION_MARK)
        if own := [sheet_table for sheet_table in sheet_tables if sheet_table.table is not STAMPS]:
            drafts.append(draft := TariffDraft(sheet, own, log))
            if not any(sheet_table.table is HEAD and sheet_table.rows for sheet_table in own):
                log.fault(Place(sheet.name), Fault("missing-table", table=HEAD.name))
                draft.faulty_fields.update((column.field,) for column in HEAD.columns)
        elif sheet.rows and not sheet_tables and fold(sheet.name) != fold(GUIDE_SHEET):
            log.warn(Place(sheet.name), Fault("idle-sheet"))
    return drafts, exported


def _check_tariff_ids(
    drafts: list[TariffDraft], exported: Mapping[str, str], log: DiagnosticLog
) -> dict[str, dict[Path, Place]]:
    """Log repeated and missing tariffs, and return the cells of each tariff, by its id."""
    seen: dict[tuple[str, str], Place] = {}
    for draft in drafts:
        for field in ("id", "ru"):
            if value := draft.data.get(field):
                place = draft.places[field,]
                if (first := seen.setdefault((field, fold(value)), place)) is not place:
                    log.fault(place, Fault("repeated-tariff", value=value, place=str(first)))
    places = {draft.data["id"]: draft.places for draft in drafts if ("id",) not in draft.faulty_fields}
    if not any(("id",) in draft.faulty_fields for draft in drafts):
        for lost in sorted(exported.keys() - places.keys()):
            log.fault(Place(), Fault("missing-sheet", value=lost))
    if not drafts and not exported:
        log.fault(Place(), Fault("no-tariffs"))
    elif not exported:
        log.warn(Place(STAMP_SHEET), Fault("no-stamp"))
    return places


def _in_order(diagnostics: list[Diagnostic], sheets: list[Sheet]) -> tuple[Diagnostic, ...]:
    order = {sheet.name: index for index, sheet in enumerate(sheets)}
    return tuple(
        sorted(
            dict.fromkeys(diagnostics),
            key=lambda x: (order.get(x.place.sheet, -1), coordinate_to_tuple(x.place.cell or "A1")),
        )
    )
