"""What an admin does with a list of policies."""

from bot.desk.showing import redraw_stale
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.desk.workflow.policy_lists import drop_loads, page_of
from bot.policy_lists import applying
from bot.storage.policy_loads import LoadProposal, LoadState
from dialogs.errors import Refused


def send_template(turn: Turn) -> None:
    turn.send_file("policy_template", {"language": turn.t.language}, turn.t("list-template-caption"))
    turn.toast = turn.t("report-making")


def send_report(turn: Turn, load_id: int) -> None:
    if not ((load := turn.store.policy_loads.get(load_id)) and load.preview):
        raise Refused(turn.t("list-outdated"))
    turn.send_file("policy_report", {"language": turn.t.language, "load": load_id})
    turn.toast = turn.t("report-making")


def propose(turn: Turn, proposal: LoadProposal) -> View:
    """Show the preview of a list that a worker has read, in place of the sender's earlier one."""
    loads = turn.store.policy_loads
    if loads.running():
        raise Refused(turn.t("list-busy"))
    if proposal.revision != loads.revision():
        raise Refused(turn.t("list-outdated"))
    drop_loads(turn, [x for x in loads.proposed() if x.person_id == turn.actor.id])
    redraw_stale(turn)
    return page_of(loads.add(turn.actor.id, proposal, turn.seconds).id)


def confirm(turn: Turn, load_id: int) -> View:
    """Write the first piece now. A timer writes the rest."""
    load = turn.store.policy_loads.get(load_id)
    if load and load.state is LoadState.PROPOSED:
        try:
            applying.apply_piece(turn.store, applying.confirm(turn.store, load), turn.now)
        except applying.LoadOutdated:
            turn.store.policy_loads.delete(load_id)
    return page_of(load_id)


def cancel(turn: Turn, load_id: int) -> View:
    load = turn.store.policy_loads.get(load_id)
    if load and load.state is not LoadState.PROPOSED:
        return page_of(load_id)
    turn.store.policy_loads.delete(load_id)
    return view("notice:text", "list-cancelled")
