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
from dialogs.answers import Answers
from dialogs.estimate import Estimate, make_estimate
from dialogs.own_words import with_words
from dialogs.phrases.wording import reading_notes
from dialogs.wording import offer as words
from dialogs.wording.refusals import request_refusal
from pricing import RequestError
from pricing.result import Decline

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
        request, reading = request_of_phrase(t, typed, turn.catalog, turn.now.date())
        estimate = make_estimate(request, turn.catalog)
    except NotUnderstood as error:
        return _hint(error.reasons[0])
    except RequestError as error:
        return _hint(request_refusal(t, error))
    report_tariff_faults(turn, estimate)
    return _offers(turn, estimate, ". ".join(reading_notes(t, reading)))


def _offers(turn: Turn, estimate: Estimate, note: str) -> Suggestions:
    """Return a card for each offer. The `note` on what was skipped or corrected goes first in the hint."""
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
    if decline := _most_telling(turn, estimate):
        reason = words.declined(t, decline, Answers.of(estimate.request), for_staff=True)
        return Suggestions(cards, f"{note} {reason}".strip(), INLINE_HELP)
    return Suggestions(cards, note if cards else t("inline-declined"), INLINE_HELP)


def _most_telling(turn: Turn, estimate: Estimate) -> Decline | None:
    """Return the decline for the one hint: first of all, that of a tariff made for the request."""
    declined = words.worth_telling(estimate.declined)
    is_served = any(offer.fits_purpose for offer in estimate.offers)
    reasoned = [x for x in declined if x.asks or x.reason == "not_eligible"]
    found = [
        *(x for x in reasoned if not is_served and turn.catalog.known[x.tariff].tariff.only_with),
        *(x for x in reasoned if x.asks),
        *(() if estimate.offers else reasoned),
    ]
    return next(iter(found), None)
