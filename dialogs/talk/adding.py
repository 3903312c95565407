"""Adds to the quote what a client asked about: finds the change and its price, and applies it on a tap."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from dialogs import draft, route
from dialogs.answers import Answers, compact
from dialogs.buttons import shortened
from dialogs.errors import Refused
from dialogs.session import Session
from dialogs.state import OfferedChange
from dialogs.steps.objects import new_entry
from dialogs.steps.sums import presets_for
from dialogs.talk.cover import Concern, PricedAnswers, is_about, is_covered, sold_objects
from dialogs.wording.cover import covered_risks
from dialogs.wording.numbers import money
from pricing import vocabulary as v
from pricing.choices import offered_risks
from pricing.result import Offer

# A new object is tried with its estimate, then with this many of its smallest presets, the largest first.
_SUMS_TRIED = 3
# Each may be priced under every tariff while other users wait.
_CHANGES_TRIED = 5

# The object that is new in the quote, and its sum.
_NewItem = tuple[str, Decimal] | None


class Addition(NamedTuple):
    """The answers with the concern added, and the offer that then covers it."""

    answers: Answers
    priced: PricedAnswers
    new_item: _NewItem


def find_addition(session: Session, before: PricedAnswers, concern: Concern) -> Addition | None:
    """Return a change that covers the concern and loses nothing, under the same tariff if it can be."""
    catalog, tariff = session.catalog, before.offer.tariff

    def fitting(answers: Answers, new_item: _NewItem, offers: Iterable[Offer | None]) -> list[Addition]:
        request = answers.request()
        priced = (PricedAnswers(Answers.of(request), x) for x in offers if x and request)
        kept = (x for x in priced if is_covered(session, x, concern) and _keeps(session, before, x))
        return [Addition(answers, x, new_item) for x in kept]

    changes = list(islice(_changes(session, concern), _CHANGES_TRIED))
    # One tariff is priced many times faster than all of them and their pairs.
    for answers, new_item in changes:
        if found := fitting(answers, new_item, [draft.offer_under(answers, catalog, tariff)]):
            return found[0]
    for answers, new_item in changes:
        estimate = draft.estimate(answers, catalog)
        if found := fitting(answers, new_item, estimate.choices if estimate else ()):
            return min(found, key=lambda x: (x.priced.offer.tariff != tariff, x.priced.offer.total))
    return None


def _changes(session: Session, concern: Concern) -> Iterator[tuple[Answers, _NewItem]]:
    glossary = session.catalog.glossary
    # An agent's factors hold only for the quote as they shared it.
    answers = session.answers if session.is_staff else session.answers.but(adjustments=())
    if concern.option:
        yield answers.with_fact(concern.option, True), None
    elif entries := [x for x in answers.entries if is_about(x, concern.object, glossary)]:
        offered = [
            (x, x.asked | {r for r in concern.risks if _is_sold_for(session, x.object, r)}) for x in entries
        ]
        changed = answers.with_entries(*(entry.asking(risks) for entry, risks in offered if risks))
        if not concern.object:
            # Property that is added later starts with these too.
            changed = changed.but(risks=compact(v.expand(answers.risks) | concern.risks))
        yield changed, None
    elif concern.object and not answers.is_full and not _has_rival(answers, concern.object):
        for name in sold_objects(session, concern, answers.place):
            entry = new_entry(session, name)
            entry = entry.asking(entry.asked | concern.risks) if concern.risks else entry
            presets = reversed(presets_for(answers.place, entry.kind)[:_SUMS_TRIED])
            for added in (entry.awaiting(), *(replace(entry, sum_insured=x) for x in presets)):
                entries = [*answers.entries, added]
                is_alone = all(x.kind == v.LIABILITY for x in entries)
                # A finish of its own lowers the house's estimate, and the button's price must allow for it.
                changed = session.with_estimates(answers.but(entries=tuple(entries), liability_only=is_alone))
                if amount := changed.entry(entry.key).sum_insured:
                    yield changed, (name, amount)


def _is_sold_for(session: Session, name: str, risk: str) -> bool:
    return risk in offered_risks(session.catalog, session.answers.place, name)


def _has_rival(answers: Answers, name: str) -> bool:
    return name in v.RIVALS and answers.has_kind(v.RIVALS[name])


def _keeps(session: Session, before: PricedAnswers, after: PricedAnswers) -> bool:
    """Return whether all that was asked for and covered still is, by a policy fit for the same purpose."""
    old, new = covered_risks(session.t, *before), covered_risks(session.t, *after)
    entries = before.answers.entries
    lost_terms = {x for x in after.offer.gaps if x.item is None or x.what == v.FIRST_RISK} - {
        *before.offer.gaps
    }
    return (
        all(n in new and risks & entries[n].asked <= new[n] for n, risks in old.items())
        and not lost_terms
        and after.offer.fits_purpose >= before.offer.fits_purpose
    )


def offer_addition(session: Session, addition: Addition) -> str:
    """Keep the change for a tap on the present card, and return the value for its button."""
    change = OfferedChange(addition.answers, addition.priced.offer.tariff, addition.priced.offer.total)
    # A digest, so that a button of an earlier card never applies another change.
    code = shortened(repr(change), 0)
    session.offered_changes[code] = change
    return code


def add(session: Session, code: str) -> None:
    """Apply the change that a button offered, unless its price is no longer the one on the button."""
    answers, tariff, total = session.dialog.offered_changes[code]
    answers = session.dated(answers)
    is_current = session.dialog.card_catalog == session.catalog.version
    offer = draft.outline(answers, session.catalog, tariff) if is_current else None
    if not offer or (offer.tariff, offer.total) != (tariff, total):
        raise Refused(session.t("talk-outdated"))
    best = draft.outline(answers, session.catalog, None)
    session.answers = answers
    session.dialog.offer = None if best and best.tariff == tariff else tariff
    route.go(session, route.reposition(session))
    session.toast = session.t("talk-added", price=money(session.t, total))
