"""A request as bits. Links that are already sent must stay readable: a new layout needs a new version."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from bot.desk.links.bits import Reader, Writer
from bot.desk.links.words import WORDS
from pricing.request import Item, Request, parse_request
from pricing.term import YEAR, Term

_WORD_WIDTH = 6
_FIRST_DAY = date(2000, 1, 1)
_DAY_WIDTH = 14


def write_request(out: Writer, request: Request) -> None:
    """Leaves out the choice of tariffs and the factors set by hand, which no phrase can give."""
    _write_word(out, request.place)
    out.number(len(request.items), 1)
    for item in request.items:
        _write_item(out, item)
    _write_words(out, request.facts)
    out.number(request.claim_free_years)
    if out.flag(request.walls) and request.walls:
        _write_word(out, request.walls)
    if out.flag(request.house_value) and request.house_value:
        out.decimal(request.house_value)
    if out.flag(request.term != YEAR):
        _write_term(out, request.term)
    if out.flag(request.deductible) and request.deductible:
        _write_word(out, request.deductible.kind)
        out.decimal(request.deductible.percent)


def read_request(bits: Reader) -> Request:
    """Raises IndexError for a later release's word, and ValueError for a request that is no longer valid."""
    return parse_request(
        {
            "place": _read_word(bits),
            "items": [_read_item(bits) for _ in range(bits.number(1))],
            "facts": _read_words(bits),
            "claim_free_years": bits.number(),
            "walls": _read_word(bits) if bits.flag() else None,
            "house_value": bits.decimal() if bits.flag() else None,
            "term": _read_term(bits) if bits.flag() else None,
            "deductible": {"kind": _read_word(bits), "percent": bits.decimal()} if bits.flag() else None,
        }
    )


def _write_item(out: Writer, item: Item) -> None:
    _write_word(out, item.object)
    out.decimal(item.sum_insured)
    if out.flag(item.value) and item.value:
        out.decimal(item.value)
        out.flag(item.first_risk)
    _write_words(out, item.risks or ())


def _read_item(bits: Reader) -> dict[str, Any]:
    item: dict[str, Any] = {"object": _read_word(bits), "sum_insured": bits.decimal()}
    if bits.flag():
        item |= {"value": bits.decimal(), "first_risk": bits.flag()}
    return item | {"risks": _read_words(bits) or None}


def _write_term(out: Writer, term: Term) -> None:
    if out.flag(term.start) and term.start and term.end:
        out.number((term.start - _FIRST_DAY).days, _DAY_WIDTH)
        out.number((term.end - term.start).days, 8)
    else:
        out.flag(term.days)
        out.number(term.days or term.months or 0, 4)


def _read_term(bits: Reader) -> dict[str, Any]:
    if bits.flag():
        start = _FIRST_DAY + timedelta(bits.number(_DAY_WIDTH))
        return {"start": start, "end": start + timedelta(bits.number(8))}
    unit = "days" if bits.flag() else "months"
    return {unit: bits.number(4)}


def _write_word(out: Writer, word: str) -> None:
    out.number(WORDS.index(word), _WORD_WIDTH)


def _read_word(bits: Reader) -> str:
    return WORDS[bits.number(_WORD_WIDTH)]


def _write_words(out: Writer, words: Sequence[str]) -> None:
    out.number(len(words))
    for word in words:
        _write_word(out, word)


def _read_words(bits: Reader) -> list[str]:
    return [_read_word(bits) for _ in range(bits.number())]
