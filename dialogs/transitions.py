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

from dialogs.route import Go
from dialogs.screen import Screen
from dialogs.state import Step, Stop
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
from dialogs.talk import Talk

# Actions that no button sends.
TYPED = "typed"
CONTACT = "contact"
ANY_CONTACT = "any_contact"


class Move(NamedTuple):
    """Where `to` names several ends, the handler returns the one to go to."""

    to: Go | Step | tuple[Step, ...]
    handler: Callable[[Talk, str], Stop | None] | None = None


class Node(NamedTuple):
    show: Callable[[Talk], Screen]
    moves: Mapping[str, Move]


STAY, NEXT, BACK = Go.STAY, Go.NEXT, Go.BACK
_ON = {"next": Move(NEXT)}
_PAGES = {"page": Move(STAY, turn_page)}
_FACTS = {"on": Move(STAY, facts.tick), "off": Move(STAY, facts.untick), **_ON}
_RISKS = {"on": Move(STAY, risks.add_risk), "off": Move(STAY, risks.remove_risk), **_PAGES, **_ON}
_SUBMIT = (Step.DONE, Step.REPRICED)
_SUBMIT_FOR_CLIENT = (Step.RESULT, Step.REPRICED)
_PHONE = {CONTACT: Move(_SUBMIT, lead.take_contact), TYPED: Move(_SUBMIT, lead.type_phone)}
_TO_RESULT = {"back": Move(Step.RESULT)}


def _amount(setter: Callable[[Talk, str], None]) -> dict[str, Move]:
    return {"set": Move(NEXT, setter), TYPED: Move(NEXT, typed_amount(setter)), **_ON}


