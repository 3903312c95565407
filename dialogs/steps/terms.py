"""The contract's terms: its length, the deductible and claim-free years."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from itertools import islice

from dialogs.answers import Answers
from dialogs.buttons import Pages
from dialogs.errors import Refused
from dialogs.reading.percents import read_percent
from dialogs.reading.terms import read_term
from dialogs.screen import Control, Screen
from dialogs.session import Session
from dialogs.steps.buttons import choice
from dialogs.steps.card import card, explained
from dialogs.steps.typed import read
from dialogs.wording import names
from dialogs.wording.numbers import percent
from dialogs.wording.refusals import request_refusal
from pricing import RequestError
from pricing import vocabulary as v
from pricing.fields import parse
from pricing.request import Deductible
from pricing.term import Term

_MONTHS = (1, 3, 6, 12, 24)
_PERCENTS = tuple(map(Decimal, ("0.5", "1", "2", "3", "5", "10", "15", "20")))
_SHOWN_PERCENTS = 5
_MOST_YEARS = 5


def show_term(session: Session) -> Screen:
    t, buttons = session.t, []
    for months in _MONTHS:
        term = Term(months=months)
        buttons.append([choice(session, names.term_name(t, term), months, session.answers.but(term=term))])
    return card(session, t("ask-term"), t("term-how"), buttons=buttons)


def set_months(session: Session, months: str) -> None:
    session.answers = session.answers.but(term=Term(months=int(months)))


def type_term(session: Session, text: str) -> None:
    try:
        term = parse(Term, read(session, "term", partial(read_term, today=session.today), text))
    except RequestError as error:
        raise Refused(f"{request_refusal(session.t, error)} {session.t('example-term')}") from None
    if term.start and term.start < session.today:
        session.notices.append(session.t("term-in-past"))
    session.answers = session.answers.but(term=term)


def deductible_kinds(session: Session) -> list[str]:
    """Return the kinds of deductible that some tariff prices, the chosen one first."""
    given = session.answers.deductible.kind if session.answers.deductible else None
    kinds = [
        kind for kind in v.DEDUCTIBLE_KINDS if f"deductible_{kind}" in session.price_drivers or kind == given
    ]
    return sorted(kinds, key=lambda kind: kind != given)


def _kind(session: Session) -> str:
    kinds = deductible_kinds(session) or v.DEDUCTIBLE_KINDS
    return kinds[Pages(session.dialog.page, len(kinds)).page]


def with_deductible(answers: Answers, kind: str, per_cent: Decimal) -> Answers:
    return answers.but(deductible=Deductible(kind=kind, percent=per_cent) if per_cent else None)


def priced_percents(session: Session, kind: str) -> Iterator[tuple[Decimal, bool]]:
    """Yield each preset deductible, and whether it gives a lower price than all before it."""
    last = session.total(session.answers.but(deductible=None))
    for per_cent in _PERCENTS:
        total = session.total(with_deductible(session.answers, kind, per_cent))
        if total is not None and last is not None and total < last:
            yield per_cent, True
            last = total
        else:
            yield per_cent, False


def show_deductible(session: Session) -> Screen:
    t, answers, kind = session.t, session.answers, _kind(session)
    buttons, in_roubles = [[choice(session, t("deductible-none"), 0, answers.but(deductible=None))]], []
    worthwhile = (per_cent for per_cent, saves in priced_percents(session, kind) if saves)
    for per_cent in list(islice(worthwhile, _SHOWN_PERCENTS)) or _PERCENTS[1:4]:
        label = t("deductible-unconditional.given", percent=percent(t, per_cent))
        roubles = names.deductible_roubles(t, answers, kind, per_cent)
        buttons.append([choice(session, label, per_cent, with_deductible(answers, kind, per_cent), roubles)])
        in_roubles.append(f"{percent(t, per_cent)} = {roubles}")
    others = [(page, other) for page, other in enumerate(deductible_kinds(session)) if other != kind]
    titles = {page: t(f"deductible-{other}") for page, other in others}
    buttons.append([session.button(f"{x} ›", "page", n, control=Control(label=x)) for n, x in titles.items()])
    return card(
        session,
        t("ask-deductible"),
        t("deductible-hint"),
        *explained(session, [f"deductible-{kind}"]),
        listing=[] if session.has_controls else in_roubles,
        hints=[t("deductible-how"), *explained(session, (f"deductible-{other}" for _, other in others))],
        buttons=buttons,
    )


def set_deductible(session: Session, per_cent: str) -> None:
    session.answers = with_deductible(session.answers, _kind(session), Decimal(per_cent))


def type_deductible(session: Session, text: str) -> None:
    try:
        set_deductible(session, str(read(session, "percent", read_percent, text)))
    except ValueError:
        raise Refused(session.t("example-percent")) from None


def show_claim_free(session: Session) -> Screen:
    t, buttons = session.t, []
    for years in range(_MOST_YEARS + 1):
        label = t("years", count=years) if years else t("claim-free-none")
        label = t("step-or-more", amount=label) if years == _MOST_YEARS else label
        buttons.append([choice(session, label, years, session.answers.but(claim_free_years=years))])
    return card(session, t("ask-claim-free"), t("claim-free-hint"), buttons=buttons)


def set_claim_free(session: Session, years: str) -> None:
    session.answers = session.answers.but(claim_free_years=int(years))
