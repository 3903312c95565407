"""Who may do what, as one table.

- Every tap, command, list, search, export, card and document asks `may`, `visible` or `scope`.
- A role that a row does not list may never take that action.
- An action that changes a lead is also refused where `lifecycle` does not allow the change.
"""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import NamedTuple

from bot.agency.leads import Change, Lead, Status
from bot.agency.lifecycle import can
from bot.agency.people import Person, Role


class Action(StrEnum):
    # On a lead.
    SEE = auto()
    # Its notes, history, full calculation and PDF.
    SEE_DETAILS = auto()
    LIST = auto()
    EXPORT = auto()
    # Have it counted in one's statistics, with its premium and commission.
    SEE_STATISTICS = auto()
    TAKE = auto()
    RELEASE = auto()
    ASSIGN = auto()
    WIN = auto()
    LOSE = auto()
    REOPEN = auto()
    NOTE = auto()
    # Set, move, complete or cancel its call-back.
    PLAN_CALL = auto()
    # Choose when to be called about one's own lead.
    CHOOSE_CALL = auto()
    RECORD_POLICY = auto()
    # Send the client a payment link or the policy's file.
    SEND_POLICY = auto()
    # Give it one's own quote.
    QUOTE = auto()
    # Write to its client.
    ANSWER = auto()
    # Write to the staff, as its client.
    WRITE = auto()
    # Submit one's own lead again.
    REPEAT = auto()
    # Enter a client's lead again, over the one entered before.
    REENTER = auto()
    ERASE = auto()
    # On no lead in particular.
    # Set factors by hand, enter clients' leads, share quotes and links.
    USE_AGENT_TOOLS = auto()
    MANAGE_TEAM = auto()
    SET_DISCOUNT_LIMIT = auto()
    # Write the agency's answers, and read the clients' questions that found none.
    EDIT_ANSWERS = auto()
    SET_COMMISSION = auto()
    EDIT_TARIFFS = auto()
    # From a file.
    LOAD_POLICIES = auto()
    # Its public name, greeting, phone, hours, logo and colour.
    EDIT_AGENCY = auto()
    # Hear of a CRM's troubles, and resume or skip what waits for it.
    MANAGE_CRM = auto()


class Relation(StrEnum):
    """What a lead is to a person. Several may hold at once."""

    ANY = auto()
    # They left it.
    OWN = auto()
    # They are its agent.
    HOLDER = auto()
    # It has an agent, whoever that is.
    HELD = auto()
    # It is new and has no agent.
    POOL = auto()


class Right(NamedTuple):
    # For each role, the relations of which one is enough.
    roles: Mapping[Role, set[Relation]]
    change: Change | None = None


class Scope(NamedTuple):
    """The leads on which a person may take an action, in a form that a query can use."""

    person_id: int
    relations: tuple[Relation, ...]


CLIENT, AGENT, ADMIN, GROUP = Role.CLIENT, Role.AGENT, Role.ADMIN, Role.GROUP
ANY, OWN, HOLDER, HELD, POOL = Relation.ANY, Relation.OWN, Relation.HOLDER, Relation.HELD, Relation.POOL

