"""The dialog's transitions, in one table.

- A step draws its screen from the answers alone, and drawing changes nothing: what must be stored or
  said first is in the row's `prepare`. An action changes answers, never screens.
- Whatever sets a step apart is declared in its row. `properties.StepProperties` explains each property.
- A tap is obeyed only if the present card offered it, so a handler may trust a button's value.
- A handler that refuses changes nothing, and the dialog stays where it is.
- NEXT and BACK follow `route`: before the first result in order, after it only to what is missing.
- Typed questions and remarks get a reply at any step, whose buttons are in ANYWHERE.
- Other text that a step does not take is read as a phrase, which may lead to any question or the result.
- Every step but the first also has the action `back`, which is BACK unless its row says otherwise.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from dialogs.properties import StepProperties
from dialogs.route import Direction
from dialogs.screen import Screen
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps import (
    agent,
    agent_talk,
    amend,
    call_time,
    cheaper,
    compare,
    declines,
    edit,
    estimates,
    factors,
    facts,
    fields,
    items,
    language,
    lead,
    messengers,
    needs,
    objects,
    own_leads,
    phrase,
    place,
    questions,
    result,
    risks,
    saved,
    size,
    sums,
    terms,
    typed_sums,
    voice,
)
from dialogs.steps.buttons import turn_page
from dialogs.steps.short_answers import actions_for, none_of_these
from dialogs.steps.typed import typed_amount
from dialogs.talk import adding, handover

# Actions that no button sends.
TYPED = "typed"
CONTACT = "contact"
ANY_CONTACT = "any_contact"


class Transition(NamedTuple):
    """What an action does, and where it leads. Where `to` names several steps, the handler returns one."""

    to: Direction | Step | tuple[Step, ...]
    handler: Callable[[Session, str], Position | None] | None = None
    staff_only: bool = False
    # The id of a text that the user may type instead of tapping the button.
    typed_as: str = ""


@dataclass(frozen=True)
class StepRow(StepProperties):
    """One step: how it is drawn, and its transitions by action."""

    show: Callable[[Session], Screen]
    transitions: Mapping[str, Transition]
    # Runs before every drawing of the step.
    prepare: Callable[[Session], None] | None = None
    # Runs when an event ends at another step.
    on_leave: Callable[[Session], None] | None = None
    # Returns the `action:value` that a typed text stands for, if it stands for one.
    action_for: Callable[[Session, str], str | None] | None = None
    # A reason of its own to be closed. A dialog that has a closed step open returns to the result.
    closed_if: Callable[[Session], bool] | None = None
    # Where to type, in a channel that draws controls.
    field: fields.FieldMaker = fields.PHRASE


STAY, NEXT, BACK = Direction.STAY, Direction.NEXT, Direction.BACK
_GO_ON = {"next": Transition(NEXT, typed_as="next")}
_PAGES = {"page": Transition(STAY, turn_page)}
_FACTS = {"on": Transition(STAY, facts.tick), "off": Transition(STAY, facts.untick), **_PAGES, **_GO_ON}
_OTHER_OFFERS = {
    "choose": Transition(Step.RESULT, compare.choose),
    "nearest": Transition(NEXT, declines.take_nearest),
    "more": Transition(NEXT, declines.answer_more),
}
_RISKS = {
    "on": Transition(STAY, risks.add_risk),
    "off": Transition(STAY, risks.remove_risk),
    **_PAGES,
    **_GO_ON,
}
_SUBMIT = (Step.DONE, Step.REPRICED)
_SUBMIT_FOR_CLIENT = (Step.RESULT, Step.REPRICED)
_PHONE = {CONTACT: Transition(_SUBMIT, lead.take_contact), TYPED: Transition(_SUBMIT, lead.type_phone)}
_TYPED_TIME = Transition((Step.DONE, Step.LEADS, Step.CALL_TIME), call_time.type_time)
_TO_RESULT = {"back": Transition(Step.RESULT)}

ANYWHERE: Mapping[str, Transition] = {
    "add_cover": Transition(STAY, adding.add),
    # «Оставить заявку» under a reply. Its name is in buttons that were already sent.
    "ask_agent": Transition((Step.CONSENT, *_SUBMIT, Step.RESULT), handover.begin_lead),
    "agent": Transition(STAY, agent_talk.begin, typed_as="person-ask"),
}


def _amount(setter: Callable[[Session, str], None]) -> dict[str, Transition]:
    return {"set": Transition(NEXT, setter), TYPED: Transition(NEXT, typed_amount(setter)), **_GO_ON}


_talk_row = partial(StepRow, is_talk=True, is_side_screen=True, takes_personal_data=True)

_SUM = {
    **_amount(sums.set_sum),
    TYPED: Transition(NEXT, typed_sums.type_sum),
    "estimate": Transition(NEXT, typed_sums.estimate_entry),
}

TABLE: Mapping[Step, StepRow] = {
    Step.PLACE: StepRow(
        place.show_place,
        {
            "set": Transition(NEXT, place.choose_place),
            "alone": Transition(Step.LIABILITY_PLACE),
            "purpose": Transition(Step.PURPOSE_PLACE, place.open_purpose),
            **_PAGES,
        },
        field=fields.field("text", "start", is_optional=True),
        lists_words=True,
        number=1,
        funnel_stage="start",
    ),
    Step.LIABILITY_PLACE: StepRow(
        place.show_liability_place,
        {"set": Transition(NEXT, place.choose_liability_place)},
        number=1,
        funnel_stage="start",
    ),
    Step.PURPOSE_PLACE: StepRow(
        place.show_purpose_place,
        {"set": Transition(NEXT, place.choose_purpose_place)},
        closed_if=place.is_purpose_retired,
        lists_words=True,
        number=1,
        funnel_stage="start",
    ),
    Step.NEED: StepRow(
        needs.show_need,
        {
            "set": Transition(NEXT, needs.choose_set),
            "purpose": Transition(NEXT, needs.choose_purpose),
            "own": Transition(NEXT, needs.choose_own, typed_as="need-own"),
            "sum": Transition(NEXT, needs.insure_main_object),
            **_PAGES,
        },
        action_for=needs.action_for,
        lists_words=True,
        number=2,
        funnel_stage="objects",
    ),
    Step.OBJECTS: StepRow(
        objects.show_objects,
        {
            "on": Transition(STAY, objects.add_object),
            "off": Transition(STAY, objects.remove_object),
            "next": Transition(NEXT, objects.confirm_objects, typed_as="next"),
            **_PAGES,
        },
        lists_words=True,
        number=2,
        funnel_stage="objects",
    ),
    Step.SIZE: StepRow(
        size.show_size,
        {
            "rooms": Transition(NEXT, size.set_rooms),
            "area": Transition(NEXT, size.set_area),
            "set": Transition(NEXT, size.set_first_sum),
            "own": Transition(NEXT, size.name_sums),
            TYPED: Transition(NEXT, size.type_size),
            **_GO_ON,
        },
        field=fields.field("area", "area"),
        lists_words=True,
        number=2,
        funnel_stage="objects",
    ),
    Step.SUM: StepRow(sums.show_sum, _SUM, field=fields.SUM, number=2, funnel_stage="objects"),
    Step.ESTIMATES: StepRow(
        estimates.show_estimates,
        {
            "level": Transition(STAY, estimates.set_level),
            "open": Transition((Step.SUM,), estimates.open_sum),
            "size": Transition(Step.SIZE),
            "region": Transition((Step.QUESTION,), estimates.open_region),
            "risks": Transition(Step.RISKS),
            "nearest": Transition(NEXT, declines.take_nearest),
            **_PAGES,
            **_GO_ON,
        },
        action_for=actions_for(yes="next"),
        lists_words=True,
        number=3,
        funnel_stage="risks",
    ),
    Step.HOUSE_VALUE: StepRow(
        sums.show_house_value,
        {
            **_amount(sums.set_house_value),
            TYPED: Transition(NEXT, typed_sums.type_house_value),
            "none": Transition(NEXT, sums.set_house_value),
            "area": Transition(STAY, size.set_area),
        },
        action_for=typed_sums.area_of_house,
        field=fields.VALUE,
        number=2,
        funnel_stage="objects",
    ),
    Step.WALLS: StepRow(
        sums.show_walls, {"set": Transition(NEXT, sums.set_walls)}, number=2, funnel_stage="objects"
    ),
    Step.QUESTION: StepRow(
        questions.show_question,
        {
            "set": Transition(NEXT, questions.set_reply),
            TYPED: Transition(NEXT, questions.type_reply),
            "skip": Transition(NEXT, questions.skip, typed_as="reply-skip"),
            **_PAGES,
            **_GO_ON,
        },
        closed_if=questions.is_retired,
        field=questions.reply_field,
        lists_words=True,
        number=2,
        funnel_stage="objects",
    ),
    Step.RISKS: StepRow(
        risks.show_risks,
        {"set": Transition(NEXT, risks.choose_preset), "list": Transition(Step.RISK_LIST), **_GO_ON},
        number=3,
        funnel_stage="risks",
    ),
    Step.RISK_LIST: StepRow(risks.show_risk_list, _RISKS, lists_words=True, number=3, funnel_stage="risks"),
    Step.HARMS: StepRow(risks.show_risk_list, _RISKS, lists_words=True, number=3, funnel_stage="risks"),
    Step.PROTECTION: StepRow(
        facts.show_protection,
        _FACTS,
        action_for=none_of_these,
        lists_words=True,
        number=4,
        funnel_stage="protection",
    ),
    Step.CIRCUMSTANCES: StepRow(
        facts.show_circumstances,
        _FACTS,
        action_for=none_of_these,
        lists_words=True,
        number=5,
        funnel_stage="protection",
    ),
    Step.RESULT: StepRow(
        result.show_result,
        {
            "lead": Transition((Step.CONSENT, *_SUBMIT), lead.begin, typed_as="result-lead"),
            "details": Transition(Step.DETAILS),
            "edit": Transition(Step.EDIT, typed_as="result-edit"),
            "estimates": Transition(Step.ESTIMATES),
            "compare": Transition(Step.COMPARE),
            "cheaper": Transition(Step.CHEAPER),
            **_OTHER_OFFERS,
            "pdf": Transition(STAY, result.send_pdf),
            "messenger": Transition(Step.MESSENGERS, messengers.make_links),
            "factors": Transition(Step.FACTORS, staff_only=True),
            "share": Transition(STAY, agent.share, staff_only=True),
            "client": Transition(
                (Step.CLIENT_CONSENT, *_SUBMIT_FOR_CLIENT), agent.begin_lead, staff_only=True
            ),
            "amend": Transition(Step.AMEND, amend.begin, staff_only=True),
            "first_risk": Transition(Step.RESULT, result.cover_first_risk),
        },
        prepare=result.prepare,
        funnel_stage="result",
        needs_complete_answers=True,
        ends_quote=True,
        accepts_price=True,
    ),
    Step.MESSENGERS: StepRow(
        messengers.show_links,
        {},
        field=fields.no_field,
        ends_quote=True,
    ),
    Step.DETAILS: StepRow(result.show_details, _PAGES, ends_quote=True),
    Step.COMPARE: StepRow(
        compare.show_compare,
        {**_OTHER_OFFERS, **_PAGES},
        ends_quote=True,
        accepts_price=True,
    ),
    Step.CHEAPER: StepRow(
        cheaper.show_cheaper,
        {"apply": Transition(NEXT, cheaper.apply_tip), "ask": Transition(Step.CONFIRM, cheaper.ask_about)},
        lists_words=True,
        ends_quote=True,
        accepts_price=True,
    ),
    Step.CONFIRM: StepRow(
        cheaper.show_confirm,
        {"yes": Transition(NEXT, cheaper.confirm)},
        action_for=actions_for(yes="yes", no="back"),
        closed_if=cheaper.is_feature_retired,
    ),
    Step.EDIT: StepRow(
        edit.show_edit,
        {
            **{step: Transition(step) for step in edit.TOPICS},
            Step.ITEMS: Transition((Step.ITEMS, Step.ITEM), items.open_items),
            Step.REPLIES: Transition((Step.REPLIES, Step.QUESTION), questions.open_replies),
        },
        needs_complete_answers=True,
    ),
    Step.ITEMS: StepRow(items.show_items, {"open": Transition((Step.ITEM,), items.open_item), **_PAGES}),
    Step.ITEM: StepRow(
        items.show_item,
        {
            **_SUM,
            "value": Transition(Step.VALUE),
            "risks": Transition(Step.RISK_LIST),
            "harms": Transition(Step.HARMS),
            "on": Transition(STAY, items.grant_first_risk),
            "off": Transition(STAY, items.drop_first_risk),
            "duplicate": Transition(NEXT, items.duplicate),
            "remove": Transition(NEXT, items.remove),
        },
        field=fields.SUM,
    ),
    Step.VALUE: StepRow(
        items.show_value,
        {
            **_amount(items.set_value),
            TYPED: Transition(NEXT, typed_sums.type_value),
            "none": Transition(NEXT, items.set_value),
        },
        field=fields.VALUE,
    ),
    Step.TERM: StepRow(
        terms.show_term,
        {"set": Transition(NEXT, terms.set_months), TYPED: Transition(NEXT, terms.type_term)},
        field=fields.field("date", "term", is_optional=True),
    ),
    Step.DEDUCTIBLE: StepRow(
        terms.show_deductible,
        {
            "set": Transition(NEXT, terms.set_deductible),
            TYPED: Transition(NEXT, terms.type_deductible),
            **_PAGES,
        },
        field=fields.field("number", "deductible", is_optional=True),
    ),
    Step.CLAIM_FREE: StepRow(terms.show_claim_free, {"set": Transition(NEXT, terms.set_claim_free)}),
    Step.OPTIONS: StepRow(facts.show_options, _FACTS, lists_words=True),
    Step.REPLIES: StepRow(
        questions.show_replies,
        {"open": Transition((Step.QUESTION,), questions.open_question), **_PAGES},
        lists_words=True,
    ),
    Step.RESUME: StepRow(
        place.show_resume,
        {"resume": Transition(BACK), "new": Transition(Step.PLACE, place.start_over)},
        is_side_screen=True,
        ends_quote=True,
    ),
    Step.PHRASE: StepRow(
        phrase.show_phrase,
        {"accept": Transition(STAY, phrase.accept)},
        action_for=actions_for(yes="accept", no="back"),
        is_side_screen=True,
    ),
    Step.HEARD: StepRow(
        voice.show_heard,
        {"yes": Transition(STAY, voice.accept), "no": Transition(BACK, voice.decline)},
        on_leave=voice.forget,
        closed_if=voice.is_outdated,
        is_side_screen=True,
    ),
    Step.LANGUAGE: StepRow(
        language.show_language,
        {"set": Transition(BACK, language.set_language)},
        command="language",
        field=fields.no_field,
        is_side_screen=True,
    ),
    Step.MY: StepRow(
        saved.show_my,
        {"open": Transition(Step.SAVED, saved.view), **_PAGES},
        command="my",
        is_side_screen=True,
        ends_quote=True,
    ),
    Step.SAVED: StepRow(
        saved.show_saved,
        {
            "lead": Transition((Step.CONSENT, Step.RESULT, *_SUBMIT), saved.to_lead, typed_as="result-lead"),
            "reprice": Transition(Step.RESULT, saved.reprice),
            "details": Transition(Step.SAVED_DETAILS),
            "pdf": Transition(STAY, saved.send_pdf),
            "delete": Transition(Step.DELETE),
        },
        is_side_screen=True,
        ends_quote=True,
    ),
    Step.SAVED_DETAILS: StepRow(saved.show_details, _PAGES, is_side_screen=True),
    Step.DELETE: StepRow(
        saved.show_delete,
        {"yes": Transition(Step.MY, saved.delete)},
        field=fields.no_field,
        is_side_screen=True,
    ),
    Step.CONSENT: StepRow(
        lead.show_consent,
        {"agree": Transition((Step.CONTACT, Step.CONSENT), lead.agree, typed_as="consent-agree")},
        funnel_stage="consent",
        field=fields.no_field,
        ends_quote=True,
        holds_price=True,
        takes_personal_data=True,
    ),
    Step.CONTACT: StepRow(
        lead.show_contact,
        {**_PHONE, **_TO_RESULT},
        on_leave=lead.remove_contact_keys,
        field=fields.PHONE,
        funnel_stage="contact",
        holds_price=True,
        takes_personal_data=True,
        awaits_phone=True,
    ),
    Step.REPRICED: StepRow(
        lead.show_repriced,
        {"send": Transition((*_SUBMIT, Step.RESULT), lead.send_repriced), **_TO_RESULT},
        closed_if=lead.is_contact_barred,
        accepts_price=True,
        keeps_contact=True,
    ),
    Step.DONE: StepRow(
        lead.show_done,
        {
            "new": Transition(Step.PLACE, place.start_over),
            "result": Transition(Step.RESULT),
            "call": Transition(Step.CALL_DAY),
            "leads": Transition(Step.LEADS, typed_as="own-open"),
            **_PHONE,
            TYPED: Transition((*_SUBMIT, Step.CALL_TIME), call_time.type_phone_or_time),
            **_TO_RESULT,
        },
        funnel_stage="lead",
        field=fields.after_lead,
        ends_quote=True,
        holds_price=True,
    ),
    Step.CALL_DAY: StepRow(
        call_time.show_days,
        {"day": Transition((Step.CALL_TIME,), call_time.open_day), TYPED: _TYPED_TIME},
        field=fields.CALL_TIME,
        is_side_screen=True,
        holds_price=True,
    ),
    Step.CALL_TIME: StepRow(
        call_time.show_times,
        {"set": Transition((Step.DONE, Step.LEADS), call_time.set_time), TYPED: _TYPED_TIME},
        field=fields.CALL_TIME,
        is_side_screen=True,
        holds_price=True,
    ),
    Step.LEADS: StepRow(
        own_leads.show_leads,
        {"call": Transition(Step.CALL_DAY, call_time.open_for_listed)},
        command="status",
        is_side_screen=True,
        ends_quote=True,
    ),
    Step.TALK_CONSENT: _talk_row(
        agent_talk.show_consent,
        {
            "agree": Transition((Step.TALK, Step.TALK_CONSENT), agent_talk.agree, typed_as="consent-agree"),
            TYPED: Transition(STAY, agent_talk.type_before_consent),
        },
        on_leave=agent_talk.forget_if_left,
        field=fields.no_field,
    ),
    Step.TALK: _talk_row(
        agent_talk.show_talk,
        {
            TYPED: Transition((Step.TALK, Step.ADDRESSEE, Step.TALK_CONSENT), agent_talk.type_message),
            CONTACT: Transition(STAY, agent_talk.take_contact),
            ANY_CONTACT: Transition(STAY, agent_talk.send_number),
            "phone": Transition(Step.TALK_PHONE),
            "back": Transition(BACK, typed_as="person-leave"),
        },
        field=fields.field("message", "message"),
        on_leave=agent_talk.say_if_left,
    ),
    Step.ADDRESSEE: _talk_row(
        agent_talk.show_addressee,
        {
            "send": Transition(STAY, agent_talk.send_held, typed_as="person-whom.agent"),
            "bot": Transition(STAY, agent_talk.give_to_bot, typed_as="person-whom.bot"),
            "back": Transition(STAY, agent_talk.drop_held),
            TYPED: Transition(STAY, agent_talk.type_more),
        },
        field=fields.no_field,
        on_leave=agent_talk.say_if_left,
    ),
    Step.TALK_PHONE: _talk_row(
        agent_talk.show_phone,
        {CONTACT: Transition(BACK, agent_talk.take_contact), TYPED: Transition(BACK, agent_talk.type_phone)},
        on_leave=agent_talk.leave_phone,
        field=fields.PHONE,
        awaits_phone=True,
    ),
    Step.FACTORS: StepRow(
        factors.show_factors,
        {
            "open": Transition(Step.FACTOR, factors.open_factor),
            "grant": Transition(NEXT, factors.grant),
            "revoke": Transition(NEXT, factors.revoke),
            "reset": Transition(NEXT, factors.reset_all),
            **_PAGES,
        },
        ends_quote=True,
        staff_only=True,
    ),
    Step.FACTOR: StepRow(
        factors.show_factor,
        {"set": Transition(NEXT, factors.set_factor), TYPED: Transition(NEXT, factors.type_factor)},
        ends_quote=True,
        staff_only=True,
    ),
    Step.AMEND: StepRow(
        amend.show_amend,
        {
            "set": Transition(STAY, amend.choose),
            TYPED: Transition(STAY, amend.type_answer),
            "back": Transition((Step.AMEND, Step.RESULT), amend.undo),
            **_PAGES,
        },
        ends_quote=True,
        staff_only=True,
    ),
    Step.CLIENT_CONSENT: StepRow(
        agent.show_consent,
        {"set": Transition(Step.CLIENT_NAME, agent.record_consent)},
        holds_price=True,
        staff_only=True,
        takes_personal_data=True,
    ),
    Step.CLIENT_NAME: StepRow(
        agent.show_name,
        {TYPED: Transition(Step.CLIENT_PHONE, agent.type_name)},
        holds_price=True,
        staff_only=True,
        takes_personal_data=True,
    ),
    Step.CLIENT_PHONE: StepRow(
        agent.show_phone,
        {
            TYPED: Transition(_SUBMIT_FOR_CLIENT, agent.type_phone),
            ANY_CONTACT: Transition(_SUBMIT_FOR_CLIENT, agent.take_contact),
        },
        holds_price=True,
        staff_only=True,
        takes_personal_data=True,
        awaits_phone=True,
        keeps_contact=True,
    ),
}
