"""Keeps the estimated sums of a dialog's answers in step with what is known of the home.

An entry first waits for its estimate, and gets it once the size is known. A sum that the client gave is never
touched.
"""

from collections.abc import Collection
from dataclasses import replace

from dialogs.answers import Answers, Entry
from pricing.catalog import Catalog
from pricing.typical_sums import (
    AREA,
    FINISH_LEVEL,
    REGION,
    ROOMS,
    Home,
    Working,
    area_of,
    figures_for,
    typical_sum,
)


def home_of(answers: Answers) -> Home:
    replies = {name: x for name, x in answers.replies if name in (AREA, ROOMS, FINISH_LEVEL, REGION)}
    return Home(answers.place, replies, answers.walls, answers.has_kind("finish"))


def is_sized(answers: Answers, catalog: Catalog) -> bool:
    return area_of(catalog, home_of(answers)) is not None


def can_estimate(answers: Answers, catalog: Catalog, entry: Entry) -> bool:
    """Return whether there are figures for the entry. They are for a whole home, so not for a second one."""
    first = next(x for x in answers.entries if x.object == entry.object)
    return first.key == entry.key and bool(figures_for(catalog, answers.place, entry.object))


def working(answers: Answers, catalog: Catalog, entry: Entry) -> Working | None:
    """Return what the figures give for the entry now."""
    return typical_sum(catalog, home_of(answers), entry.object)


def depends_on(answers: Answers, catalog: Catalog, field: str) -> bool:
    """Return whether a field of `SumFigure` is set in the figures of an estimated or waiting entry."""
    objects = {x.object for x in answers.entries if x.is_estimated or x.awaits_estimate}
    if objects and field == FINISH_LEVEL and "structure" in objects:
        objects.add("finish")
    rows = (row for name in objects for row in figures_for(catalog, answers.place, name))
    return any(getattr(row, field) is not None for row in rows)


def asking_for(answers: Answers, catalog: Catalog, *, but: Collection[int | None] = ()) -> Answers:
    """Return the answers in which each entry without a sum waits for an estimate, if it can have one."""
    lacking = (x for x in answers.entries if not x.sum_insured and x.key not in but)
    return answers.with_entries(*(x.awaiting() for x in lacking if can_estimate(answers, catalog, x)))


def where_sized(answers: Answers, catalog: Catalog, *, but: Collection[int | None] = ()) -> Answers:
    """Do `asking_for` if the size is known already, so that no sum is asked for needlessly."""
    return asking_for(answers, catalog, but=but) if is_sized(answers, catalog) else answers


def without_waiting(answers: Answers) -> Answers:
    """Return the answers in which the client is to name the sums that are still missing."""
    return answers.with_entries(*(replace(x, wants_estimate=False) for x in answers.entries))


def updated(answers: Answers, before: Answers, catalog: Catalog) -> Answers:
    """Fill in the awaited estimates, and move the earlier ones if the home differs from that in `before`."""
    if not any(x.wants_estimate or x.estimate for x in answers.entries):
        return answers
    is_same_home = home_of(answers) == home_of(before)
    # Most taps touch neither the home nor the sums.
    if is_same_home and answers.entries == before.entries and all(x.is_estimated for x in answers.entries):
        return answers
    is_due = is_sized(answers, catalog) or not depends_on(answers, catalog, "per_m2")
    # Where a figure may depend on the walls, they are asked next.
    awaits_walls = answers.walls is None and depends_on(answers, catalog, "walls")
    entries = []
    for entry in answers.entries:
        if not (entry.is_estimated or entry.awaits_estimate):
            entry = replace(entry, estimate=None, wants_estimate=False)
        elif entry.is_estimated and is_same_home and entry in before.entries:
            pass
        elif not can_estimate(answers, catalog, entry):
            entry = replace(entry.awaiting(), wants_estimate=False)
        elif is_due and (found := working(answers, catalog, entry)):
            amount = min(found.amount, entry.value or found.amount)
            entry = replace(entry, sum_insured=amount, estimate=amount, wants_estimate=False)
        else:
            entry = replace(entry.awaiting(), wants_estimate=not is_due or awaits_walls)
        entries.append(entry)
    return answers.but(entries=tuple(entries))
