"""What /tariffs and its buttons do."""

import secrets
from contextlib import suppress
from datetime import date

from bot.desk.pages.tariffs import history_part
from bot.desk.showing import show
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.storage.outbox import Kind
from bot.tariffs import report
from bot.tariffs.examples import examples_to_add
from bot.tariffs.history import Author
from bot.tariffs.library import Outdated, PastDate
from bot.tariffs.proposal import Proposal, TariffEdit


def send_workbook(turn: Turn, _: str) -> None:
    show(turn, view("tariffs:state"))
    args = {"zone": turn.config.timezone.key, "language": turn.t.language, "now": turn.seconds}
    turn.send_file("tariffs", args, turn.t("tariffs-caption"))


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
            turn.warn(turn.t("tariffs-past"))
            return view("tariffs:ask", key)
        except Outdated:
            reviews.drop(turn.actor.id)
            show(turn, view("notice:text", "tariffs-outdated.again"))
            turn.store.outbox.add(turn.private_chat, Kind.RECEIVED, pending.recipe, turn.seconds)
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


def _author(turn: Turn) -> Author:
    return Author("staff", str(turn.actor.id))
