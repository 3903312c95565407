"""The funnel and the leads of a period as a picture. Every word is chosen here; `stats.typ` draws them."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import Any, BinaryIO
from zoneinfo import ZoneInfo

import typst

from bot.agency.leads import REPORTED
from bot.documents.export.table import source_name
from bot.documents.figures import Figures, count, share
from bot.storage import Store
from bot.storage.tallies import Tally
from dialogs.funnel import STAGES
from dialogs.texts import Texts, texts
from dialogs.wording.numbers import money

TEMPLATE = Path(__file__).with_name("stats.typ")
# Telegram shrinks a photo by its longer side, so a taller one could not be read.
MAX_AGENTS = 10
MAX_SOURCES = 6
MAX_LABEL = 60
PPI = 216

# The built-in fonts have Latin, Greek and Cyrillic. Marks that stack or turn the text round go too.
_UNDRAWABLE = re.compile("[^ -~¡-¬®-ɏΆ-ώЀ-ҁҊ-ӿ‐-‧№₽]+")

_Json = dict[str, Any]


def make(args: _Json, store: Store, out: BinaryIO) -> str:
    now = datetime.fromisoformat(args["date"]).replace(tzinfo=ZoneInfo(args["zone"]))
    data = json.dumps(content(texts(args["language"]), store, Figures.read(store, now, args["days"])))
    # As an input, and not pasted into the source, no text can be taken for markup.
    compiler = typst.Compiler(TEMPLATE, ignore_system_fonts=True, sys_inputs={"content": data})
    picture = compiler.compile(format="png", ppi=PPI)
    assert isinstance(picture, bytes)
    out.write(picture)
    return "stats.png"


def content(t: Texts, store: Store, figures: Figures) -> _Json:
    stages, statuses, since = figures.stages, figures.statuses, figures.since
    steps = [(t(f"stats-stage.{x}"), stages[x], share(t, stages[x], stages[STAGES[0]])) for x in STAGES]
    states = [
        (t(f"report-status.{x}"), statuses[x], share(t, statuses[x], statuses.total())) for x in REPORTED
    ]
    by_agent, by_source = store.tallies.by_agent(since), store.tallies.by_source(since)
    agents = _top(t, by_agent, MAX_AGENTS, _agent_names(store, by_agent).__getitem__, t("stats-agents.none"))
    sources = _top(t, by_source, MAX_SOURCES, lambda x: _label(source_name(t, x)), t("stats-sources.none"))
    sections = [_section(t, "funnel", steps), _section(t, "statuses", states)]
    if statuses.total():
        sections += [_section(t, "agents", agents), _section(t, "sources", sources)]
    return {
        "title": t("stats-title"),
        "period": figures.period(t),
        "tiles": [
            [count(t, statuses.total()), t("stats-tile.leads")],
            [count(t, statuses["won"]), t("stats-tile.won")],
            [money(t, figures.won_premium), t("stats-tile.premium")],
        ],
        "sections": sections,
    }


def _section(t: Texts, name: str, rows: list[tuple[str, int, str]]) -> _Json:
    most = max(value for _, value, _ in rows)
    return {
        "kind": name,
        "heading": t(f"stats-{name}"),
        "columns": [t(f"stats-{name}.count"), t(f"stats-{name}.beside")],
        "empty": "" if most else t(f"stats-{name}.empty"),
        "rows": [
            {"label": label, "count": count(t, value), "beside": beside, "bar": value / most}
            for label, value, beside in (rows if most else [])
        ],
    }


def _top(
    t: Texts, tallies: list[Tally], limit: int, name_of: Callable[[Any], str], nobody: str
) -> list[tuple[str, int, str]]:
    """Return rows for the largest groups, the rest as one, then the leads that are in none."""
    named = [x for x in tallies if x.key is not None]
    shown, rest = (named, []) if len(named) <= limit else (named[: limit - 1], named[limit - 1 :])
    groups = [(name_of(x.key), [x]) for x in shown]
    groups += [(t("stats-others", count=len(rest)), rest), (nobody, [x for x in tallies if x.key is None])]
    return [
        (label, sum(x.leads for x in group), count(t, sum(x.won for x in group)))
        for label, group in groups
        if group
    ]


def _agent_names(store: Store, tallies: list[Tally]) -> dict[int, str]:
    """Return labels by person. Their account's id tells namesakes apart, or stands for an undrawable name."""
    names = {x.key: _label(store.people.get(x.key).name) for x in tallies if isinstance(x.key, int)}
    uses, accounts = Counter(names.values()), {x: store.people.identities(x)[0].external_id for x in names}
    return {key: x if x and uses[x] == 1 else f"{accounts[key]} {x}".strip() for key, x in names.items()}


def _label(text: str) -> str:
    whole = "".join(x for x in unicodedata.normalize("NFKC", text) if not unicodedata.combining(x))
    return " ".join(_UNDRAWABLE.sub(" ", whole).split())[:MAX_LABEL]
