"""The commands, who may use each, and how they are listed."""

from collections.abc import Mapping
from typing import NamedTuple

from bot.agency.people import STRANGER, Person
from bot.agency.rights import Action, is_staff, may
from bot.desk.outgoing import MenuItem
from dialogs.texts import LANGUAGES, Texts, language_for, texts

# In the menu's order, with the right that each needs. Each is described by the text `shell-menu-NAME`.
COMMANDS: Mapping[str, Action | None] = {
    "today": Action.LIST,
    "leads": Action.LIST,
    "start": None,
    "new": None,
    "my": None,
    "agent": None,
    "status": None,
    "link": Action.USE_AGENT_TOOLS,
    "me": Action.USE_AGENT_TOOLS,
    "export": Action.EXPORT,
    "agency": Action.EDIT_AGENCY,
    "team": Action.MANAGE_TEAM,
    "invite": Action.MANAGE_TEAM,
    "group": Action.MANAGE_TEAM,
    "limit": Action.SET_DISCOUNT_LIMIT,
    "faq": Action.EDIT_ANSWERS,
    "stats": Action.SEE_STATISTICS,
    "commission": Action.SET_COMMISSION,
    "tariffs": Action.EDIT_TARIFFS,
    "policies": Action.LOAD_POLICIES,
    "crm": Action.MANAGE_CRM,
    "language": None,
    "privacy": None,
    "help": None,
}
# Reached from /team, /stats or a notice, and named by /help.
_NOT_IN_MENU = ("invite", "group", "commission", "crm")
_FOR_CLIENTS = ("agent", "status")


class BotProfile(NamedTuple):
    """What people read about the bot before they start it. `language` is None for everyone else's."""

    language: str | None
    menu: list[MenuItem]
    description: str
    short_description: str


def menu(t: Texts, person: Person) -> list[MenuItem]:
    names = (name for name, right in COMMANDS.items() if right is None or may(person, right))
    hidden = (*_NOT_IN_MENU, *(_FOR_CLIENTS if is_staff(person) else ()))
    return [MenuItem(name, t(f"shell-menu-{name}")) for name in names if name not in hidden]


def staff_commands(t: Texts, person: Person) -> list[str]:
    """Return a line for each command that the person has beyond a client's."""
    names = (name for name, right in COMMANDS.items() if right and may(person, right))
    return [f"/{name} — {t(f'shell-menu-{name}')}" for name in names]


def profiles(*, has_talk: bool = True) -> list[BotProfile]:
    """Return the profile in each language, the default one first."""
    return [
        BotProfile(
            None if t.language == language_for(None) else t.language,
            [x for x in menu(t, STRANGER) if has_talk or x.command != "agent"],
            t("shell-description"),
            t("shell-short-description"),
        )
        for t in map(texts, LANGUAGES)
    ]
