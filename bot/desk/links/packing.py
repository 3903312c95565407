"""A request as bits. Links that are already sent must stay readable: a new layout needs a new version."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from bot.desk.links.bits import Reader, Writer
from bot.desk.links.word_codes import read_digest, read_word, write_digest, write_word
from pricing.answers import NO, YES
from pricing.fields import parse
from pricing.glossary import Glossary
from pricing.request import Item, Request
from pricing.term import YEAR, Term
from pricing.words import Word

_FIRST_DAY = date(2000, 1, 1)
_DAY_WIDTH = 14
_FIRST_ANSWER_DAY = date(1700, 1, 1)
_ANSWER_DAY_WIDTH = 17


def write_request(out: Writer, request: Request, glossary: Glossary) -> None:
    """Leaves out the choice of tariffs and the factors set by hand, which no phrase can give, and the day."""
    write_word(out, request.place)
    out.number(len(request.items), 1)
    for item in request.items:
        _write_item(out, item, glossary)
    _write_words(out, request.facts, glossary.facts)
    out.number(request.claim_free_years)
    if out.flag(request.walls) and request.walls:
        write_word(out, request.walls)
    if out.flag(request.house_value) and request.house_value:
        out.decimal(request.house_value)
    if out.flag(request.term != YEAR):
        _write_term(out, request.term)
    if out.flag(request.deductible) and request.deductible:
        write_word(out, request.deductible.kind)
        out.decimal(request.deductible.percent)
    out.number(len(request.answers))
    for name, answer in request.answers.items():
        _write_answer(out, name, answer, glossary)


def read_request(bits: Reader, glossary: Glossary, *, has_answers: bool) -> Request:
    """Raises LookupError for a retired word, and ValueError for a request that is no longer valid."""
    return parse(
        Request,
        {
            "place": read_word(bits),
            "items": [_read_item(bits, glossary) for _ in range(bits.number(1))],
            "facts": _read_words(bits, glossary.facts),
            "claim_free_years": bits.number(),
            "walls": read_word(bits) if bits.flag() else None,
            "house_value": bits.decimal() if bits.flag() else None,
            "term": _read_term(bits) if bits.flag() else None,
            "deductible": {"kind": read_word(bits), "percent": bits.decimal()} if bits.flag() else None,
            "answers": dict(_read_answer(bits, glossary) for _ in range(bits.number() if has_answers else 0)),
        },
        glossary,
    )


def _write_item(out: Writer, item: Item, glossary: Glossary) -> None:
    write_word(out, item.object, glossary.objects)
    out.decimal(item.sum_insured)
    if out.flag(item.value) and item.value:
        out.decimal(item.value)
        out.flag(item.first_risk)
    _write_words(out, item.risks or (), glossary.risks)


def _read_item(bits: Reader, glossary: Glossary) -> dict[str, Any]:
    item: dict[str, Any] = {"object": read_word(bits, glossary.objects), "sum_insured": bits.decimal()}
    if bits.flag():
        item |= {"value": bits.decimal(), "first_risk": bits.flag()}
    return item | {"risks": _read_words(bits, glossary.risks) or None}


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


def _write_answer(out: Writer, name: str, answer: str, glossary: Glossary) -> None:
    write_word(out, name, glossary.questions)
    match glossary.questions[name].kind:
        case "yes_no":
            out.flag(answer == YES)
        case "choice":
            write_digest(out, glossary.options[name][answer])
        case "date":
            out.number((date.fromisoformat(answer) - _FIRST_ANSWER_DAY).days, _ANSWER_DAY_WIDTH)
        case _:
            out.flag(answer.startswith("-"))
            out.decimal(Decimal(answer).copy_abs())


def _read_answer(bits: Reader, glossary: Glossary) -> tuple[str, object]:
    name = read_word(bits, glossary.questions)
    match glossary.questions[name].kind:
        case "yes_no":
            return name, YES if bits.flag() else NO
        case "choice":
            return name, read_digest(bits, glossary.options[name])
        case "date":
            return name, (_FIRST_ANSWER_DAY + timedelta(bits.number(_ANSWER_DAY_WIDTH))).isoformat()
    return name, bits.decimal().copy_negate() if bits.flag() else bits.decimal()


def _write_words(out: Writer, words: Sequence[str], own: Mapping[str, Word]) -> None:
    out.number(len(words))
    for word in words:
        write_word(out, word, own)


def _read_words(bits: Reader, own: Mapping[str, Word]) -> list[str]:
    return [read_word(bits, own) for _ in range(bits.number())]
