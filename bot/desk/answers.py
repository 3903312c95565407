"""Typed answers to the desk's questions. Rights may have changed since the question was asked."""

from bot.desk import lists, team, working
from bot.desk.buttons import Denied
from bot.desk.searching import MAX_QUERY
from bot.desk.showing import show_lead
from bot.desk.taps import visible_lead
from bot.intake.turn import Turn
from bot.storage.prompts import Prompt
from dialogs.context import Role
from dialogs.screen import Screen, paragraph

_LONGEST = {working.NOTE: working.MAX_NOTE, working.REASON: working.MAX_REASON}


def hear_answer(turn: Turn, prompt: Prompt, text: str) -> None:
    """`text` is empty for a sticker, a voice note and the like."""
    t, text, limit = turn.t, text.strip(), _LONGEST.get(prompt.action, MAX_QUERY)
    if text.casefold() == t("desk-cancel").casefold():
        cancel(turn, prompt)
    elif not text:
        _ask_again(turn, prompt, t("desk-text-only"))
    elif len(text) > limit:
        _ask_again(turn, prompt, t("desk-too-long", limit=limit))
    elif prompt.action == lists.SEARCH:
        lists.show_found(turn, 0, text)
    elif prompt.action == team.LIMIT:
        _hear_limit(turn, prompt, text)
    else:
        hear = working.add_note if prompt.action == working.NOTE else working.lose_typed
        hear(turn, visible_lead(turn, prompt.lead_id), text)


def cancel(turn: Turn, prompt: Prompt) -> None:
    if prompt.lead_id:
        show_lead(turn, visible_lead(turn, prompt.lead_id), turn.t("desk-cancelled"))
    else:
        turn.send(Screen([paragraph(turn.t("desk-cancelled"))]))


def _hear_limit(turn: Turn, prompt: Prompt, text: str) -> None:
    if turn.context.role is not Role.ADMIN:
        raise Denied(turn.t("desk-admins-only"))
    try:
        team.set_limit(turn, text)
    except Denied as denied:
        _ask_again(turn, prompt, str(denied))


def _ask_again(turn: Turn, prompt: Prompt, why: str) -> None:
    turn.store.prompts.ask(turn.origin.user_id, prompt, turn.now)
    turn.send(Screen([paragraph(why, turn.t("desk-ask-again"))]))
