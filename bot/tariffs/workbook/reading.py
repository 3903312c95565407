"""Reads a workbook, and finds every fault in it."""

from collections.abc import Callable, Mapping
from typing import BinaryIO

from openpyxl.utils.cell import coordinate_to_tuple

from bot.tariffs.workbook.blocks import find_blocks
from bot.tariffs.workbook.cells import Sheet, read_sheets
from bot.tariffs.workbook.checking import check
from bot.tariffs.workbook.draft import Draft, texts_of
from bot.tariffs.workbook.findings import Fault, Finding, Log, Path, Place, Workbook
from bot.tariffs.workbook.layout import GUIDE_SHEET, HEAD, STAMP_SHEET, STAMPS, VERSION_MARK
from bot.tariffs.workbook.words import fold
from dialogs.texts import Texts


def read_workbook(source: BinaryIO, t: Texts, progress: Callable[[str], None] = lambda _: None) -> Workbook:
    """Never raises on bad input. `progress` hears the name of each sheet."""
    log = Log(t)
    try:
        sheets = read_sheets(source, progress)
    except Fault as fault:
        log.fault(Place(), fault)
        return Workbook((), tuple(log.faults), (), {})
    drafts, exported = _drafts(sheets, log)
    tariffs = [tariff for draft in drafts if (tariff := check(draft, log))]
    places = _identify(drafts, exported, log)
    return Workbook(
        () if log.faults else tuple(sorted(tariffs, key=lambda tariff: tariff.id)),
        _in_order(log.faults, sheets),
        _in_order(log.warnings, sheets),
        exported,
        places,
    )


def _drafts(sheets: list[Sheet], log: Log) -> tuple[list[Draft], dict[str, str]]:
    drafts, exported = [], {}
    for sheet in sheets:
        blocks = find_blocks(sheet, log)
        for stamp in texts_of(blocks, STAMPS):
            if "id" in stamp and "version" in stamp:
                exported[fold(stamp["id"])] = fold(stamp["version"]).removeprefix(VERSION_MARK)
        if own := [block for block in blocks if block.table is not STAMPS]:
            drafts.append(draft := Draft(sheet, own, log))
            if not any(block.table is HEAD and block.rows for block in own):
                log.fault(Place(sheet.name), Fault("missing-table", table=HEAD.name))
                draft.spoilt.update((column.field,) for column in HEAD.columns)
        elif sheet.rows and not blocks and fold(sheet.name) != fold(GUIDE_SHEET):
            log.warn(Place(sheet.name), Fault("idle-sheet"))
    return drafts, exported


def _identify(drafts: list[Draft], exported: Mapping[str, str], log: Log) -> dict[str, dict[Path, Place]]:
    """The cells of each tariff, by its id."""
    seen: dict[tuple[str, str], Place] = {}
    for draft in drafts:
        for field in ("id", "ru"):
            if value := draft.data.get(field):
                place = draft.places[field,]
                if (first := seen.setdefault((field, fold(value)), place)) is not place:
                    log.fault(place, Fault("repeated-tariff", value=value, place=str(first)))
    places = {draft.data["id"]: draft.places for draft in drafts if ("id",) not in draft.spoilt}
    if not any(("id",) in draft.spoilt for draft in drafts):
        for lost in sorted(exported.keys() - places.keys()):
            log.fault(Place(), Fault("missing-sheet", value=lost))
    if not drafts and not exported:
        log.fault(Place(), Fault("no-tariffs"))
    elif not exported:
        log.warn(Place(STAMP_SHEET), Fault("no-stamp"))
    return places


def _in_order(findings: list[Finding], sheets: list[Sheet]) -> tuple[Finding, ...]:
    order = {sheet.name: index for index, sheet in enumerate(sheets)}
    return tuple(
        sorted(
            dict.fromkeys(findings),
            key=lambda x: (order.get(x.place.sheet, -1), coordinate_to_tuple(x.place.cell or "A1")),
        )
    )
