"""Every page of the desk, in one table.

- A page is drawn from its address and stored data alone, and drawing changes nothing.
- A button whose data is a page's address shows that page. No button leads to the section `notice`.
- The right is checked at every drawing, also when an old message is redrawn.
"""

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from bot.agency.rights import Action
from bot.desk.pages import (
    branding,
    calls,
    card,
    client_reminders,
    commission,
    crm,
    details,
    faq,
    lists,
    notices,
    policy,
    policy_lists,
    privacy,
    reports,
    talk,
    tariffs,
    team,
    today,
)
from bot.desk.policy_reading import FIELDS
from bot.desk.routes import Routes
from dialogs.screen import Screen

NOTICE = "notice"
OUTDATED = "notice:outdated"


class Redraw(Enum):
    """When a message is changed after it was sent. Any is, once somebody on it has been erased."""

    # At every change of its lead.
    ON_CHANGE = auto()
    # When its reader may no longer see its lead.
    WHEN_HIDDEN = auto()
    ON_ERASURE = auto()
    # Its address is not kept, and the page gives way to a notice.
    BLANK_ON_ERASURE = auto()


class Page(NamedTuple):
    # Takes a Viewer, and a value for each placeholder of the pattern.
    draw: Callable[..., Screen]
    # None for a page that is open to everyone.
    right: Action | None
    redraw: Redraw = Redraw.BLANK_ON_ERASURE


_TEAM, _LIMIT, _TARIFFS = Action.MANAGE_TEAM, Action.SET_DISCOUNT_LIMIT, Action.EDIT_TARIFFS
_ANSWERS = Action.EDIT_ANSWERS

