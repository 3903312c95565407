"""Matches an address against a table of patterns, checks the reader's right, and loads what it names.

A pattern is an address with placeholders, such as `desk:history:<lead>:<number>`. Every button, command
and typed answer of the desk passes through `Route.arguments`, so this is where rights are enforced.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Generic, Protocol, TypeVar

from bot.agency.leads import Lead, Status
from bot.agency.people import STRANGER, Identity
from bot.agency.rights import Action, is_staff, may, visible
from bot.desk.viewer import Viewer
from bot.desk.views import View, card_of, view
from dialogs.buttons import ButtonData
from dialogs.errors import Refused
from dialogs.texts import Texts
from pricing.fields import YEARS

# Short enough for SQLite's integers.
NUMBER = "[0-9]{1,18}"
_PLACEHOLDERS = {
    "<lead>": NUMBER,
    "<person>": NUMBER,
    # A person by their id in the channel, as buttons sent before migration 002 name them.
    "<account>": NUMBER,
    "<number>": NUMBER,
    "<day>": "[0-9-]{10}",
    # Unix seconds.
    "<moment>": "[0-9]{1,10}",
    "<word>": "[^:]+",
    "<text>": ".*",
}
_NEED_TAKING = (Action.PLAN_CALL, Action.WIN, Action.LOSE, Action.NOTE, Action.SEND_POLICY, Action.QUOTE)


class Denied(Refused):
    """A refusal that has a page of its own, for when it is not a tap's toast."""

    def __init__(self, message: str, page: View) -> None:
        super().__init__(message)
        self.page = page


class LeadChanged(Denied):
    """The button no longer suits the lead, so its card is shown as it is now."""

    def __init__(self, t: Texts, lead: Lead) -> None:
        super().__init__(t("desk-outdated"), card_of(lead.id))


class _HasRight(Protocol):
    @property
    def right(self) -> Action | None: ...


Target = TypeVar("Target", bound=_HasRight)


@dataclass(frozen=True, slots=True)
class Route(Generic[Target]):
    """A table's row that matched an address, and the text that stood at each placeholder."""

    pattern: str
    target: Target
    values: tuple[str, ...]

    def arguments(self, viewer: Viewer) -> list[Any]:
        """Return the placeholders' values. Raise Refused unless the viewer has the target's right."""
        right = self.target.right
        check(viewer, right)
        kinds = re.findall("<[a-z]+>", self.pattern)
        found = [_load(viewer, kind, text) for kind, text in zip(kinds, self.values, strict=True)]
        for lead in (x for x in found if isinstance(x, Lead)):
            assert right, "a pattern that names a lead needs a right"
            check(viewer, right, lead)
            viewer.shown_leads.add(lead.id)
        return found


class Routes(Generic[Target]):
    def __init__(self, table: Mapping[str, Target]) -> None:
        self.table = table
        self.sections = {ButtonData.parse(pattern).section for pattern in table}
        self._by_name: dict[tuple[str, str], list[tuple[re.Pattern[str], str]]] = {}
        for pattern in table:
            expression = re.sub("<[a-z]+>", lambda found: f"({_PLACEHOLDERS[found[0]]})", pattern)
            self._by_name.setdefault(_name(pattern), []).append((re.compile(expression, re.DOTALL), pattern))

    def match(self, address: str) -> Route[Target] | None:
        """Return the first row that fits the whole address."""
        for expression, pattern in self._by_name.get(_name(address), ()):
            if found := expression.fullmatch(address):
                return Route(pattern, self.table[pattern], found.groups())
        return None


def check(viewer: Viewer, action: Action | None, lead: Lead | None = None) -> None:
    """Raise Refused, with the reason in words, unless the viewer may take the action."""
    t, person = viewer.t, viewer.person
    if action is None or may(person, action, lead):
        return
    if lead is None:
        raise Refused(t("desk-admins-only" if is_staff(person) else "desk-staff-only"))
    is_taken = action is Action.TAKE and lead.status is Status.IN_WORK
    if is_taken and lead.agent_id == person.id:
        raise Refused(t("desk-yours"))
    if is_taken or not visible(person, lead):
        if lead.agent_id is None:
            raise Refused(t("desk-admins-only"))
        message = t.private("desk-held", name=viewer.name_of(lead.agent_id))
        raise Denied(message, view("notice:held", lead.agent_id))
    if lead.status is Status.ERASED:
        raise Refused(t("desk-erased-final"))
    if lead.status is Status.NEW and action in _NEED_TAKING:
        raise Refused(t("desk-take-first"))
    raise LeadChanged(t, lead)


def _name(address: str) -> tuple[str, str]:
    data = ButtonData.parse(address)
    return data.section, data.name


def _load(viewer: Viewer, kind: str, text: str) -> object:
    store, t = viewer.store, viewer.t
    match kind:
        case "<lead>":
            if not (lead := store.leads.get(int(text))):
                raise Refused(t("desk-no-lead"))
            return lead
        case "<person>" | "<account>":
            by_id = kind == "<person>"
            person = (
                store.people.get(int(text))
                if by_id
                else store.people.find(Identity(viewer.chat.channel, text))
            )
            if person is STRANGER:
                raise Refused(t("desk-not-member"))
            return person
        case "<number>":
            return int(text)
        case "<moment>":
            return datetime.fromtimestamp(int(text), viewer.tx.now.tzinfo)
        case "<day>":
            return _day(viewer, text)
    return text


def _day(viewer: Viewer, text: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date.min
    if day.year not in YEARS:
        raise Refused(viewer.t("desk-bad-button"))
    return day
