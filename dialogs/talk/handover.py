"""What the bot offers when a client needs a person."""

from dialogs import route
from dialogs.anonymising import without_identity
from dialogs.paging import units
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps import agent_talk, lead
from dialogs.wording.agency import contact_blocks


def offer_agent(session: Session, reason: str, *, has_question: bool = False) -> None:
    """Give the reason in words, and offer to write to an agent. The typed question will be passed on."""
    if not agent_talk.is_offered(session):
        offer_lead(session, reason)
        return
    if has_question and units(session.typed) <= agent_talk.MESSAGE_LENGTH:
        session.dialog.question = without_identity(session.typed)
    # A card that asks for a phone has keys, and so no buttons.
    has_keys = session.step_properties.awaits_phone and not session.has_controls
    parts = ["command"] * has_keys + ["question"] * bool(session.dialog.question)
    if agent_talk.is_answered_by_phone(session):
        offer = "phoned-offer.command" if has_keys else "phoned-offer"
    else:
        offer = f"person-offer.{'-'.join(parts)}" if parts else "person-offer"
    session.say(reason, session.t(offer))
    if session.context.operator.public.phone:
        tell_contacts(session)


def offer_lead(session: Session, reason: str) -> None:
    """Give the reason in words, then the way to leave a lead from the present step."""
    t, dialog = session.t, session.dialog
    if dialog.step == Step.DONE:
        way = t("agent-way.called")
    elif session.step_properties.holds_price or session.step_properties.keeps_contact:
        way = t("agent-way.go-on")
    elif dialog.step in (Step.RESULT, Step.SAVED):
        way = t("agent-way")
    elif _has_result(session):
        way = t("agent-way")
        session.talk_buttons.append((t("result-lead"), "ask_agent", ""))
    else:
        way = t("agent-way.after-price")
    session.say(reason, way)
    if session.context.operator.public.phone:
        tell_contacts(session)


def tell_contacts(session: Session) -> None:
    """Give the agency's phone and hours, as far as they are set."""
    for block in contact_blocks(session.t, session.context.operator.public):
        session.say(*block.rows)


def _has_result(session: Session) -> bool:
    is_priced = session.dialog.last_complete_answers == session.answers and not route.missing(session)
    return is_priced and not session.step_properties.is_side_screen


def begin_lead(session: Session, _: str) -> Position:
    """Begin the application as if from the result, or stop there if the quote is not the one last shown."""
    before = session.answers
    route.go(session, route.RESULT)
    # On a tap, a notice tells of a new price or of retired words.
    return route.RESULT if session.notices or session.answers != before else lead.begin(session, "")
