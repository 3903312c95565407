"""What staff do to a lead."""

from bot.agency.leads import Change, Lead
from bot.agency.people import Person, one_line
from bot.agency.rights import is_staff
from bot.desk.lookups import if_on_team
from bot.desk.pages.details import REASONS
from bot.desk.routes import LeadChanged
from bot.desk.turn import Turn
from bot.desk.views import View, card_of, view
from bot.desk.workflow.announcing import announce, hand_over, introduce_agent
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.offers import send_lead_offer
from bot.desk.workflow.policies import lose_lead, win_lead
from dialogs.errors import Refused


def search(turn: Turn, query: str) -> View:
    return view("desk:find", 0, query) if query else view("desk:list", 0, "open")


def take(turn: Turn, lead: Lead) -> View | None:
    lead = change_lead(turn, lead, Change.TAKEN, agent_id=turn.actor.id)
    turn.toast = turn.t("desk-yours")
    if not turn.event.is_private:
        turn.toast += f" {turn.t('desk-sent-privately')}"
        hand_over(turn, lead, turn.private_chat)
        return None
    introduce_agent(turn, lead)
    return card_of(lead.id)


def release(turn: Turn, lead: Lead, holder: Person) -> View:
    """Put the lead in the pool, if `holder`, whom the card showed, still has it."""
    if lead.agent_id != holder.id:
        raise LeadChanged(turn.t, lead)
    announce(turn, change_lead(turn, lead, Change.RELEASED), "desk-news.released", but=turn.private_chat)
    _tell_former_holder(turn, lead)
    return card_of(lead.id)


def assign(turn: Turn, lead: Lead, agent: Person) -> View:
    """Give the lead to an agent, who then has to take it like any new one."""
    if not is_staff(agent):
        raise Refused(turn.t("desk-not-member"))
    if lead.agent_id == agent.id:
        raise LeadChanged(turn.t, lead)
    assigned = change_lead(turn, lead, Change.ASSIGNED, agent_id=agent.id)
    announce(turn, assigned, "desk-news.assigned", but=turn.private_chat)
    _tell_former_holder(turn, lead)
    return card_of(lead.id)


def win(turn: Turn, lead: Lead) -> View:
    win_lead(turn, lead)
    return card_of(lead.id)


def lose(turn: Turn, lead: Lead, reason: str) -> View:
    lose_lead(turn, lead, one_line(reason))
    return card_of(lead.id)


def lose_for_preset(turn: Turn, lead: Lead, preset: int) -> View:
    if preset >= len(REASONS):
        raise Refused(turn.t("desk-bad-button"))
    return lose(turn, lead, turn.t(f"desk-lost.{REASONS[preset]}"))


def reopen(turn: Turn, lead: Lead) -> View:
    """Return the lead to its agent or, if they have left the team, to the admin who reopens it."""
    holder = if_on_team(turn.store, lead.agent_id) or turn.actor.id
    reopened = change_lead(turn, lead, Change.REOPENED, agent_id=holder)
    announce(turn, reopened, "desk-news.reopened", but=turn.private_chat)
    return card_of(lead.id)


def add_note(turn: Turn, lead: Lead, text: str) -> View:
    change_lead(turn, lead, Change.NOTE, text=text)
    return card_of(lead.id, "desk-noted")


def send_pdf(turn: Turn, lead: Lead) -> None:
    send_lead_offer(turn, lead)
    turn.toast = turn.t("desk-pdf-coming")


def _tell_former_holder(turn: Turn, before: Lead) -> None:
    if before.agent_id and before.agent_id != turn.actor.id:
        turn.tell(turn.store.people.chat_of(before.agent_id), "desk-withdrawn", id=str(before.id))
