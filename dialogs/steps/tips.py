"""The changes that would save most, each priced by the engine."""

from collections.abc import Hashable, Iterator
from decimal import Decimal
from typing import NamedTuple

from dialogs import draft
from dialogs.answers import Answers
from dialogs.errors import Postponed
from dialogs.session import Session
from dialogs.steps.risks import switched, units_of
from dialogs.steps.terms import deductible_kinds, priced_percents, with_deductible
from dialogs.wording import names
from dialogs.wording import offer as words
from dialogs.wording.numbers import percent
from pricing import vocabulary as v
from pricing.result import Gap
from pricing.term import YEAR

_SHOWN = 5
# Of one kind, so that the list is not all alarms or all risks.
_MOST = {"protection": 2}
# Up to this many items, all the variants are priced at once.
_FEW_ITEMS = 3
_CACHE_SIZE = 16


class Tip(NamedTuple):
    """A change that lowers the price. `cost` says what the client gives up for it."""

    kind: str
    subject: str
    title: str
    cost: str
    answers: Answers

    @property
    def id(self) -> str:
        return f"{self.kind}.{self.subject}"


# The latest results, oldest first, by all that they depend on.
_found: dict[Hashable, list[tuple[Tip, Decimal]]] = {}


def best_tips(session: Session) -> list[tuple[Tip, Decimal]]:
    """Return the tips to show, each with its saving, the greatest first. May raise Postponed."""
    context, answers = session.context, session.answers
    reader = context.language, context.has_controls, context.is_staff
    key = answers, session.dialog.offer, session.catalog.version, reader
    if key not in _found:
        steps = _find_tips(session, key)
        if context.may_postpone and len(answers.entries) > _FEW_ITEMS:
            raise Postponed(steps)
        for _ in steps:
            pass
    return _found[key]


def _find_tips(session: Session, key: Hashable) -> Iterator[None]:
    """Put the best tips in `_found`, yielding after each variant that is priced."""
    savings = []
    for candidate in _candidates(session):
        if candidate and (saving := _saving(session, candidate)) > 0:
            savings.append((candidate, saving))
        yield
    found: list[tuple[Tip, Decimal]] = []
    for tip, saving in sorted(savings, key=lambda pair: -pair[1]):
        has_room = sum(other.kind == tip.kind for other, _ in found) < _MOST.get(tip.kind, 1)
        if has_room and _opens_no_gap(session, tip):
            found.append((tip, saving))
        yield
    if len(_found) >= _CACHE_SIZE:
        del _found[next(iter(_found))]
    _found[key] = found[:_SHOWN]


def _saving(session: Session, tip: Tip) -> Decimal:
    now, then = session.total(), session.total(tip.answers)
    if now is None or then is None:
        return Decimal(0)
    # A year must be cheaper month for month, or it is only less cover.
    months = session.answers.term.started_months
    return Decimal(0) if tip.kind == "year" and then * max(months, 12) >= now * 12 else now - then


def _opens_no_gap(session: Session, tip: Tip) -> bool:
    """Return whether the saving does not come from a tariff that covers less, or gives other sums."""
    after = draft.outline(tip.answers, session.catalog, session.dialog.offer)
    if not (after and (now := session.offer)):
        return False
    is_alike = after.tariff == now.tariff or (after.sums, after.fits_purpose) == (now.sums, now.fits_purpose)
    return is_alike and not words.lacked(session.answers, after, now)


def _candidates(session: Session) -> Iterator[Tip | None]:
    """Yield the changes to try, and None as a pause wherever finding one takes pricing."""
    t, answers = session.t, session.answers
    yield from _deductibles(session)
    yield from _risks(session)
    if answers.term.started_months != 12 or not answers.term.is_whole_year:
        cost = t("tip-year.shorter" if answers.term.is_whole_year else "tip-year.longer")
        yield Tip("year", "", t("tip-year"), cost, answers.but(term=YEAR))
    features = session.catalog.glossary.facts_in("protection")
    for name in (*features, "single_event"):
        if name not in answers.facts:
            kind = "protection" if name in features else "single-event"
            title = t(f"fact-{name}", place=answers.place)
            yield Tip(kind, name, title, t(f"tip-{kind}"), answers.with_fact(name, True))
    for name in session.catalog.glossary.facts_in("option"):
        if name in answers.facts and name != "single_event":
            title = names.capital(words.without(t, answers, [Gap(None, name)]))
            yield Tip("option", name, title, t("tip-option"), answers.with_fact(name, False))


def _deductibles(session: Session) -> Iterator[Tip | None]:
    """Suggest only the next deductible up: a far greater one would always win, and leave little cover."""
    t, answers, given = session.t, session.answers, session.answers.deductible
    for kind in deductible_kinds(session)[:1]:
        yield None
        for per_cent, saves in priced_percents(session, kind):
            yield None
            if saves and (not given or per_cent > given.percent):
                cost = t(
                    f"tip-deductible.{kind}", amount=names.deductible_roubles(t, answers, kind, per_cent)
                )
                title = t("tip-deductible", percent=percent(t, per_cent))
                yield Tip("deductible", str(per_cent), title, cost, with_deductible(answers, kind, per_cent))
                return


def _risks(session: Session) -> Iterator[Tip]:
    t, answers = session.t, session.answers
    for is_property in (True, False):
        entries = [x for x in answers.entries if x.asked and x.is_property == is_property]
        for unit in units_of(session, entries):
            is_asked = any(v.expand([unit]) <= entry.asked for entry in entries)
            if is_asked and (changed := switched(session, entries, unit, False)):
                title = names.capital(words.without(t, answers, [Gap(0, risk) for risk in v.expand([unit])]))
                yield Tip("risk", unit, title, t("tip-risk"), changed)
