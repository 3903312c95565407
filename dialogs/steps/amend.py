"""An agent prices a mid-term change to the contract on the card. One step asks whatever is still missing."""

from decimal import Decimal
from functools import partial
from typing import Any

from dialogs.errors import Refused
from dialogs.reading.amounts import read_amount
from dialogs.reading.dates import read_date
from dialogs.reading.factors import read_factor
from dialogs.reading.terms import read_duration, read_term
from dialogs.screen import Button, Screen
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps.buttons import page_of
from dialogs.steps.card import card
from dialogs.steps.result import Chapter, paged
from dialogs.steps.sums import amount_buttons
from dialogs.steps.typed import read
from dialogs.wording import names
from dialogs.wording.numbers import day, money, number
from dialogs.wording.offer import tariff_name
from dialogs.wording.refusals import request_refusal
from dialogs.wording.surcharge import surcharge_blocks
from pricing import RequestError
from pricing.amendments import Surcharge, amend, amendable, parse_change, reinstatement_range
from pricing.fields import parse
from pricing.result import Offer
from pricing.tariff import Amendment
from pricing.term import Term

# The questions of each kind of change. `Dialog.change` holds the answers in this order, after the kind.
_QUESTIONS = {
    "increase": ("start", "end", "item", "amount", "from"),
    "reinstate": ("start", "end", "item", "amount", "from", "reinstatement"),
    "extend": ("unit", "count"),
}
_EXAMPLES = {"start": "dates", "amount": "amount", "from": "date", "unit": "duration"}


def _rule_kind(kind: str) -> str:
    return "extend" if kind == "extend" else "increase"


def _on_card(session: Session) -> list[str]:
    offer = session.offer
    return [policy.tariff for policy in offer.halves or (offer,)] if offer else []


def _found(session: Session, kind: str) -> tuple[Offer, Amendment] | None:
    """Return the offer and the rule that price this kind of change.

    The contract is under the tariff on the card. Another stands in only if that has no rules at all.
    """
    request, known = session.estimate.request, session.catalog.known
    if own := tuple(name for name in _on_card(session) if known[name].tariff.amendments):
        request = request.model_copy(update={"tariffs": own})
    return amendable(request, session.catalog, _rule_kind(kind))


def kinds(session: Session) -> list[str]:
    """Return the kinds of change that can be priced for this contract."""
    return [kind for kind in _QUESTIONS if _found(session, kind)]


def _given(change: list[str]) -> dict[str, str]:
    return dict(zip(_QUESTIONS[change[0]], change[1:], strict=False)) if change else {}


def _question(change: list[str]) -> str | None:
    return next(iter(_QUESTIONS[change[0]][len(change) - 1 :]), None) if change else "kind"


def _priced(session: Session, change: list[str]) -> Surcharge:
    """Price the change with placeholders for the answers to come, so that each is checked as it is given."""
    if not (found := _found(session, change[0])):
        raise RequestError("not-amendable", "request")
    offer, rule = found
    given, request = _given(change), {**session.estimate.request.to_json(), "tariffs": [offer.tariff]}
    part: dict[str, Any]
    if change[0] == "extend":
        part = {"extend": {given["unit"]: given["count"]}}
    else:
        request["term"] = {"start": given.pop("start"), "end": given.pop("end")}
        usual = {"amount": "1", "from": request["term"]["start"]}
        # A box has no rate to reinstate by, though its sum may grow.
        if change[0] == "reinstate" or not (
            "amount" in given or session.catalog.known[offer.tariff].has_stages
        ):
            usual["reinstatement"] = str(reinstatement_range(rule)[0])
        part = {"increase": {**usual, **given}}
    return amend(parse_change({"request": request, **part}, session.catalog), session.catalog)


