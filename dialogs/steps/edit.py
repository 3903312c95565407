"""The menu of answers to change."""

from dialogs import route
from dialogs.screen import Screen, in_rows
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps.card import card
from dialogs.steps.facts import options
from dialogs.steps.questions import changeable
from dialogs.steps.terms import deductible_kinds
from pricing import vocabulary as v

# In the menu's order. Each is also the name of the action that opens it.
TOPICS = (
    Step.ITEMS,
    Step.ESTIMATES,
    Step.OBJECTS,
    Step.RISKS,
    Step.HARMS,
    Step.TERM,
    Step.DEDUCTIBLE,
    Step.PROTECTION,
    Step.CIRCUMSTANCES,
    Step.HOUSE_VALUE,
    Step.WALLS,
    Step.REPLIES,
    Step.CLAIM_FREE,
    Step.OPTIONS,
    Step.PLACE,
)


def show_edit(session: Session) -> Screen:
    t, answers = session.t, session.answers
    extra = {
        Step.ITEMS: True,
        Step.TERM: True,
        Step.HARMS: answers.has_kind(v.LIABILITY),
        Step.OBJECTS: not answers.liability_only,
        Step.RISKS: any(entry.is_property for entry in answers.entries),
        Step.REPLIES: bool(changeable(session)),
        Step.DEDUCTIBLE: bool(deductible_kinds(session)),
        Step.CLAIM_FREE: "claim_free_years" in session.price_drivers or answers.claim_free_years > 0,
        Step.OPTIONS: bool(options(session)),
    }
    asked = {stop.step for stop in route.route(session)}
    buttons = [session.button(t(f"edit-{step}"), step) for step in TOPICS if step in asked or extra.get(step)]
    return card(session, t("ask-edit"), buttons=in_rows(buttons, 2))