TABLE: Mapping[Step, Node] = {
    Step.PLACE: Node(
        place.show_place, {"set": Move(NEXT, place.choose_place), "alone": Move(Step.LIABILITY_PLACE)}
    ),
    Step.LIABILITY_PLACE: Node(place.show_liability_place, {"set": Move(NEXT, place.choose_liability_place)}),
    Step.OBJECTS: Node(
        objects.show_objects,
        {
            "on": Move(STAY, objects.add_object),
            "off": Move(STAY, objects.remove_object),
            "next": Move(NEXT, objects.confirm_objects),
            **_PAGES,
        },
    ),
    Step.SUM: Node(sums.show_sum, _amount(sums.set_sum)),
    Step.HOUSE_VALUE: Node(
        sums.show_house_value, {**_amount(sums.set_house_value), "none": Move(NEXT, sums.set_house_value)}
    ),
    Step.WALLS: Node(sums.show_walls, {"set": Move(NEXT, sums.set_walls)}),
    Step.RISKS: Node(
        risks.show_risks, {"set": Move(NEXT, risks.choose_preset), "list": Move(Step.RISK_LIST), **_ON}
    ),
    Step.RISK_LIST: Node(risks.show_risk_list, _RISKS),
    Step.HARMS: Node(risks.show_risk_list, _RISKS),
    Step.PROTECTION: Node(facts.show_protection, _FACTS),
    Step.CIRCUMSTANCES: Node(facts.show_circumstances, _FACTS),
    Step.RESULT: Node(
        result.show_result,
        {
            "lead": Move((Step.CONSENT, *_SUBMIT), lead.begin),
            "details": Move(Step.DETAILS),
            "edit": Move(Step.EDIT),
            "compare": Move(Step.COMPARE),
            "cheaper": Move(Step.CHEAPER),
            "choose": Move(Step.RESULT, compare.choose),
            "pdf": Move(STAY, result.send_pdf),
            "factors": Move(Step.FACTORS),
            "share": Move(STAY, agent.share),
            "client": Move((Step.CLIENT_CONSENT, *_SUBMIT_FOR_CLIENT), agent.begin_lead),
            "amend": Move(Step.AMEND, amend.begin),
            "first_risk": Move(Step.RESULT, result.cover_first_risk),
        },
    ),
    Step.DETAILS: Node(result.show_details, _PAGES),
    Step.COMPARE: Node(compare.show_compare, {"choose": Move(Step.RESULT, compare.choose), **_PAGES}),
    Step.CHEAPER: Node(
        cheaper.show_cheaper,
        {"apply": Move(NEXT, cheaper.apply_tip), "ask": Move(Step.CONFIRM, cheaper.ask_about)},
    ),
    Step.CONFIRM: Node(cheaper.show_confirm, {"yes": Move(NEXT, cheaper.confirm)}),
    Step.EDIT: Node(
        edit.show_edit,
        {
            **{step: Move(step) for step in edit.TOPICS},
            Step.ITEMS: Move((Step.ITEMS, Step.ITEM), items.open_items),
        },
    ),
    Step.ITEMS: Node(items.show_items, {"open": Move((Step.ITEM,), items.open_item), **_PAGES}),
    Step.ITEM: Node(
        items.show_item,
        {
            **_amount(sums.set_sum),
            "value": Move(Step.VALUE),
            "risks": Move(Step.RISK_LIST),
            "harms": Move(Step.HARMS),
            "on": Move(STAY, items.grant_first_risk),
            "off": Move(STAY, items.drop_first_risk),
            "duplicate": Move(NEXT, items.duplicate),
            "remove": Move(NEXT, items.remove),
        },
    ),
    Step.VALUE: Node(items.show_value, {**_amount(items.set_value), "none": Move(NEXT, items.set_value)}),
    Step.TERM: Node(
        terms.show_term, {"set": Move(NEXT, terms.set_months), TYPED: Move(NEXT, terms.type_term)}
    ),
    Step.DEDUCTIBLE: Node(
        terms.show_deductible,
        {"set": Move(NEXT, terms.set_deductible), TYPED: Move(NEXT, terms.type_deductible), **_PAGES},
    ),
    Step.CLAIM_FREE: Node(terms.show_claim_free, {"set": Move(NEXT, terms.set_claim_free)}),
    Step.OPTIONS: Node(facts.show_options, _FACTS),
    Step.RESUME: Node(place.show_resume, {"resume": Move(BACK), "new": Move(Step.PLACE, place.start_over)}),
    Step.PHRASE: Node(phrase.show_phrase, {"accept": Move(STAY, phrase.accept)}),
    Step.LANGUAGE: Node(language.show_language, {"set": Move(BACK, language.set_language)}),
    Step.MY: Node(saved.show_my, {"open": Move(Step.SAVED, saved.view), **_PAGES}),
    Step.SAVED: Node(
        saved.show_saved,
        {
            "lead": Move((Step.CONSENT, Step.RESULT, *_SUBMIT), saved.to_lead),
            "reprice": Move(Step.RESULT, saved.reprice),
            "details": Move(Step.SAVED_DETAILS),
            "pdf": Move(STAY, saved.send_pdf),
            "delete": Move(Step.DELETE),
        },
    ),
    Step.SAVED_DETAILS: Node(saved.show_details, _PAGES),
    Step.DELETE: Node(saved.show_delete, {"yes": Move(Step.MY, saved.delete)}),
    Step.CONSENT: Node(lead.show_consent, {"agree": Move((Step.CONTACT, Step.CONSENT), lead.agree)}),
    Step.CONTACT: Node(lead.show_contact, {**_PHONE, **_TO_RESULT}),
    Step.REPRICED: Node(
        lead.show_repriced, {"send": Move((*_SUBMIT, Step.RESULT), lead.send_repriced), **_TO_RESULT}
    ),
    Step.DONE: Node(
        lead.show_done,
        {"new": Move(Step.PLACE, place.start_over), "result": Move(Step.RESULT), **_PHONE, **_TO_RESULT},
    ),
    Step.FACTORS: Node(
        factors.show_factors,
        {"open": Move(Step.FACTOR, factors.open_factor), "reset": Move(NEXT, factors.reset_all), **_PAGES},
    ),
    Step.FACTOR: Node(
        factors.show_factor, {"set": Move(NEXT, factors.set_factor), TYPED: Move(NEXT, factors.type_factor)}
    ),
    Step.AMEND: Node(
        amend.show_amend,
        {
            "set": Move(STAY, amend.choose),
            TYPED: Move(STAY, amend.type_answer),
            "back": Move((Step.AMEND, Step.RESULT), amend.undo),
            **_PAGES,
        },
    ),
    Step.CLIENT_CONSENT: Node(agent.show_consent, {"set": Move(Step.CLIENT_NAME, agent.record_consent)}),
    Step.CLIENT_NAME: Node(agent.show_name, {TYPED: Move(Step.CLIENT_PHONE, agent.type_name)}),
    Step.CLIENT_PHONE: Node(
        agent.show_phone,
        {
            TYPED: Move(_SUBMIT_FOR_CLIENT, agent.type_phone),
            ANY_CONTACT: Move(_SUBMIT_FOR_CLIENT, agent.take_contact),
        },
    ),
}
