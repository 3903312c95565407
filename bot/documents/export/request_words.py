"""A saved request in words, as `dialogs.wording.summary` gives it, and quick enough for every lead.

Whole requests seldom repeat, but their parts do: a term, a list of objects, a set of risks or facts.
So each part is worded once. Sums insured are mostly round figures, and repeat too.
"""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from msgspec import Raw, Struct
from msgspec.json import Decoder

from dialogs.answers import Answers, Entry
from dialogs.own_words import with_words
from dialogs.texts import Texts
from dialogs.wording import names, summary
from dialogs.wording.numbers import money
from pricing.glossary import Glossary
from pricing.request import Deductible
from pricing.term import YEAR, Term
from pricing.words import Words

_remembered = lru_cache(maxsize=4096)


class _Item(Struct):
    object: str
    sum_insured: str
    kind_of: str | None = None
    value: str | None = None
    first_risk: bool = False
    risks: tuple[str, ...] | None = None
    estimated: bool = False


class _Request(Struct):
    """A `pricing.request.Request` that was checked before it was saved."""

    place: str
    items: tuple[_Item, ...]
    walls: str | None = None
    house_value: Decimal | None = None
    facts: tuple[str, ...] = ()
    claim_free_years: int = 0
    term: Raw = Raw()
    deductible: Raw = Raw()
    answers: dict[str, str] = {}


_read = Decoder(_Request).decode


def request_in_words(t: Texts, request: str, words: str | None) -> str:
    """Both are JSON: the request, and the catalog's own words that it uses."""
    x = _read(request)
    if words:
        t = _with_words(t, words)
    parts = _title_and_items(t, x)
    parts += _risks(t, frozenset([(item.kind_of or item.object, item.risks) for item in x.items]))
    if x.house_value:
        parts.append(_pattern(t, "summary-house-value", "value").format(money(t, x.house_value)))
    if x.walls:
        parts += _conditions(t, walls=x.walls)
    for reply in sorted(x.answers.items()):
        parts += _conditions(t, replies=(reply,))
    if x.facts:
        parts += _conditions(t, place=x.place, facts=x.facts)
    if x.deductible and (deductible := _deductible_name(t, x)):
        parts.append(deductible)
    if x.claim_free_years:
        parts += _conditions(t, claim_free_years=x.claim_free_years)
    return ". ".join(parts)


def _title_and_items(t: Texts, x: _Request) -> list[str]:
    place, term = _place_and_term(t, x.place, bytes(x.term))
    titles = _item_titles(t, x.place, tuple([item.object for item in x.items]), x.items[0].value is not None)
    if not titles:
        return [f"{place} · {_item_sum(t, x.items[0])} · {term}"]
    items = [f"{title} — {_item_sum(t, item)}" for title, item in zip(titles, x.items, strict=True)]
    return [f"{place} · {term}", *items]


def _item_sum(t: Texts, item: _Item) -> str:
    amount = _sum(t, item.sum_insured)
    if item.estimated:
        amount = _pattern(t, "sum-estimated", "amount").format(amount)
    if item.value is None:
        return amount
    key = "summary-first-risk" if item.first_risk else "summary-value"
    return _pattern(t, key, "sum", "value").format(amount, _sum(t, item.value))


def _deductible_name(t: Texts, x: _Request) -> str:
    name, percent = _deductible(t, bytes(x.deductible))
    if not percent:
        return name
    sums = [Decimal(item.sum_insured) for item in x.items]
    low, high = (money(t, names.share_of(amount, percent)) for amount in (min(sums), max(sums)))
    roubles = low if low == high else _pattern(t, "deductible-range", "low", "high").format(low, high)
    return f"{name} ({roubles})"


@_remembered
def _pattern(t: Texts, key: str, *arguments: str) -> str:
    """Return a text for `str.format`, which fills it in several times faster than Fluent."""
    return t(key, **{name: f"{{{position}}}" for position, name in enumerate(arguments)})


@_remembered
def _item_titles(t: Texts, place: str, objects: tuple[str, ...], has_value: bool) -> tuple[str, ...]:
    """Return none if the only item is the place itself."""
    value = Decimal(1) if has_value else None
    answers = Answers(place, entries=tuple(Entry(0, name, value=value) for name in objects))
    return () if summary.is_whole_place(answers) else tuple(names.item_titles(t, answers))


@_remembered
def _risks(t: Texts, asked: frozenset[tuple[str, tuple[str, ...] | None]]) -> tuple[str, ...]:
    entries = tuple(Entry(0, kind, risks=risks) for kind, risks in asked)
    return tuple(summary.risks(t, Answers(entries=entries)))


@_remembered
def _conditions(t: Texts, **answers: Any) -> tuple[str, ...]:
    return tuple(summary.conditions(t, Answers(**answers)))


@_remembered
def _sum(t: Texts, saved: str) -> str:
    return money(t, Decimal(saved))


@_remembered
def _place_and_term(t: Texts, place: str, term: bytes) -> tuple[str, str]:
    return t(f"place-{place}"), names.term_name(t, Term.model_validate_json(term) if term else YEAR)


@_remembered
def _deductible(t: Texts, saved: bytes) -> tuple[str, Decimal | None]:
    """Return its name and, if it is a share of the sums, its per cent."""
    x = Deductible.model_validate_json(saved)
    return names.deductible_name(t, Answers(deductible=x)), None if x.kind == "of_loss" else x.percent


@lru_cache(maxsize=256)
def _with_words(t: Texts, words: str) -> Texts:
    return with_words(t, Glossary([Words.model_validate_json(words)]))
