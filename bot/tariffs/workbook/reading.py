"""Reads a workbook, and finds every fault in it."""

from collections.abc import Callable, Mapping
from itertools import filterfalse
from typing import BinaryIO, NamedTuple

from openpyxl.utils.cell import coordinate_to_tuple

from bot.tariffs.workbook.advice_sheet import holds_advice, read_advice
from bot.tariffs.workbook.borrowing import borrow_words
from bot.tariffs.workbook.cells import Sheet, read_sheets
from bot.tariffs.workbook.checking import check
from bot.tariffs.workbook.diagnostics import (
    Diagnostic,
    DiagnosticLog,
    Fault,
    Path,
    Place,
    Workbook,
    nearest_place,
)
from bot.tariffs.workbook.draft import TariffDraft
from bot.tariffs.workbook.entries import find_entries, words_of
from bot.tariffs.workbook.layout import (
    GUIDE_SHEET,
    GUIDE_TITLE,
    HEAD,
    OWN_ADVICE,
    PACKAGED_ADVICE,
    STAMP_SHEET,
    STAMPS,
    VERSION_MARK,
    WORD_TABLES,
)
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.rewording import as_fault, path_of
from bot.tariffs.workbook.tables import find_tables, raw_rows
from bot.tariffs.workbook.words import fold
from dialogs.texts import Texts
from pricing.consistency import conflicts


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
    of_advice = [x for x in sheets if not _is_guide(x) and holds_advice(x)]
    drafts, exported, words = _drafts([x for x in sheets if all(x is not y for y in of_advice)], log)
    own_stamp, packaged_stamp = exported.pop(OWN_ADVICE, None), exported.pop(PACKAGED_ADVICE, None)
    tariffs = [tariff for draft in drafts if (tariff := check(draft, log))]
    places = _check_tariff_ids(drafts, exported, log)
    for name, error in () if log.faults else conflicts([tariff for tariff in tariffs if tariff.enabled]):
        log.fault(nearest_place(places[name], path_of(error.field)), as_fault(error))
    advice, places[OWN_ADVICE] = read_advice(of_advice, words.lexicon, words.kinds, log)
    return Workbook(
        () if log.faults else tuple(sorted(tariffs, key=lambda tariff: tariff.id)),
        _in_order(log.faults, sheets),
        _in_order(log.warnings, sheets),
        exported,
        places,
        advice,
        own_stamp or packaged_stamp,
        packaged_stamp is not None,
    )


class _OwnWords(NamedTuple):
    """The words of all the tariffs, and the standard object that each own one is a kind of."""

    lexicon: Lexicon
    kinds: dict[str, str]


def _drafts(sheets: list[Sheet], log: DiagnosticLog) -> tuple[list[TariffDraft], dict[str, str], _OwnWords]:
    filled, exported = [], {}
    for sheet in filterfalse(_is_guide, sheets):
        tables = find_tables(sheet, log)
        for _, stamp in raw_rows(sheet, tables, STAMPS):
            if "id" in stamp and "version" in stamp:
                exported[fold(stamp["id"])] = fold(stamp["version"]).removeprefix(VERSION_MARK)
        own = [found for found in tables if found.table is not STAMPS]
        # Headings alone are a template that nobody has filled in.
        if any(found.rows for found in own):
            filled.append((sheet, own))
        elif sheet.rows and not tables:
            log.warn(Place(sheet.name), Fault("idle-sheet"))
    entries = find_entries(filled)
    words = words_of(entries)
    read = [TariffDraft(*pair, own, words, log) for pair, own in zip(filled, entries, strict=True)]
    drafts = []
    for draft, (sheet, tables) in zip(read, filled, strict=True):
        kinds = {found.table for found in tables if found.rows}
        # A sheet of words alone only lends them.
        if kinds.issubset(WORD_TABLES):
            continue
        if HEAD not in kinds:
            log.fault(Place(sheet.name), Fault("missing-table", table=HEAD.name))
            draft.faulty_fields.update((column.field,) for column in HEAD.columns)
        borrow_words(draft, read)
        draft.complete()
        drafts.append(draft)
    kind_of = {x["id"]: x["kind_of"] for draft in read for x in draft.data["objects"] if "kind_of" in x}
    return drafts, exported, _OwnWords(Lexicon({}, words), kind_of)


def _is_guide(sheet: Sheet) -> bool:
    return any(
        cell.text == GUIDE_TITLE for cell in sheet.rows.get(min(sheet.rows, default=0), {}).values()
    ) or (fold(sheet.name) == fold(GUIDE_SHEET))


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
