"""The dialog's transitions, in one table.

- A step draws its screen from the answers alone, and an action changes answers, never screens.
- A tap is obeyed only if the present card offered it, so a handler may trust a button's value.
- A handler that refuses changes nothing, and the dialog stays where it is.
- NEXT and BACK follow `route`: before the first result in order, after it only to what is missing.
- Text that a step does not take is read as a phrase, which may lead to any question or the result.
- Every step but the first also has the action `back`, which is BACK unless its row says otherwise.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from dialogs.route import Direction
from dialogs.screen import Screen
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps import (
    agent,
    amend,
    cheaper,
    compare,
    edit,
    factors,
    facts,
    items,
    language,
    lead,
    objects,
    phrase,
    place,
    result,
    risks,
    saved,
    sums,
    terms,
)
from dialogs.steps.buttons import turn_page
from dialogs.steps.typed import typed_amount

# Actions that no button sends.
TYPED = "typed"
CONTACT = "contact"
ANY_CONTACT = "any_contact"


class Transition(NamedTuple):
    """Where `to` names several ends, the handler returns the one to go to."""

    to: Direction | Step | tuple[Step, ...]
    handler: Callable[[Session, str], Position | None] | None = None


class Node(NamedTuple):
    show: Callable[[Session], Screen]
    transitions: Mapping[str, Transition]


STAY, NEXT, BACK = Direction.STAY, Direction.NEXT, Direction.BACK
_ON = {"next": Transition(NEXT)}
_PAGES = {"page": Transition(STAY, turn_page)}
_FACTS = {"on": Transition(STAY, facts.tick), "off": Transition(STAY, facts.untick), **_ON}
_RISKS = {"on": Transition(STAY, risks.add_risk), "off": Transition(STAY, risks.remove_risk), **_PAGES, **_ON}
_SUBMIT = (Step.DONE, Step.REPRICED)
_SUBMIT_FOR_CLIENT = (Step.RESULT, Step.REPRICED)
_PHONE = {CONTACT: Transition(_SUBMIT, lead.take_contact), TYPED: Transition(_SUBMIT, lead.type_phone)}
_TO_RESULT = {"back": Transition(Step.RESULT)}


def _amount(setter: Callable[[Session, str], None]) -> dict[str, Transition]:
    return {"set": Transition(NEXT, setter), TYPED: Transition(NEXT, typed_amount(setter)), **_ON}


TABLE: Mapping[Step, Node] = {
    Step.PLACE: Node(
        place.show_place,
        {"set": Transition(NEXT, place.choose_place), "alone": Transition(Step.LIABILITY_PLACE)},
    ),
    Step.LIABILITY_PLACE: Node(
        place.show_liability_place, {"set": Transition(NEXT, place.choose_liability_place)}
    ),
    Step.OBJECTS: Node(
        objects.show_objects,
        {
            "on": Transition(STAY, objects.add_object),
            "off": Transition(STAY, objects.remove_object),
            "next": Transition(NEXT, objects.confirm_objects),
            **_PAGES,
        },
    ),
    Step.SUM: Node(sums.show_sum, _amount(sums.set_sum)),
    Step.HOUSE_VALUE: Node(
        sums.show_house_value,
        {**_amount(sums.set_house_value), "none": Transition(NEXT, sums.set_house_value)},
    ),
    Step.WALLS: Node(sums.show_walls, {"set": Transition(NEXT, sums.set_walls)}),
    Step.RISKS: Node(
        risks.show_risks,
        {"set": Transition(NEXT, risks.choose_preset), "list": Transition(Step.RISK_LIST), **_ON},
    ),
    Step.RISK_LIST: Node(risks.show_risk_list, _RISKS),
    Step.HARMS: Node(risks.show_risk_list, _RISKS),
    Step.PROTECTION: Node(facts.show_protection, _FACTS),
    Step.CIRCUMSTANCES: Node(facts.show_circumstances, _FACTS),
    Step.RESULT: Node(
        result.show_result,
        {
            "lead": Transition((Step.CONSENT, *_SUBMIT), lead.begin),
            "details": Transition(Step.DETAILS),
            "edit": Transition(Step.EDIT),
            "compare": Transition(Step.COMPARE),
            "cheaper": Transition(Step.CHEAPER),
            "choose": Transition(Step.RESULT, compare.choose),
            "pdf": Transition(STAY, result.send_pdf),
            "factors": Transition(Step.FACTORS),
            "share": Transition(STAY, agent.share),
            "client": Transition((Step.CLIENT_CONSENT, *_SUBMIT_FOR_CLIENT), agent.begin_lead),
            "amend": Transition(Step.AMEND, amend.begin),
            "first_risk": Transition(Step.RESULT, result.cover_first_risk),
        },
    ),
    Step.DETAILS: Node(result.show_details, _PAGES),
    Step.COMPARE: Node(compare.show_compare, {"choose": Transition(Step.RESULT, compare.choose), **_PAGES}),
    Step.CHEAPER: Node(
        cheaper.show_cheaper,
        {"apply": Transition(NEXT, cheaper.apply_tip), "ask": Transition(Step.CONFIRM, cheaper.ask_about)},
    ),
    Step.CONFIRM: Node(cheaper.show_confirm, {"yes": Transition(NEXT, cheaper.confirm)}),
    Step.EDIT: Node(
        edit.show_edit,
        {
            **{step: Transition(step) for step in edit.TOPICS},
            Step.ITEMS: Transition((Step.ITEMS, Step.ITEM), items.open_items),
        },
    ),
    Step.ITEMS: Node(items.show_items, {"open": Transition((Step.ITEM,), items.open_item), **_PAGES}),
    Step.ITEM: Node(
        items.show_item,
        {
            **_amount(sums.set_sum),
            "value": Transition(Step.VALUE),
            "risks": Transition(Step.RISK_LIST),
            "harms": Transition(Step.HARMS),
            "on": Transition(STAY, items.grant_first_risk),
            "off": Transition(STAY, items.drop_first_risk),
            "duplicate": Transition(NEXT, items.duplicate),
            "remove": Transition(NEXT, items.remove),
        },
    ),
    Step.VALUE: Node(
        items.show_value, {**_amount(items.set_value), "none": Transition(NEXT, items.set_value)}
    ),
    Step.TERM: Node(
        terms.show_term, {"set": Transition(NEXT, terms.set_months), TYPED: Transition(NEXT, terms.type_term)}
    ),
    Step.DEDUCTIBLE: Node(
        terms.show_deductible,
        {
            "set": Transition(NEXT, terms.set_deductible),
            TYPED: Transition(NEXT, terms.type_deductible),
            **_PAGES,
        },
    ),
    Step.CLAIM_FREE: Node(terms.show_claim_free, {"set": Transition(NEXT, terms.set_claim_free)}),
    Step.OPTIONS: Node(facts.show_options, _FACTS),
    Step.RESUME: Node(
        place.show_resume, {"resume": Transition(BACK), "new": Transition(Step.PLACE, place.start_over)}
    ),
    Step.PHRASE: Node(phrase.show_phrase, {"accept": Transition(STAY, phrase.accept)}),
    Step.LANGUAGE: Node(language.show_language, {"set": Transition(BACK, language.set_language)}),
    Step.MY: Node(saved.show_my, {"open": Transition(Step.SAVED, saved.view), **_PAGES}),
    Step.SAVED: Node(
        saved.show_saved,
        {
            "lead": Transition((Step.CONSENT, Step.RESULT, *_SUBMIT), saved.to_lead),
            "reprice": Transition(Step.RESULT, saved.reprice),
            "details": Transition(Step.SAVED_DETAILS),
            "pdf": Transition(STAY, saved.send_pdf),
            "delete": Transition(Step.DELETE),
        },
    ),
    Step.SAVED_DETAILS: Node(saved.show_details, _PAGES),
    Step.DELETE: Node(saved.show_delete, {"yes": Transition(Step.MY, saved.delete)}),
    Step.CONSENT: Node(lead.show_consent, {"agree": Transition((Step.CONTACT, Step.CONSENT), lead.agree)}),
    Step.CONTACT: Node(lead.show_contact, {**_PHONE, **_TO_RESULT}),
    Step.REPRICED: Node(
        lead.show_repriced, {"send": Transition((*_SUBMIT, Step.RESULT), lead.send_repriced), **_TO_RESULT}
    ),
    Step.DONE: Node(
        lead.show_done,
        {
            "new": Transition(Step.PLACE, place.start_over),
            "result": Transition(Step.RESULT),
            **_PHONE,
            **_TO_RESULT,
        },
    ),
    Step.FACTORS: Node(
        factors.show_factors,
        {
            "open": Transition(Step.FACTOR, factors.open_factor),
            "reset": Transition(NEXT, factors.reset_all),
            **_PAGES,
        },
    ),
    Step.FACTOR: Node(
        factors.show_factor,
        {"set": Transition(NEXT, factors.set_factor), TYPED: Transition(NEXT, factors.type_factor)},
    ),
    Step.AMEND: Node(
        amend.show_amend,
        {
            "set": Transition(STAY, amend.choose),
            TYPED: Transition(STAY, amend.type_answer),
            "back": Transition((Step.AMEND, Step.RESULT), amend.undo),
            **_PAGES,
        },
    ),
    Step.CLIENT_CONSENT: Node(
        agent.show_consent, {"set": Transition(Step.CLIENT_NAME, agent.record_consent)}
    ),
    Step.CLIENT_NAME: Node(agent.show_name, {TYPED: Transition(Step.CLIENT_PHONE, agent.type_name)}),
    Step.CLIENT_PHONE: Node(
        agent.show_phone,
        {
            TYPED: Transition(_SUBMIT_FOR_CLIENT, agent.type_phone),
            ANY_CONTACT: Transition(_SUBMIT_FOR_CLIENT, agent.take_contact),
        },
    ),
}
