"""Finds own words that would have two meanings among the tariffs in force together."""

from collections.abc import Iterator, Mapping

from bot.tariffs.workbook import Diagnostic, Workbook
from dialogs.texts import Texts
from pricing.consistency import conflicts
from pricing.tariff import Tariff


def conflict_faults(t: Texts, book: Workbook, scheduled: Mapping[str, Tariff]) -> Iterator[Diagnostic]:
    """Yield a fault for each word that clashes with another sheet's or a scheduled tariff's."""
    written = [x for x in book.tariffs if x.enabled and x.id not in scheduled]
    # Of two that clash, the later one is blamed, and only the workbook's have cells.
    for tariff_id, error in conflicts([*(x for x in scheduled.values() if x.enabled), *written]):
        if tariff_id not in scheduled:
            table, position, field = error.field.split(".")
            key = "tariffs-other-meaning.scheduled" if scheduled else "tariffs-other-meaning"
            place = book.place(tariff_id, (table, int(position), field))
            yield Diagnostic(place, t.private(key, title=str(error.details["value"])))