def _add(session: Session, *answers: object) -> None:
    """Record answers to the next questions, and fill in those that need not be asked."""
    change = [*session.dialog.change, *map(str, answers)]
    term = session.answers.term
    if _question(change) == "start" and term.start:
        change += [str(term.start), str(term.end)]
    if _question(change) == "item" and len(session.answers.entries) == 1:
        change.append("0")
    if _given(change).keys() & {"item", "count"}:
        try:
            _priced(session, change)
        except RequestError as error:
            raise Refused(request_refusal(session.t, error)) from None
    session.dialog.change, session.dialog.page = change, 0


def begin(session: Session, _: str) -> None:
    session.dialog.change = []


def choose(session: Session, answer: str) -> None:
    _add(session, answer)


def type_answer(session: Session, text: str) -> None:
    change = session.dialog.change
    match _question(change):
        case "start":
            term = read(session, "dates", partial(read_term, today=session.today), text)
            if "start" not in term:
                raise Refused(f"{session.t('request-term-needs-dates')} {session.t('example-dates')}")
            try:
                parse(Term, term)
            except RequestError as error:
                raise Refused(request_refusal(session.t, error)) from None
            _add(session, term["start"], term["end"])
        case "amount":
            _add(session, read(session, "amount", read_amount, text))
        case "from":
            # A date with no year is the first such day of the term.
            _add(
                session,
                read(session, "date", partial(read_date, today=_term(change).start or session.today), text),
            )
        case "reinstatement":
            _add(session, read(session, "factor", read_factor, text))
        case "unit":
            _add(session, *read(session, "duration", read_duration, text))
        case _:
            raise Refused(session.t("amend-use-buttons"))


def undo(session: Session, _: str) -> Position:
    """Go back one question, skipping those that were filled in without asking."""
    change = session.dialog.change
    if not change:
        return Position(Step.RESULT)
    unasked = {"end", "count"}
    unasked |= {"start"} if session.answers.term.start else set()
    unasked |= {"item"} if len(session.answers.entries) == 1 else set()
    change.pop()
    while _question(change) in unasked:
        change.pop()
    return Position(Step.AMEND)


def _term(change: list[str]) -> Term:
    return parse(Term, {"start": change[1], "end": change[2]})


def show_amend(session: Session) -> Screen:
    t, change = session.t, session.dialog.change
    question, given = _question(change), _given(change)
    found = _found(session, next(iter(change or kinds(session)), ""))
    if not found:
        return card(session, t("ask-amend-kind"), t("request-not-amendable"), buttons=[], with_price=False)
    offer, rule = found
    if question is None:
        try:
            return paged(session, Chapter(surcharge_blocks(t, _priced(session, change))))
        except RequestError as error:
            return card(session, t("ask-amend-kind"), request_refusal(t, error), buttons=[], with_price=False)

    titles, about = names.item_titles(t, session.answers), [t("amend-under", tariff=tariff_name(t, offer))]
    if session.offer and offer.tariff not in _on_card(session):
        about.append(t("amend-other-tariff", tariff=tariff_name(t, session.offer)))
    if "start" in given:
        about.append(t("amend-term", term=names.term_name(t, _term(change))))
    if "item" in given:
        amount = f": +{money(t, Decimal(given['amount']))}" if "amount" in given else ""
        about.append(titles[int(given["item"])] + amount)
    buttons: list[list[Button]] = []
    match question:
        case "kind":
            buttons = [[session.button(t(f"amend-{kind}"), "set", kind)] for kind in kinds(session)]
        case "item":
            shown, paging = page_of(session, list(enumerate(titles)))
            buttons = [[session.button(title, "set", position)] for position, title in shown]
            buttons.append(paging)
        case "amount":
            buttons = amount_buttons(session, ())
        case "from" if given["start"] <= str(session.today) <= given["end"]:
            buttons = [[session.button(t("amend-today", date=day(t, session.today)), "set", session.today)]]
        case "reinstatement":
            low, high = (number(t, bound) for bound in reinstatement_range(rule))
            about.append(t("factor-corridor", corridor=t("price-range", low=low, high=high)))
    if example := _EXAMPLES.get(question):
        about.append(t(f"example-{example}"))
    return card(session, t(f"ask-amend-{question}"), *about, buttons=buttons, with_price=False)
