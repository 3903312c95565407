"""What the client has said so far. Everything else is derived from it."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any

from pricing import vocabulary as v
from pricing.request import MAX_ITEMS, Deductible, Item, Request, asked_risks
from pricing.term import YEAR, Term


@lru_cache(maxsize=256)
def compact(risks: frozenset[str]) -> tuple[str, ...]:
    """Return the risks in order, with the group `main` in place of its members."""
    main = v.expand(["main"])
    return ("main", *v.in_order(risks - main)) if main <= risks else v.in_order(risks)


@lru_cache(maxsize=512)
def _with_fact(before: tuple[str, ...], fact: str, holds: bool) -> tuple[str, ...]:
    facts = {*before, fact} if holds else {*before} - {fact}
    return (*filter(facts.__contains__, v.FACTS), *sorted(facts.difference(v.FACTS)))


@dataclass(frozen=True, slots=True)
class Entry:
    """An item that may still lack its sum. `key` names it in buttons while others come and go."""

    key: int
    object: str
    sum_insured: Decimal | None = None
    value: Decimal | None = None
    first_risk: bool = False
    risks: tuple[str, ...] | None = None
    # For a catalog's own object: the standard one that it is a kind of.
    kind_of: str | None = None
    # The sum that was last estimated. Any other sum is the client's own.
    estimate: Decimal | None = None
    wants_estimate: bool = False

    @property
    def is_estimated(self) -> bool:
        return self.sum_insured is not None and self.sum_insured == self.estimate

    @property
    def awaits_estimate(self) -> bool:
        return self.wants_estimate and self.sum_insured is None

    def awaiting(self) -> "Entry":
        """Return a copy that has no sum, and waits for an estimate."""
        return replace(self, sum_insured=None, estimate=None, wants_estimate=True)

    @property
    def kind(self) -> str:
        return self.kind_of or self.object

    @property
    def is_property(self) -> bool:
        return self.kind in v.PROPERTY

    @property
    def asked(self) -> frozenset[str]:
        """The risks to cover, with groups expanded and defaults filled in."""
        return asked_risks(self.kind, self.risks or None)

    @property
    def is_underinsured(self) -> bool:
        """Whether the sum is below the value without first risk, so that payouts shrink in proportion."""
        return bool(self.sum_insured and self.value and self.sum_insured < self.value and not self.first_risk)

    def asking(self, risks: frozenset[str]) -> "Entry":
        """Return a copy that asks for these risks."""
        return replace(self, risks=None if risks == v.expand(v.default_risks(self.kind)) else compact(risks))


@lru_cache(maxsize=256)
def _item(x: Entry) -> Item:
    """Return the entry as a request's item. Cached: a screen tries many changes, and few touch an entry."""
    assert x.sum_insured
    return Item(
        object=x.object,
        kind_of=x.kind_of,
        sum_insured=x.sum_insured,
        value=x.value,
        first_risk=x.first_risk,
        risks=x.risks,
        estimated=x.is_estimated,
    )


@dataclass(frozen=True, slots=True)
class Adjustment:
    """A factor set by hand, with who set it and when."""

    tariff: str
    factor: str
    value: Decimal
    set_by: int | None
    set_at: datetime


@dataclass(frozen=True)
class Answers:
    """The user's answers, which may still be too few to make a request."""

    place: str = ""
    liability_only: bool = False
    entries: tuple[Entry, ...] = ()
    # The last choice made for all the property at once. New property starts with it.
    risks: tuple[str, ...] = ("main",)
    walls: str | None = None
    house_value: Decimal | None = None
    no_house: bool = False
    facts: tuple[str, ...] = ()
    claim_free_years: int = 0
    term: Term = YEAR
    deductible: Deductible | None = None
    adjustments: tuple[Adjustment, ...] = ()
    # (question, answer) pairs in the order of the ids, each answer as `pricing.answers` keeps it.
    replies: tuple[tuple[str, str], ...] = ()
    # The day of the quote. It is set only where the catalog's prices depend on it.
    on: date | None = None

    @classmethod
    def of(cls, request: Request) -> "Answers":
        """Return the answers that would make this request."""
        entries = tuple(
            Entry(
                key,
                x.object,
                x.sum_insured,
                x.value,
                x.first_risk,
                x.risks,
                x.kind_of,
                x.sum_insured if x.estimated else None,
            )
            for key, x in enumerate(request.items)
        )
        return cls(
            place=request.place,
            liability_only=all(entry.kind == v.LIABILITY for entry in entries),
            entries=entries,
            walls=request.walls,
            house_value=request.house_value,
            facts=request.facts,
            claim_free_years=request.claim_free_years,
            term=request.term,
            deductible=request.deductible,
            replies=tuple(sorted(request.answers.items())),
            on=request.on,
        )

    @property
    def can_be_priced(self) -> bool:
        return bool(self.place) and any(entry.sum_insured for entry in self.entries)

    def request(self) -> Request | None:
        """Return the request for the entries that have a sum, or None if there is nothing to price."""
        if not self.can_be_priced:
            return None
        items = tuple(_item(entry) for entry in self.entries if entry.sum_insured)
        adjustments: dict[str, dict[str, Decimal]] = {}
        for given in self.adjustments:
            adjustments.setdefault(given.tariff, {})[given.factor] = given.value
        return Request(
            place=self.place,
            walls=self.walls,
            house_value=self.house_value,
            items=items,
            facts=self.facts,
            claim_free_years=self.claim_free_years,
            term=self.term,
            deductible=self.deductible,
            adjustments=adjustments,
            on=self.on,
            answers=dict(self.replies),
        )

    def but(self, **changes: Any) -> "Answers":
        """Return a changed copy. Every button calls it, so it avoids the slow `dataclasses.replace`."""
        assert changes.keys() <= vars(self).keys()
        changed = object.__new__(Answers)
        vars(changed).update(vars(self), **changes)
        return changed

    def has(self, object_id: str) -> bool:
        return any(entry.object == object_id for entry in self.entries)

    def has_kind(self, kind: str) -> bool:
        """Return whether some entry is this standard object, or a kind of it."""
        return any(entry.kind == kind for entry in self.entries)

    def entry(self, key: int | str | None) -> Entry:
        return {entry.key: entry for entry in self.entries}[key if isinstance(key, int) else -1]

    def with_entries(self, *changed: Entry) -> "Answers":
        """Return a copy with these entries in place of those that have the same keys."""
        by_key = {entry.key: entry for entry in changed}
        return self.but(entries=tuple(by_key.get(entry.key, entry) for entry in self.entries))

    def with_fact(self, fact: str, holds: bool) -> "Answers":
        return self.but(facts=_with_fact(self.facts, fact, holds))

    def reply(self, question: str) -> str | None:
        return dict(self.replies).get(question)

    def with_reply(self, question: str, answer: str | None) -> "Answers":
        """Return a copy with this answer to the question or, for None, without one."""
        others = [pair for pair in self.replies if pair[0] != question]
        return self.but(replies=tuple(sorted(others if answer is None else [*others, (question, answer)])))

    @property
    def is_full(self) -> bool:
        return len(self.entries) >= MAX_ITEMS

    def next_key(self) -> int:
        return max((entry.key for entry in self.entries), default=-1) + 1
