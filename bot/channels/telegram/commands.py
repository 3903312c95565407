"""Who has which command."""

from bot.channels.telegram.api import Json
from dialogs.context import Role
from dialogs.texts import Texts

_EVERYONE = frozenset(Role)
_STAFF = frozenset({Role.AGENT, Role.ADMIN})
_ADMINS = frozenset({Role.ADMIN})

# In the menu's order. Each is described by the text `shell-menu-NAME`.
COMMANDS = {
    "leads": _STAFF,
    "start": _EVERYONE,
    "new": _EVERYONE,
    "my": _EVERYONE,
    "link": _STAFF,
    "export": _STAFF,
    "team": _ADMINS,
    "invite": _ADMINS,
    "group": _ADMINS,
    "limit": _ADMINS,
    "stats": _ADMINS,
    "tariffs": _ADMINS,
    "language": _EVERYONE,
    "privacy": _EVERYONE,
    "help": _EVERYONE,
}
# Reached from /team, and named by /help.
_NOT_IN_MENU = ("invite", "group")


def may_use(role: Role, command: str) -> bool:
    return role in COMMANDS.get(command, _EVERYONE)


def menu(t: Texts, role: Role) -> list[Json]:
    names = [name for name in COMMANDS if may_use(role, name) and name not in _NOT_IN_MENU]
    return [{"command": name, "description": t(f"shell-menu-{name}")} for name in names]


def staff_commands(t: Texts, role: Role) -> list[str]:
    """What the role has beyond a client's commands, a line for each."""
    names = [name for name in COMMANDS if may_use(role, name) and not may_use(Role.CLIENT, name)]
    return [f"/{name} — {t(f'shell-menu-{name}')}" for name in names]
