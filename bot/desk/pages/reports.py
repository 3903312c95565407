"""The questions of /export and /stats."""

from bot.agency.rights import Action, Relation, scope
from bot.desk.viewer import Viewer
from bot.desk.views import button
from bot.documents.export import FORMATS
from bot.documents.figures import count
from bot.storage.lead_lists import Selection
from dialogs.screen import Screen, paragraph

# In days; 0 is all time.
PERIODS = (7, 30, 0)


def ask_format(viewer: Viewer) -> Screen:
    t, allowed = viewer.t, scope(viewer.person, Action.EXPORT)
    whose = "all" if Relation.ANY in allowed.relations else "own"
    if not (leads := viewer.store.lead_lists.count(Selection(allowed))):
        return Screen([paragraph(t(f"export-nothing.{whose}"))])
    buttons = [button(t(f"export-format.{form}"), f"export:{form}") for form in FORMATS]
    return Screen([paragraph(t(f"export-ask.{whose}", count=count(t, leads)))], [buttons])


def ask_period(viewer: Viewer) -> Screen:
    buttons = [button(viewer.t("stats-period", days=days), f"stats:{days}") for days in PERIODS]
    return Screen([paragraph(viewer.t("stats-ask"))], [buttons])
