"""The questions of /export and /stats."""

from bot.agency.periods import PERIODS
from bot.agency.rights import Action, Relation, may, scope
from bot.desk.viewer import Viewer
from bot.desk.views import button
from bot.documents.export import FORMATS
from bot.documents.figures import count
from bot.storage.lead_lists import Selection
from dialogs.screen import Screen, paragraph


def ask_format(viewer: Viewer) -> Screen:
    t, allowed = viewer.t, scope(viewer.person, Action.EXPORT)
    whose = "all" if Relation.ANY in allowed.relations else "own"
    if not (leads := viewer.store.lead_lists.count(Selection(allowed))):
        return Screen([paragraph(t(f"export-nothing.{whose}"))])
    buttons = [button(t(f"export-format.{form}"), f"export:{form}") for form in FORMATS]
    return Screen([paragraph(t(f"export-ask.{whose}", count=count(t, leads)))], [buttons])


def ask_period(viewer: Viewer) -> Screen:
    t, person = viewer.t, viewer.person
    periods = [button(t(f"stats-period.for-{x}"), f"stats:{x}") for x in PERIODS]
    buttons = [periods[:2], periods[2:4], periods[4:]]
    if may(person, Action.SET_COMMISSION):
        buttons.append([button(t("rates-title"), "rates:list", 0)])
    is_own = Relation.ANY not in scope(person, Action.SEE_STATISTICS).relations
    return Screen([paragraph(t("stats-ask.own" if is_own else "stats-ask"))], buttons)
