"""What /tariffs, its buttons and a returned workbook do."""

import logging
from collections.abc import Callable
from contextlib import suppress
from datetime import date

from bot.channels.telegram.api import Json
from bot.desk.showing import show
from bot.documents.recipes import Recipe
from bot.intake.turn import Turn
from bot.storage.outbox import Kind
from bot.tariffs import report, screens
from bot.tariffs.history import Author, State
from bot.tariffs.history_words import HistoryWords
from bot.tariffs.library import Library, Outdated, PastDate
from bot.tariffs.proposal import Proposal
from bot.tariffs.screens import button
from bot.tariffs.storage import Busy, Unusable
from bot.tariffs.workbook import MAX_PACKED_BYTES
from dialogs.screen import Button, Screen, paragraph
from pricing.fields import YEARS

# It is spent on the event loop.
_WAIT_SECONDS = 0.25

log = logging.getLogger(__name__)


def guarded(job: Callable[[Turn], None], turn: Turn) -> None:
    """Trouble with the tariffs' file must not hold up the batch, as trouble with the leads' does."""
    try:
        job(turn)
    except Busy:
        turn.send(_said(turn.t("tariffs-failed.busy")))
    except Unusable as error:
        log.error("%s", error)
        turn.send(_said(turn.t("tariffs-failed.file"), str(error)))


def command(turn: Turn) -> None:
    _show_state(turn)
    args = _place(turn) | {"now": turn.now}
    turn.send_file("tariffs", args, turn.t("tariffs-caption"))


def take_workbook(file_id: str, size: int, turn: Turn) -> None:
    turn.store.tariff_reviews.drop(turn.origin.chat_id)
    if size > MAX_PACKED_BYTES:
        turn.send(_said(screens.too_large(turn.t, MAX_PACKED_BYTES)))
        return
    turn.send(_said(turn.t("tariffs-checking")))
    args = _place(turn) | {"file_id": file_id, "limit": MAX_PACKED_BYTES}
    _queue_review(turn, Recipe("tariff_review", args, "", turn.context.language).to_json())


def hear_tap(data: str, turn: Turn) -> None:
    match data.removeprefix(screens.PREFIX).split(":"):
        case ["state"]:
            _show_state(turn)
        case ["history"]:
            _show_history(turn)
        case ["undo"]:
            _ask_to_roll_back(turn)
        case ["undo", number, stamp]:
            _roll_back(turn, number, stamp)
        case [action, key]:
            _decide(turn, action, key, None)
        case [action, key, text] if day := _day_in(text):
            _decide(turn, action, key, day)


def _decide(turn: Turn, action: str, key: str, day: date | None) -> None:
    t, chat_id, today = turn.t, turn.origin.chat_id, turn.context.now.date()
    # The version is committed before this update is, so it is what tells a repeat.
    if not _show_adopted(turn, key):
        pending = turn.store.tariff_reviews.get(chat_id, key)
        if pending is None:
            show(turn, _said(t("tariffs-closed")))
        elif action == "cancel":
            turn.store.tariff_reviews.drop(chat_id)
            show(turn, _said(t("tariffs-cancelled")))
        elif action == "now" or (action == "from" and day):
            _adopt(turn, key, pending.recipe, Proposal.model_validate_json(pending.proposal), day)
        elif action == "month":
            show(turn, screens.calendar(t, key, day or today, today, turn.settings.timezone.key))
        else:
            show(turn, screens.day_question(t, key, day) if day else screens.question(t, key))


def _adopt(turn: Turn, key: str, recipe: str, proposal: Proposal, day: date | None) -> None:
    try:
        version = _library(turn).adopt(proposal, key, _author(turn), turn.context.now, day)
    except PastDate:
        turn.toast(turn.t("tariffs-past"))
        show(turn, screens.question(turn.t, key))
        return
    except Outdated:
        show(turn, _said(turn.t("tariffs-outdated.again")))
        _queue_review(turn, recipe)
    else:
        _show_adopted(turn, version.key)
    turn.store.tariff_reviews.drop(turn.origin.chat_id)


def _show_adopted(turn: Turn, key: str) -> bool:
    state = _state(turn)
    if version := state.history.by_key(key):
        show(turn, _said(_words(turn, state).adopted(version)))
    return version is not None


def _show_state(turn: Turn) -> None:
    t, state = turn.t, _state(turn)
    buttons = [button(t("tariffs-button.history"), "history")] if state.history.versions else []
    if state.history.to_withdraw(state.now):
        buttons.append(button(t("tariffs-button.undo"), "undo"))
    show(turn, Screen(report.abridged(t, _words(turn, state).in_force()).blocks, [buttons]))


def _show_history(turn: Turn) -> None:
    t, parts = turn.t, [_words(turn, _state(turn)).history()]
    if not report.fits(screen := report.whole(parts)):
        turn.send_file("text", {"name": f"{t('tariffs-history')}.txt", "text": screen.text})
        screen = report.abridged(t, parts)
    show(turn, Screen(screen.blocks, [[_back(turn)]]))


def _ask_to_roll_back(turn: Turn, *news: str) -> None:
    state = _state(turn)
    if version := state.history.to_withdraw(state.now):
        agree = button(turn.t("tariffs-button.undo-yes"), "undo", version.number, state.stamp)
        question = _said(*news, *_words(turn, state).rollback_question(version))
        show(turn, Screen(question.blocks, [[agree, _back(turn)]]))
    else:
        show(turn, _said(turn.t("tariffs-undo-nothing")))


def _roll_back(turn: Turn, number: str, stamp: str) -> None:
    state = _state(turn)
    if state.stamp == stamp:
        with suppress(Outdated):
            _library(turn).roll_back(state, _author(turn))
        state = _state(turn)
    # A repeated tap finds its version withdrawn, and takes no other.
    if done := [x for x in state.history.versions if str(x.number) == number and x.withdrawn_at]:
        show(turn, Screen(_said(*_words(turn, state).rolled_back(done[0])).blocks, [[_back(turn)]]))
    else:
        _ask_to_roll_back(turn, turn.t("tariffs-outdated"))


def _queue_review(turn: Turn, recipe: str) -> None:
    turn.store.outbox.add(turn.origin.chat_id, Kind.REVIEW, "getFile", recipe, turn.now)


def _place(turn: Turn) -> Json:
    folder, zone = str(turn.settings.data_dir.absolute()), turn.settings.timezone.key
    return {"folder": folder, "zone": zone, "language": turn.context.language}


def _library(turn: Turn) -> Library:
    return Library(turn.settings.data_dir, _WAIT_SECONDS)


def _state(turn: Turn) -> State:
    return _library(turn).state(turn.context.now)


def _words(turn: Turn, state: State) -> HistoryWords:
    return HistoryWords(turn.t, state, lambda x: member.name if (member := turn.store.staff.get(x)) else "")


def _author(turn: Turn) -> Author:
    return Author("telegram", str(turn.origin.user_id))


def _back(turn: Turn) -> Button:
    return button(turn.t("tariffs-button.back"), "state")


def _said(*paragraphs: str) -> Screen:
    return Screen([paragraph(text) for text in paragraphs])


def _day_in(text: str) -> date | None:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        return None
    return day if day.year in YEARS else None