RIGHTS: Mapping[Action, Right] = {
    Action.SEE: Right({ADMIN: {ANY}, AGENT: {HOLDER, POOL}, GROUP: {POOL}}),
    Action.SEE_DETAILS: Right({ADMIN: {ANY}, AGENT: {HOLDER, POOL}}),
    Action.LIST: Right({ADMIN: {ANY}, AGENT: {HOLDER, POOL}}),
    Action.EXPORT: Right({ADMIN: {ANY}, AGENT: {HOLDER}}),
    Action.SEE_STATISTICS: Right({ADMIN: {ANY}, AGENT: {HOLDER}}),
    Action.TAKE: Right({ADMIN: {ANY}, AGENT: {HOLDER, POOL}, GROUP: {POOL}}, Change.TAKEN),
    Action.RELEASE: Right({ADMIN: {HELD}, AGENT: {HOLDER}}, Change.RELEASED),
    Action.ASSIGN: Right({ADMIN: {ANY}}, Change.ASSIGNED),
    Action.WIN: Right({ADMIN: {ANY}, AGENT: {HOLDER}}, Change.WON),
    Action.LOSE: Right({ADMIN: {ANY}, AGENT: {HOLDER}}, Change.LOST),
    Action.REOPEN: Right({ADMIN: {ANY}, AGENT: {HOLDER}}, Change.REOPENED),
    Action.NOTE: Right({ADMIN: {ANY}, AGENT: {HOLDER}}, Change.NOTE),
    Action.PLAN_CALL: Right({ADMIN: {ANY}, AGENT: {HOLDER}}, Change.CALL_PLANNED),
    Action.CHOOSE_CALL: Right({ADMIN: {OWN}, AGENT: {OWN}, CLIENT: {OWN}}, Change.CALL_CHOSEN),
    Action.RECORD_POLICY: Right({ADMIN: {ANY}, AGENT: {HOLDER}}, Change.POLICY_RECORDED),
    Action.SEND_POLICY: Right({ADMIN: {ANY}, AGENT: {HOLDER}}, Change.POLICY_SENT),
    Action.QUOTE: Right({ADMIN: {ANY}, AGENT: {HOLDER}}, Change.QUOTED),
    Action.ANSWER: Right({ADMIN: {ANY}, AGENT: {HOLDER, POOL}, GROUP: {POOL}}, Change.ANSWERED),
    Action.WRITE: Right({ADMIN: {OWN}, AGENT: {OWN}, CLIENT: {OWN}}, Change.WROTE),
    Action.REPEAT: Right({ADMIN: {OWN}, AGENT: {OWN}, CLIENT: {OWN}}, Change.REPEATED),
    Action.REENTER: Right({ADMIN: {HOLDER, POOL}, AGENT: {HOLDER, POOL}}, Change.REPEATED),
    Action.ERASE: Right({ADMIN: {ANY}}, Change.ERASED),
    Action.USE_AGENT_TOOLS: Right({ADMIN: {ANY}, AGENT: {ANY}}),
    Action.MANAGE_TEAM: Right({ADMIN: {ANY}}),
    Action.SET_DISCOUNT_LIMIT: Right({ADMIN: {ANY}}),
    Action.EDIT_ANSWERS: Right({ADMIN: {ANY}}),
    Action.SET_COMMISSION: Right({ADMIN: {ANY}}),
    Action.EDIT_TARIFFS: Right({ADMIN: {ANY}}),
    Action.LOAD_POLICIES: Right({ADMIN: {ANY}}),
    Action.EDIT_AGENCY: Right({ADMIN: {ANY}}),
    Action.MANAGE_CRM: Right({ADMIN: {ANY}}),
}


def may(person: Person, action: Action, lead: Lead | None = None) -> bool:
    """Say whether the person may take the action on this lead or, with no lead, on any at all."""
    rule = RIGHTS[action]
    if person.role not in rule.roles:
        return False
    if lead is None:
        return True
    is_related = not rule.roles[person.role].isdisjoint(_relations(person, lead))
    return is_related and (rule.change is None or can(lead, rule.change))


def visible(person: Person, lead: Lead) -> bool:
    return may(person, Action.SEE, lead)


def scope(person: Person, action: Action) -> Scope:
    """Describe the leads for which `may` holds. It is for actions that change nothing."""
    return Scope(person.id, tuple(sorted(RIGHTS[action].roles.get(person.role, ()))))


def is_staff(person: Person) -> bool:
    """Say whether the person is on the team, and so can hold leads."""
    return may(person, Action.USE_AGENT_TOOLS)


def may_use_quote(person: Person, owner_id: int | None) -> bool:
    """A saved quote is for its owner alone. Others get a copy of it through a link or see it on a lead."""
    return owner_id == person.id


def _relations(person: Person, lead: Lead) -> set[Relation]:
    holds = {
        ANY: True,
        OWN: lead.client_id == person.id,
        HOLDER: lead.agent_id == person.id,
        HELD: lead.agent_id is not None,
        POOL: lead.agent_id is None and lead.status is Status.NEW,
    }
    return {relation for relation, is_true in holds.items() if is_true}
