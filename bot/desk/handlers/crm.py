"""The buttons of /crm."""

from bot.desk.turn import Turn
from bot.desk.views import View, view


def retry(turn: Turn, destination: str) -> View:
    turn.store.crm.resume(destination)
    turn.toast = turn.t("crm-retry.begun")
    return view("crm:show")


def skip(turn: Turn, destination: str, lead_id: int) -> View:
    """Give up a parked lead's waiting events. Its next change is tried again."""
    turn.store.crm.drop_parked(destination, lead_id)
    return view("crm:show")
