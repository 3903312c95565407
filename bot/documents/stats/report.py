"""What both pictures are made of: the figures, their groups by name, and the picture's parts."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from bot.agency.figures import Figures, Tally, joined
from bot.documents.code_names import source_name
from bot.storage import Store
from dialogs.texts import Texts
from dialogs.wording.numbers import day

# Telegram shrinks a photo by its longer side, so a taller one could not be read.
MAX_AGENTS = 10
MAX_SOURCES = 6
MAX_LABEL = 60

# The built-in fonts have Latin, Greek and Cyrillic. Marks that stack or turn the text round go too.
_UNDRAWABLE = re.compile("[^ -~¡-¬®-ɏΆ-ώЀ-ҁҊ-ӿ‐-‧№₽]+")

# Drawn in bold: the bars show them.
_MAIN_COLUMNS = ("reached", "leads", "premium", "ended")

_Key = TypeVar("_Key", int, str)
# Orders the groups, largest first. A group whose numbers are all zero is left out.
_Size = Callable[[Tally], tuple[int | Decimal, ...]]


class BarRow(NamedTuple):
    label: str
    # What the bar's length shows.
    size: int | Decimal
    cells: Sequence[str]


class StatsReport:
    """`is_own` is for one agent's leads. Such a report has nothing about the agency as a whole."""

    def __init__(self, t: Texts, store: Store, figures: Figures, *, is_own: bool) -> None:
        self.t = t
        self.store = store
        self.figures = figures
        self.total = figures.total()
        self.is_own = is_own

    def title(self, part: str) -> str:
        return self.t(f"stats-title-{part}.own" if self.is_own else f"stats-title-{part}")

    def period(self) -> str:
        t, (first, last) = self.t, self.figures.period
        if first is None:
            return t("stats-span.all", end=day(t, last))
        return t("stats-span", start=day(t, first), end=day(t, last))

    def agents(self, size: _Size, limit: int = MAX_AGENTS) -> list[tuple[str, Tally]]:
        groups, nobody = self.figures.by_agent, self.t("stats-agents.none")
        return self._top(groups, size, limit, self._agent_names().__getitem__, nobody)

    def sources(self, size: _Size) -> list[tuple[str, Tally]]:
        groups, nobody = self.figures.by_source, self.t("stats-sources.none")
        return self._top(groups, size, MAX_SOURCES, lambda x: _label(source_name(self.t, x)), nobody)

    def section(self, kind: str, columns: Sequence[str], rows: Sequence[BarRow]) -> dict[str, Any]:
        t, most = self.t, max((row.size for row in rows), default=0)
        return {
            "kind": kind,
            "heading": t(f"stats-{kind}"),
            "columns": [t(f"stats-column.{x}") for x in columns],
            "is-main": [x in _MAIN_COLUMNS for x in columns],
            "empty": "" if rows else t(f"stats-{kind}.empty"),
            "rows": [{"label": x.label, "cells": x.cells, "bar": float(x.size / (most or 1))} for x in rows],
        }

    def _top(
        self,
        groups: Mapping[_Key | None, Tally],
        size: _Size,
        limit: int,
        name_of: Callable[[_Key], str],
        nobody: str,
    ) -> list[tuple[str, Tally]]:
        """Return the largest groups, the rest as one, then the leads that are in none."""
        keys = sorted(key for key, tally in groups.items() if key is not None and any(size(tally)))
        keys.sort(key=lambda key: size(groups[key]), reverse=True)
        room = limit if len(keys) <= limit else limit - 1
        rest = keys[room:]
        named = [(name_of(key), groups[key]) for key in keys[:room]]
        named.append((self.t("stats-others", count=len(rest)), joined(groups[key] for key in rest)))
        named.append((nobody, groups.get(None, Tally())))
        return [(name, tally) for name, tally in named if any(size(tally))]

    def _agent_names(self) -> dict[int, str]:
        """Return labels by person. An account's id tells namesakes apart, or replaces undrawable names."""
        people = self.store.people
        names = {x: _label(people.get(x).name) for x in self.figures.by_agent if x is not None}
        uses, accounts = Counter(names.values()), {x: people.identities(x)[0].external_id for x in names}
        return {key: x if x and uses[x] == 1 else f"{accounts[key]} {x}".strip() for key, x in names.items()}


def _label(text: str) -> str:
    whole = "".join(x for x in unicodedata.normalize("NFKC", text) if not unicodedata.combining(x))
    return " ".join(_UNDRAWABLE.sub(" ", whole).split())[:MAX_LABEL]
