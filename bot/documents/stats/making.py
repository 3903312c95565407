"""Makes a picture in the worker, which reads every lead for it."""

from datetime import date
from pathlib import Path
from typing import Any, BinaryIO
from zoneinfo import ZoneInfo

from bot.agency.figures import Figures
from bot.agency.periods import period_named
from bot.agency.rights import Relation, Scope
from bot.documents.look import typeset
from bot.documents.stats import conversion, sales
from bot.documents.stats.report import StatsReport
from bot.storage import Store
from dialogs.texts import texts

TEMPLATE = Path(__file__).with_name("picture.typ")
PPI = 216


def make(args: dict[str, Any], store: Store, out: BinaryIO) -> tuple[str, str]:
    """Draw the part `sales` or `leads` of the leads in `args["scope"]`. Return the name and the caption."""
    part = sales if args.get("part") == "sales" else conversion
    report = read_report(args, store)
    out.write(typeset(TEMPLATE, {"content": part.content(report)}, "png", PPI))
    return "stats.png", part.caption(report)


def read_report(args: dict[str, Any], store: Store) -> StatsReport:
    # A recipe that an earlier release queued is an admin's, and has only `days`.
    person_id, relations = args.get("scope", (0, [Relation.ANY]))
    period = period_named(args.get("period") or str(args["days"]), date.fromisoformat(args["date"]))
    scope = Scope(person_id, tuple(map(Relation, relations)))
    figures = Figures(period, ZoneInfo(args["zone"]), store.branding.details().hours)
    for outcome in store.outcomes.all(scope):
        figures.add(outcome)
    return StatsReport(texts(args["language"]), store, figures, is_own=Relation.ANY not in scope.relations)
