"""Answers `@bot квартира 5 млн`. It comes at every keystroke, so nothing of it is stored."""

from bot.agency.rights import Action, may
from bot.desk.links.offer_card import offer_card
from bot.desk.links.payloads import INLINE_HELP, INLINE_TOO_LARGE
from bot.desk.links.tickets import Ticket, link_secret, pack, tariff_hash
from bot.desk.outgoing import Suggestions, dump_suggestions
from bot.desk.turn import Turn
from bot.desk.workflow.tariff_faults import report_tariff_faults
from bot.storage.outbox import Kind
from bot.tariffs.asking import NotUnderstood, request_of_phrase
from dialogs.estimate import Estimate, make_estimate
from dialogs.own_words import with_words
from dialogs.wording import offer as words
from dialogs.wording.refusals import request_refusal
from pricing import RequestError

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
    try:
        estimate = make_estimate(request_of_phrase(t, typed, turn.catalog, turn.now.date()), turn.catalog)
    except NotUnderstood as error:
        return _hint(error.reasons[0])
    except RequestError as error:
        return _hint(request_refusal(t, error))
    report_tariff_faults(turn, estimate)
    return _offers(turn, estimate)


def _offers(turn: Turn, estimate: Estimate) -> Suggestions:
    glossary = turn.catalog.glossary
    t, secret, cards = with_words(turn.t, glossary), link_secret(turn.store.options), []
    # The quote is made on the day when the card is opened.
    request = estimate.request.model_copy(update={"on": None})
    for offer in estimate.choices[:MAX_RESULTS]:
        payload = pack(
            Ticket(turn.actor.id, request, tariff_hash(offer.tariff), offer.total), secret, glossary
        )
        if payload is None:
            return _hint(t("inline-large"), INLINE_TOO_LARGE)
        cards.append(offer_card(t, estimate, offer, turn.link(payload)))
    if waiting := next((decline for decline in estimate.declined if decline.asks), None):
        return Suggestions(cards, words.declined(t, waiting), INLINE_HELP)
    return Suggestions(cards, "" if cards else t("inline-declined"), INLINE_HELP)
