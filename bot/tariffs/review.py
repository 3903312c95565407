"""Everything to read before a workbook is adopted: faults, or changes and their impact."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from bot.storage import Store
from bot.tariffs.advice_review import advice_changes
from bot.tariffs.change_words import ChangeWords
from bot.tariffs.changes import changes
from bot.tariffs.controls import run_controls
from bot.tariffs.history import State
from bot.tariffs.history_words import HistoryWords, title
from bot.tariffs.impact import impact_cases, measure_impact
from bot.tariffs.impact_words import impact_parts
from bot.tariffs.proposal import Proposal, propose, propose_advice
from bot.tariffs.report import Part
from bot.tariffs.word_conflicts import conflict_faults
from bot.tariffs.workbook import Describer, Diagnostic, Place, Workbook
from dialogs.texts import Texts
from pricing.catalog import Catalog
from pricing.tariff import Tariff


@dataclass(frozen=True, slots=True)
class Review:
    """The report to show, and the edits that confirming it would make."""

    parts: list[Part]
    # None where there is nothing to adopt.
    proposal: Proposal | None = None
    is_refused: bool = False


def review(
    t: Texts, book: Workbook, state: State, store: Store | None, progress: Callable[[int, int], None]
) -> Review:
    """Report a workbook's faults or, if it has none, its changes, warnings and impact on prices."""
    warnings = diagnostic_rows(book.warnings)
    count, failed = run_controls(t, book, state.now.date())
    controls = [Part(t("control-passed", passed=count - len(failed), count=count))] if count else []
    if faults := [*book.faults, *_conflicts(t, book, state), *failed]:
        listed = Part(t("tariffs-faults", count=len(faults)), diagnostic_rows(faults))
        advice = Part(t("tariffs-faults.advice"))
        return Review([listed, *_warnings(t, warnings), *controls, advice], is_refused=True)
    proposal = propose(state, book.tariffs, book.exported)
    once_packaged = book.exported_advice if book.was_advice_packaged else None
    proposal.advice = propose_advice(state, book.advice, once_packaged)
    after = proposal.applied_to(state)
    titles = {name: title(t, tariff) for name, tariff in after.items()}
    for notice in ("missing", "stale", "upgraded"):
        warnings += [t(f"tariffs-notice.{notice}", title=titles[name]) for name in getattr(proposal, notice)]
    if not proposal.choices:
        return Review([*_warnings(t, warnings), *controls, Part(t("tariffs-unchanged"))])
    parts = []
    for edit in proposal.edits:
        name = edit.tariff.id
        # Cells say nothing of a tariff that did not come from them.
        cells = None if name in (*proposal.missing, *proposal.upgraded) else book
        rows = _changes(t, state.tariffs.get(name), edit.tariff, cells)
        parts.append(
            Part(t("tariffs-changes", title=titles[name], count=len(rows)), [row for row, _ in rows])
        )
        warnings += [
            t("tariffs-notice.tenfold", title=titles[name], change=row)
            for row, is_tenfold in rows
            if is_tenfold
        ]
    advice_parts, advice_warnings = advice_changes(t, book, state, proposal, after.values())
    parts, warnings = [*parts, *advice_parts], [*warnings, *advice_warnings]
    old, new = Catalog(state.tariffs.values()), Catalog(after.values())
    if not new.active:
        warnings.append(t("tariffs-notice.none-left"))
    changed = [edit.tariff.id for edit in proposal.edits]
    for version, row in zip(
        state.history.scheduled(state.now), HistoryWords(t, state).scheduled(), strict=True
    ):
        key = (
            "tariffs-notice.scheduled"
            if version.choices.keys().isdisjoint(proposal.choices)
            else "tariffs-notice.overlap"
        )
        warnings.append(t(key, version=row))
    if not changed:
        return Review([*parts, *_warnings(t, warnings), *controls, Part(t("advice-no-impact"))], proposal)
    impact = measure_impact(impact_cases(store), old, new, changed, state.now.date(), progress)
    return Review([*parts, *_warnings(t, warnings), *controls, *impact_parts(t, impact, titles)], proposal)


def _conflicts(t: Texts, book: Workbook, state: State) -> list[Diagnostic]:
    """Check the workbook as it is, and then beside each scheduled version. A cell is named once."""
    found: dict[Place, Diagnostic] = {}
    for scheduled in ({}, *state.scheduled):
        for fault in conflict_faults(t, book, scheduled):
            found.setdefault(fault.place, fault)
    return list(found.values())


def _changes(t: Texts, old: Tariff | None, new: Tariff, book: Workbook | None) -> list[tuple[str, bool]]:
    """Return each difference in words, with whether it is a tenfold change of a figure."""
    words, rows = ChangeWords(t, Describer(old or new), Describer(new)), []
    for change in changes(old, new):
        has_cell = change.kind in ("changed", "added")
        place = str(book.place(new.id, change.path)) if book and has_cell else ""
        rows.append((words.text(change) + (f" [{place}]" if place else ""), change.is_tenfold))
    return rows


def diagnostic_rows(diagnostics: Iterable[Diagnostic]) -> list[str]:
    """Return each fault or warning in a line that starts with its cell."""
    return [f"{x.place}: {x.message}" if str(x.place) else x.message for x in diagnostics]


def _warnings(t: Texts, rows: list[str]) -> list[Part]:
    return [Part(t("tariffs-warnings"), rows)] if rows else []
