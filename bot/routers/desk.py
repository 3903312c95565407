"""The staff's commands and buttons, and groups. In a private chat, the gate checks a command's rights."""

import re
from collections.abc import Callable
from functools import partial

from aiogram import Router
from aiogram.types import CallbackQuery, ChatMemberUpdated, Message

from bot.channels.telegram.commands import may_use, staff_commands
from bot.desk import lists, team
from bot.desk.buttons import PREFIX
from bot.desk.membership import join
from bot.desk.taps import hear_tap
from bot.intake.turn import Job, Turn
from bot.payloads import INVITE
from bot.routers.dialog import converse
from bot.routers.reading import in_private, read_command
from dialogs.events import Command
from dialogs.screen import Row, Screen, Span, bold, paragraph


def make_router() -> Router:
    router = Router(name="desk")
    router.callback_query.register(_on_tap, _is_desk_tap)
    router.message.register(_on_group_message, _in_group)
    router.message.register(_on_command, in_private, _desk_command)
    router.my_chat_member.register(_on_membership)
    return router


async def _is_desk_tap(tap: CallbackQuery) -> bool:
    return tap.message is not None and ((tap.data or "").startswith(PREFIX) or not await in_private(tap))


async def _in_group(message: Message) -> bool:
    return message.chat.type in ("group", "supergroup")


async def _desk_command(message: Message) -> dict[str, Command] | bool:
    match command := read_command(message):
        case Command("start", payload) if payload.startswith(INVITE):
            return {"command": command}
        case Command(name) if name != "start" and name in _COMMANDS:
            return {"command": command}
    return False


async def _on_tap(tap: CallbackQuery) -> Job:
    return partial(hear_tap, tap.data or "")


async def _on_command(message: Message, command: Command) -> Job:
    return lambda turn: _COMMANDS[command.name](turn, command.argument)


async def _on_group_message(message: Message) -> Job | None:
    if message.migrate_to_chat_id:
        return partial(_follow_group, message.migrate_to_chat_id)
    if (command := read_command(message)) and command.name in ("id", "group"):
        addressed = re.match(r"\s*/\w+@(\w+)", message.text or "")
        return partial(_obey_in_group, command, addressed[1] if addressed else None)
    return None


async def _on_membership(change: ChatMemberUpdated) -> Job | None:
    return team.lose_group if change.new_chat_member.status in ("left", "kicked") else None


def _follow_group(new_id: int, turn: Turn) -> None:
    turn.store.follow_chat(turn.origin.chat_id, new_id)


def _obey_in_group(command: Command, addressee: str | None, turn: Turn) -> None:
    is_ours = addressee is None or addressee.lower() == turn.context.operator.bot_username.lower()
    if is_ours and may_use(turn.context.role, command.name):
        _COMMANDS[command.name](turn, command.argument)


def _id(turn: Turn, _: str) -> None:
    t, origin = turn.t, turn.origin
    rows: list[Row] = [(f"{t('desk-id')} ", Span(str(origin.user_id), "code"))]
    if not origin.is_private:
        rows.append((f"{t('desk-id.group')} ", Span(str(origin.chat_id), "code")))
    turn.send(Screen([paragraph(*rows)]))


def _help(turn: Turn, argument: str) -> None:
    if rows := staff_commands(turn.t, turn.context.role):
        turn.send(
            Screen([paragraph(bold(turn.t("desk-help")), *rows), paragraph(turn.t("desk-help.search"))])
        )
    converse(Command("help", argument), turn)


def _leads(turn: Turn, query: str) -> None:
    if query:
        lists.show_found(turn, 0, query)
    else:
        lists.show_list(turn)


def _limit(turn: Turn, value: str) -> None:
    if value:
        team.set_limit(turn, value)
    else:
        team.show_limit(turn)


_COMMANDS: dict[str, Callable[[Turn, str], None]] = {
    "id": _id,
    "help": _help,
    "leads": _leads,
    "limit": _limit,
    "group": team.group_command,
    "team": lambda turn, _: team.show_team(turn),
    "invite": lambda turn, _: team.invite(turn),
    "start": lambda turn, payload: join(turn, payload.removeprefix(INVITE)),
}
