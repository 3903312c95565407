"""Answers `@bot квартира 5 млн`. It comes at every keystroke, so nothing of it is stored."""

from bot.agency.rights import Action, may
from bot.desk.links.offer_card import offer_card
from bot.desk.links.payloads import INLINE_HELP, INLINE_TOO_LARGE
from bot.desk.links.tickets import Ticket, link_secret, pack, tariff_hash
from bot.desk.outgoing import Suggestions, dump_suggestions
from bot.desk.turn import Turn
from bot.storage.outbox import Kind
from dialogs.estimate import Estimate, make_estimate
from dialogs.phrases import read_phrase
from dialogs.phrases.wording import objections
from dialogs.wording import offer as words

# Telegram cuts a query at 256 characters, so near that length «500 000» may arrive as «500».
MAX_QUERY = 250
MAX_RESULTS = 50


def answer_query(turn: Turn, typed: str) -> None:
    is_allowed = may(turn.actor, Action.USE_AGENT_TOOLS)
    answer = _for_staff(turn, typed) if is_allowed else _hint(turn.t("inline-client"))
    turn.answer(Kind.SUGGESTIONS, dump_suggestions(answer))


def _hint(text: str, payload: str = INLINE_HELP) -> Suggestions:
    """A hint is a button above the list, since a result could be sent to the client by mistake."""
    return Suggestions((), text, payload)


def _for_staff(turn: Turn, typed: str) -> Suggestions:
    t = turn.t
    if not typed.strip():
        return _hint(t("inline-example"))
    if len(typed) > MAX_QUERY:
        return _hint(t("inline-large"), INLINE_TOO_LARGE)
    reading = read_phrase(typed, turn.now.date())
    if reasons := objections(t, reading):
        return _hint(reasons[0])
    request = reading.answers.request()
    assert request
    return _offers(turn, make_estimate(request, turn.catalog))


def _offers(turn: Turn, estimate: Estimate) -> Suggestions:
    t, secret, cards = turn.t, link_secret(turn.store.options), []
    for offer in estimate.choices[:MAX_RESULTS]:
        payload = pack(
            Ticket(turn.actor.id, estimate.request, tariff_hash(offer.tariff), offer.total), secret
        )
        if payload is None:
            return _hint(t("inline-large"), INLINE_TOO_LARGE)
        cards.append(offer_card(t, estimate, offer, turn.link(payload)))
    if waiting := next((decline for decline in estimate.declined if decline.asks), None):
        return Suggestions(cards, words.declined(t, waiting), INLINE_HELP)
    return Suggestions(cards, "" if cards else t("inline-declined"), INLINE_HELP)
