"""/export and /stats. The gate checks the commands; buttons outlive a role, so taps are checked here."""

from functools import partial

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from bot.channels.telegram.api import Json
from bot.channels.telegram.commands import may_use
from bot.documents.export import FORMATS
from bot.documents.figures import Figures, count
from bot.intake.turn import Job, Turn
from bot.routers.reading import in_private, read_command
from dialogs.context import Role
from dialogs.screen import Button, Screen, paragraph

# In days; 0 is all time.
PERIODS = (7, 30, 0)


def make_router() -> Router:
    router = Router(name="reports")
    router.message.register(_on_known, in_private, _known_command)
    router.callback_query.register(_on_known, in_private, _known_button)
    return router


async def _known_command(message: Message) -> dict[str, Job] | bool:
    command = read_command(message)
    return {"job": _COMMANDS[command.name]} if command and command.name in _COMMANDS else False


async def _known_button(tap: CallbackQuery) -> dict[str, Job] | bool:
    return {"job": _BUTTONS[tap.data]} if tap.data in _BUTTONS else False


async def _on_known(_: Message | CallbackQuery, job: Job) -> Job:
    return job


def _if_allowed(command: str, job: Job, turn: Turn) -> None:
    if may_use(turn.context.role, command):
        job(turn)
        turn.toast(turn.t("report-making"))
    else:
        turn.toast(turn.t(f"{command}-refused"))


def _whose(turn: Turn) -> int | None:
    return None if turn.context.role is Role.ADMIN else turn.origin.user_id


def _offer_export(turn: Turn) -> None:
    t, whose = turn.t, "own" if _whose(turn) else "all"
    if leads := turn.store.records.count(_whose(turn)):
        buttons = [Button(t(f"export-format.{form}"), f"export:{form}") for form in FORMATS]
        turn.send(Screen([paragraph(t(f"export-ask.{whose}", count=count(t, leads)))], [buttons]))
    else:
        turn.send(Screen([paragraph(t(f"export-nothing.{whose}"))]))


def _send_export(form: str, turn: Turn) -> None:
    args = {"format": form, "agent_id": _whose(turn), **_locality(turn)}
    turn.send_file("leads", args, turn.t("export-caption"))


def _offer_stats(turn: Turn) -> None:
    buttons = [Button(turn.t("stats-period", days=days), f"stats:{days}") for days in PERIODS]
    turn.send(Screen([paragraph(turn.t("stats-ask"))], [buttons]))


def _send_stats(days: int, turn: Turn) -> None:
    caption = Figures.read(turn.store, turn.context.now, days).caption(turn.t)
    turn.send_file("stats", {"days": days, **_locality(turn)}, caption)


def _locality(turn: Turn) -> Json:
    today = turn.context.now.date().isoformat()
    return {"language": turn.context.language, "zone": turn.settings.timezone.key, "date": today}


_COMMANDS: dict[str, Job] = {"export": _offer_export, "stats": _offer_stats}
_BUTTONS: dict[str, Job] = {
    **{f"export:{form}": partial(_if_allowed, "export", partial(_send_export, form)) for form in FORMATS},
    **{f"stats:{days}": partial(_if_allowed, "stats", partial(_send_stats, days)) for days in PERIODS},
}
