"""The part of a workbook's review that is about the sets of needs and the figures for estimates."""

from collections.abc import Collection

from bot.tariffs.change_words import ChangeWords
from bot.tariffs.changes import changes
from bot.tariffs.history import ADVICE, State
from bot.tariffs.proposal import Proposal
from bot.tariffs.report import Part
from bot.tariffs.workbook import Describer, Workbook
from dialogs.texts import Texts
from pricing.catalog import Catalog
from pricing.need_sets import offered_sets
from pricing.tariff import Tariff


def advice_changes(
    t: Texts, book: Workbook, state: State, proposal: Proposal, after: Collection[Tariff]
) -> tuple[list[Part], list[str]]:
    """Return the list of the changes, and warnings. `after` are the tariffs that would be in force."""
    if not proposal.advice:
        return [], []
    old, new, title = state.advice, proposal.advice.in_force, t("advice-title")
    words = ChangeWords(t, Describer(old, state.tariffs.values()), Describer(new, after))
    rows, warnings = [], []
    for change in changes(old, new):
        has_cell = change.kind in ("changed", "added") and new == book.advice
        place = str(book.place(ADVICE, change.path)) if has_cell else ""
        rows.append(words.text(change) + (f" [{place}]" if place else ""))
        if change.is_tenfold:
            warnings.append(t("tariffs-notice.tenfold", title=title, change=rows[-1]))
    if book.advice is None:
        warnings.append(t("advice-notice.absent"))
    elif book.exported_advice not in (None, old.version):
        warnings.append(t("advice-notice.stale"))
    catalog = Catalog(after, new)
    for need in (x for x in new.sets if x not in old.sets):
        if not any(need in offered_sets(catalog, place) for place in need.places):
            warnings.append(t("advice-notice.unsold", name=need.label.get(t.language)))
    return [Part(t("advice-changes", count=len(rows)), rows)], warnings
