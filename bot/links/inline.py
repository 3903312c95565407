"""Answers `@bot квартира 5 млн`. It comes at every keystroke, so nothing of it is stored."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.channels.telegram.api import Json, encode
from bot.intake.turn import Turn
from bot.links.cards import offer_card
from bot.links.tickets import Ticket, link_secret, mark, pack
from bot.payloads import INLINE_HELP, INLINE_TOO_LARGE
from bot.storage.outbox import Kind
from dialogs.estimate import Estimate, make_estimate
from dialogs.phrases import read_phrase
from dialogs.phrases.wording import objections
from dialogs.wording import offer as words

# Telegram cuts a query at 256 characters, so near that length «500 000» may arrive as «500».
MAX_QUERY = 250
MAX_RESULTS = 50


class _Answer(NamedTuple):
    """The hint goes on a button above the cards: a result could be sent to the client by mistake."""

    hint: str
    payload: str = INLINE_HELP
    cards: Sequence[Json] = ()


def answer_query(query_id: str, typed: str, turn: Turn) -> None:
    answer = _for_staff(typed, turn) if turn.context.role.is_staff else _Answer(turn.t("inline-client"))
    # Rights, language and tariffs may change at any moment.
    body = {"inline_query_id": query_id, "results": answer.cards, "is_personal": True, "cache_time": 0}
    if answer.hint:
        body["button"] = {"text": answer.hint, "start_parameter": answer.payload}
    turn.store.outbox.add(None, Kind.ANSWER, "answerInlineQuery", encode(body), turn.now)


def _for_staff(typed: str, turn: Turn) -> _Answer:
    t = turn.t
    if not typed.strip():
        return _Answer(t("inline-example"))
    if len(typed) > MAX_QUERY:
        return _Answer(t("inline-large"), INLINE_TOO_LARGE)
    reading = read_phrase(typed, turn.context.now.date())
    if reasons := objections(t, reading):
        return _Answer(reasons[0])
    request = reading.answers.request()
    assert request
    return _priced(make_estimate(request, turn.context.catalog), turn)


def _priced(estimate: Estimate, turn: Turn) -> _Answer:
    t, secret, cards = turn.t, link_secret(turn.store.options), []
    for offer in estimate.choices[:MAX_RESULTS]:
        payload = pack(Ticket(turn.origin.user_id, estimate.request, mark(offer.tariff), offer.total), secret)
        if payload is None:
            return _Answer(t("inline-large"), INLINE_TOO_LARGE)
        cards.append(offer_card(t, estimate, offer, turn.context.operator.link(payload)))
    if waiting := next((decline for decline in estimate.declined if decline.asks), None):
        return _Answer(words.declined(t, waiting), cards=cards)
    return _Answer("" if cards else t("inline-declined"), cards=cards)
