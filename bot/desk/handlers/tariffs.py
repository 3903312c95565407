"""What /tariffs, its buttons and a returned workbook do."""

import secrets
from contextlib import suppress
from datetime import date
from typing import Any

from bot.desk.incoming import Document
from bot.desk.pages.tariffs import history_part
from bot.desk.recipes import Recipe
from bot.desk.showing import show
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.desk.workflow.workbooks import too_large
from bot.storage.outbox import Kind
from bot.tariffs import report
from bot.tariffs.examples import examples_to_add
from bot.tariffs.history import Author
from bot.tariffs.library import Outdated, PastDate
from bot.tariffs.proposal import Proposal, TariffEdit
from bot.tariffs.workbook import MAX_PACKED_BYTES

# Only .xlsx can be read. The others are taken so that their sender is told how to save the file.
_SPREADSHEETS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers")


def is_workbook(document: Document) -> bool:
    return document.name.lower().endswith(_SPREADSHEETS)


def send_workbook(turn: Turn, _: str) -> None:
    show(turn, view("tariffs:state"))
    turn.send_file("tariffs", _common_args(turn) | {"now": turn.seconds}, turn.t("tariffs-caption"))


def check_workbook(turn: Turn, document: Document) -> None:
    turn.store.tariff_reviews.drop(turn.actor.id)
    if document.size > MAX_PACKED_BYTES:
        turn.say(too_large(turn.t, MAX_PACKED_BYTES))
        return
    turn.say(turn.t("tariffs-checking"))
    args = _common_args(turn) | {"file_id": document.reference, "limit": MAX_PACKED_BYTES}
    _queue_check(turn, Recipe("tariff_review", args, "", turn.t.language).to_json())


def show_history(turn: Turn) -> View:
    """Show the versions, and send them as a file if one message cannot hold them."""
    if not report.fits(whole := report.whole([history_part(turn.viewer())])):
        turn.send_file("text", {"name": f"{turn.t('tariffs-history')}.txt", "text": whole.text})
    return view("tariffs:versions")


def adopt(turn: Turn, key: str, day: date | None = None) -> View | None:
    """Make a version of the checked workbook. The page of its question then says what became of it."""
    reviews = turn.store.tariff_reviews
    # The version is committed before this event is, so after a crash `Library.adopt` finds it by its key.
    if pending := reviews.get(turn.actor.id, key):
        proposal = Proposal.model_validate_json(pending.proposal)
        try:
            key = turn.tariffs.adopt(proposal, key, _author(turn), turn.now, day).key
        except PastDate:
            turn.toast = turn.t("tariffs-past")
            return view("tariffs:ask", key)
        except Outdated:
            reviews.drop(turn.actor.id)
            show(turn, view("notice:text", "tariffs-outdated.again"))
            _queue_check(turn, pending.recipe)
            return None
        reviews.drop(turn.actor.id)
    return view("tariffs:ask", key)


def load_examples(turn: Turn) -> View:
    """Make a version that adds the example products. A repeated tap finds them there."""
    state = turn.tariffs.state(turn.now)
    if examples := examples_to_add(state.tariffs.values()):
        proposal = Proposal(stamp=state.stamp, edits=[TariffEdit(tariff=x, is_own=True) for x in examples])
        try:
            turn.tariffs.adopt(proposal, secrets.token_hex(8), _author(turn), turn.now, None)
        except Outdated:
            return view("tariffs:state", news="tariffs-outdated")
    return view("tariffs:state", news="examples-loaded")


def cancel(turn: Turn, key: str) -> View:
    is_adopted = turn.tariffs.state(turn.now).history.by_key(key)
    if is_adopted or not turn.store.tariff_reviews.get(turn.actor.id, key):
        return view("tariffs:ask", key)
    turn.store.tariff_reviews.drop(turn.actor.id)
    return view("notice:text", "tariffs-cancelled")


def roll_back(turn: Turn, number: int, stamp: str) -> View:
    """Withdraw the version, if the tariffs are still as they were when the question was asked."""
    state = turn.tariffs.state(turn.now)
    if state.stamp == stamp:
        with suppress(Outdated):
            turn.tariffs.roll_back(state, _author(turn))
        state = turn.tariffs.state(turn.now)
    # A repeated tap finds its version withdrawn, and takes no other.
    if any(x.number == number and x.withdrawn_at for x in state.history.versions):
        return view("notice:rolled-back", number)
    return view("tariffs:undo", news="tariffs-outdated")


def _queue_check(turn: Turn, recipe: str) -> None:
    turn.store.outbox.add(turn.private_chat, Kind.REVIEW, recipe, turn.seconds)


def _common_args(turn: Turn) -> dict[str, Any]:
    return {"zone": turn.policy.timezone.key, "language": turn.t.language}


def _author(turn: Turn) -> Author:
    return Author("staff", str(turn.actor.id))