PAGES = Routes(
    {
        "desk:card:<lead>": Page(card.lead_card, Action.SEE, Redraw.ON_CHANGE),
        "desk:more:<lead>": Page(card.card_with_rarer_buttons, Action.SEE_DETAILS, Redraw.ON_CHANGE),
        "desk:history:<lead>:<number>": Page(details.history, Action.SEE_DETAILS, Redraw.WHEN_HIDDEN),
        "desk:working:<lead>:<number>": Page(details.calculation, Action.SEE_DETAILS, Redraw.WHEN_HIDDEN),
        "desk:whom:<lead>:<number>": Page(details.ask_whom, Action.ASSIGN, Redraw.WHEN_HIDDEN),
        "desk:why:<lead>": Page(details.ask_reason, Action.LOSE, Redraw.WHEN_HIDDEN),
        "desk:note:<lead>": Page(details.ask_note, Action.NOTE, Redraw.WHEN_HIDDEN),
        "call:when:<lead>": Page(calls.ask_when, Action.PLAN_CALL, Redraw.WHEN_HIDDEN),
        "call:day:<lead>:<day>": Page(calls.ask_time, Action.PLAN_CALL, Redraw.WHEN_HIDDEN),
        "call:closed:<lead>:<moment>": Page(calls.confirm_closed, Action.PLAN_CALL, Redraw.WHEN_HIDDEN),
        "today:show:<word>": Page(today.overview, Action.LIST),
        **{
            f"today:list:{x}:<word>:<number>": Page(partial(today.section, name=x), Action.LIST)
            for x in today.SECTIONS
        },
        "policy:show:<lead>": Page(policy.details, Action.SEE_DETAILS, Redraw.ON_CHANGE),
        "policy:edit:<lead>": Page(policy.ask_details, Action.RECORD_POLICY, Redraw.WHEN_HIDDEN),
        **{
            f"policy:{x}:<lead>": Page(
                partial(policy.ask_field, field=x), Action.RECORD_POLICY, Redraw.WHEN_HIDDEN
            )
            for x in FIELDS
        },
        **{
            f"policy:{x}:<lead>": Page(
                partial(policy.ask_to_send, what=x), Action.SEND_POLICY, Redraw.WHEN_HIDDEN
            )
            for x in policy.SENT
        },
        "notice:policy-sent:<lead>:<word>:<word>": Page(
            policy.receipt, Action.SEE_DETAILS, Redraw.WHEN_HIDDEN
        ),
        "policy:quoting:<lead>": Page(policy.quoting, Action.QUOTE, Redraw.WHEN_HIDDEN),
        "policy:pick:<lead>": Page(policy.ask_quote, Action.QUOTE, Redraw.WHEN_HIDDEN),
        "remind:offer": Page(client_reminders.offer, None, Redraw.ON_ERASURE),
        "notice:reminders-on": Page(client_reminders.agreed, None),
        "notice:renewal:<number>": Page(client_reminders.reminder, None, Redraw.ON_ERASURE),
        "talk:answer:<lead>": Page(talk.ask_answer, Action.ANSWER, Redraw.WHEN_HIDDEN),
        "notice:undelivered:<lead>:<word>": Page(talk.not_delivered, Action.SEE, Redraw.WHEN_HIDDEN),
        "desk:list:<number>:<word>": Page(lists.filtered, Action.LIST),
        "desk:search": Page(lists.ask_search, Action.LIST),
        "desk:find:<number>:<text>": Page(lists.found, Action.LIST),
        "desk:team:<number>": Page(team.members, _TEAM, Redraw.ON_ERASURE),
        "desk:member:<person>": Page(team.ask_removal, _TEAM),
        "desk:leaver:<account>": Page(team.ask_removal, _TEAM),
        "desk:limit": Page(team.discount_limit, _LIMIT),
        "desk:relimit": Page(team.ask_limit, _LIMIT),
        "agency:show": Page(branding.agency, Action.EDIT_AGENCY),
        **{
            f"agency:ask:{x}": Page(partial(branding.ask_agency, field=x), Action.EDIT_AGENCY)
            for x in branding.AGENCY_FIELDS
        },
        "me:show": Page(branding.contact, Action.USE_AGENT_TOOLS),
        **{
            f"me:ask:{x}": Page(partial(branding.ask_contact, field=x), Action.USE_AGENT_TOOLS)
            for x in branding.CONTACT_FIELDS
        },
        "crm:show": Page(crm.state, Action.MANAGE_CRM),
        "export:ask": Page(reports.ask_format, Action.EXPORT),
        "stats:ask": Page(reports.ask_period, Action.SEE_STATISTICS),
        "rates:list:<number>": Page(commission.rates, Action.SET_COMMISSION),
        "rates:ask": Page(commission.ask_default, Action.SET_COMMISSION),
        "rates:ask:<word>": Page(commission.ask_rate, Action.SET_COMMISSION),
        "faq:list:<number>": Page(faq.answers, _ANSWERS),
        "faq:usual": Page(faq.usual, _ANSWERS),
        "faq:entry:<number>": Page(faq.entry_page, _ANSWERS),
        "faq:new": Page(faq.ask_wordings, _ANSWERS),
        "faq:answer:<text>": Page(faq.ask_answer, _ANSWERS),
        "faq:suggested:<word>": Page(faq.ask_usual_answer, _ANSWERS),
        "faq:rewrite:<number>": Page(faq.ask_new_answer, _ANSWERS),
        "faq:extend:<number>": Page(faq.ask_more_wordings, _ANSWERS),
        "faq:reword:<number>": Page(faq.ask_new_wordings, _ANSWERS),
        "faq:delete:<number>": Page(faq.ask_deletion, _ANSWERS),
        "faq:try": Page(faq.ask_trial, _ANSWERS),
        "faq:unanswered:<number>": Page(faq.unanswered, _ANSWERS),
        "faq:reply:<number>": Page(faq.ask_reply, _ANSWERS),
        "faq:which:<number>:<number>": Page(faq.ask_which, _ANSWERS),
        "notice:faq-trial:<text>": Page(faq.trial, _ANSWERS),
        "privacy:show": Page(privacy.held_data, None),
        "privacy:ask": Page(privacy.ask_to_erase_self, None),
        "privacy:ask:<lead>": Page(privacy.ask_to_erase_client, Action.ERASE),
        "privacy:no": Page(privacy.kept, None),
        "load:intro": Page(policy_lists.intro, Action.LOAD_POLICIES),
        "load:show:<number>": Page(policy_lists.load_page, Action.LOAD_POLICIES, Redraw.ON_ERASURE),
        "tariffs:state": Page(tariffs.in_force, _TARIFFS),
        "tariffs:versions": Page(tariffs.versions, _TARIFFS),
        "tariffs:examples": Page(tariffs.ask_examples, _TARIFFS),
        "tariffs:undo": Page(tariffs.ask_rollback, _TARIFFS),
        "tariffs:ask:<word>": Page(tariffs.ask_when, _TARIFFS),
        "tariffs:month:<word>": Page(tariffs.calendar, _TARIFFS),
        "tariffs:month:<word>:<day>": Page(tariffs.calendar, _TARIFFS),
        "tariffs:day:<word>:<day>": Page(tariffs.confirm_day, _TARIFFS),
        "notice:rolled-back:<number>": Page(tariffs.rolled_back, _TARIFFS),
        "notice:rates-filled:<number>:<number>:<number>": Page(commission.filled_in, Action.SET_COMMISSION),
        "notice:limit-set": Page(team.limit_set, _LIMIT),
        "notice:invitation:<word>": Page(team.invitation, _TEAM),
        "notice:joined:<person>": Page(notices.joined, _TEAM),
        "notice:held:<person>": Page(notices.held, Action.SEE),
        "notice:taken:<number>:<person>:<word>": Page(notices.taken, None),
        "notice:gone:<number>:<number>": Page(notices.gone, None),
        "notice:id:<word>": Page(notices.ids, None),
        "notice:erased:<number>": Page(privacy.client_erased, None),
        "notice:text:<word>": Page(notices.text, None),
        OUTDATED: Page(notices.outdated, None),
    }
)
