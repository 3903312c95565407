"""Reads a formula such as `max(loan_balance * (100% + margin), 500000)` into a tree.

It has numbers, ISO dates, names, `+ - * /`, brackets and the calls in FUNCTIONS. A number may be followed by
one of LITERAL_UNITS.
"""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from pricing.answers import ANSWER_YEARS
from pricing.errors import RequestError
from pricing.fields import excerpt, plain, read_date, read_number, unknown_id

MAX_LENGTH = 500
MAX_DEPTH = 20

LITERAL_UNITS = ("%", "rub", "days", "months", "years")
# With the fewest and the most arguments.
FUNCTIONS = {
    "min": (2, 50),
    "max": (2, 50),
    # To a multiple of the second argument, or else of 1.
    "round": (1, 2),
    "round_up": (1, 2),
    "round_down": (1, 2),
    # The first argument that has an answer.
    "default": (2, 50),
    # Whole years from a year or a date to the day of the quote.
    "age": (1, 1),
    "year": (1, 1),
    # The first day of the date's month, or of the month that many later.
    "month_start": (1, 2),
    "months_between": (2, 2),
    # Over the sums insured of the named objects.
    "sum": (1, 50),
    "greatest": (1, 50),
    "count": (1, 50),
}
OVER_OBJECTS = ("sum", "greatest", "count")

TOKEN = re.compile(r"\d{4}-\d\d-\d\d|\d+(?:\.\d+)?|[a-z][a-z0-9_]*|\S", re.ASCII)


class Literal(NamedTuple):
    value: Decimal | date
    unit: str = ""


class Name(NamedTuple):
    id: str


class FunctionCall(NamedTuple):
    """For one of OVER_OBJECTS, the arguments are names of objects."""

    function: str
    arguments: tuple["Node", ...]


class Sum(NamedTuple):
    """Each term has its sign, `+` or `-`."""

    terms: tuple[tuple[str, "Node"], ...]


class Product(NamedTuple):
    """Each term has its sign, `*` or `/`."""

    terms: tuple[tuple[str, "Node"], ...]


Node = Literal | Name | FunctionCall | Sum | Product


class Formula(str):
    """A formula's text in its one standard spelling, so that equal formulas give equal versions."""

    __slots__ = ()

    @property
    def tree(self) -> Node:
        return _parse(self)

    @property
    def names(self) -> set[str]:
        """The values, answers and quantities that it uses."""
        return {x.id for x in _walk(self.tree) if isinstance(x, Name)}

    @property
    def calls(self) -> list[FunctionCall]:
        return [x for x in _walk(self.tree) if isinstance(x, FunctionCall)]


def read_formula(value: object) -> Formula:
    """Read a formula's text or a number, or raise RequestError."""
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal | date):
        raise RequestError("wrong-type")
    text = plain(value) if isinstance(value, Decimal) else str(value)
    if len(text) > MAX_LENGTH or len(written := _write(_parse(text))) > MAX_LENGTH:
        raise RequestError("formula-too-long", high=MAX_LENGTH)
    return Formula(written)


@lru_cache(maxsize=4096)
def _parse(text: str) -> Node:
    parser = _Parser(text)
    tree = parser.sum(0)
    parser.expect("")
    return tree


class _Parser:
    def __init__(self, text: str) -> None:
        # Reversed, so that the next one is last. The empty one ends the text.
        self._tokens = ["", *reversed(TOKEN.findall(text))]

    def _take(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in wanted else ""

    def _unexpected(self) -> RequestError:
        token = self._tokens[-1]
        return RequestError("formula-syntax", value=excerpt(token)) if token else RequestError("formula-ends")

    def expect(self, token: str) -> None:
        if self._tokens[-1] != token:
            raise self._unexpected()
        self._tokens.pop()

    def sum(self, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise RequestError("formula-too-deep", high=MAX_DEPTH)
        terms = [(self._take("-") or "+", self._product(depth))]
        while sign := self._take("+", "-"):
            terms.append((sign, self._product(depth)))
        return terms[0][1] if len(terms) == 1 and terms[0][0] == "+" else Sum(tuple(terms))

    def _product(self, depth: int) -> Node:
        terms, sign = list[tuple[str, Node]](), "*"
        while sign:
            term = self._term(depth)
            terms += term.terms if sign == "*" and isinstance(term, Product) else [(sign, term)]
            sign = self._take("*", "/")
        return terms[0][1] if len(terms) == 1 else Product(tuple(terms))

    def _term(self, depth: int) -> Node:
        if self._take("("):
            inner = self.sum(depth + 1)
            self.expect(")")
            return inner
        token = self._tokens[-1]
        if not (token.isascii() and token[:1].isalnum() and token == token.lower()):
            raise self._unexpected()
        self._tokens.pop()
        if "-" in token:
            return Literal(read_date(token, ANSWER_YEARS))
        if token[0].isdigit():
            return Literal(read_number(token), self._take(*LITERAL_UNITS))
        return self._call(token, depth) if self._take("(") else Name(token)

    def _call(self, function: str, depth: int) -> FunctionCall:
        if function not in FUNCTIONS:
            raise unknown_id(function, FUNCTIONS)
        arguments = [self.sum(depth + 1)]
        while self._take(","):
            arguments.append(self.sum(depth + 1))
        self.expect(")")
        fewest, most = FUNCTIONS[function]
        if not fewest <= len(arguments) <= most:
            raise RequestError("formula-arguments", value=function, low=fewest, high=most)
        if function in OVER_OBJECTS and not all(isinstance(x, Name) for x in arguments):
            raise RequestError("formula-needs-objects", value=function)
        return FunctionCall(function, tuple(arguments))


def _write(node: Node, bracketed: tuple[type, ...] = ()) -> str:
    match node:
        case Literal(value, unit):
            number = plain(value) if isinstance(value, Decimal) else value.isoformat()
            return number + (unit if unit in ("", "%") else f" {unit}")
        case Name(name):
            return name
        case FunctionCall(function, arguments):
            return f"{function}({', '.join(map(_write, arguments))})"
    inner = (Sum,) if isinstance(node, Sum) else (Sum, Product)
    text = " ".join(f"{sign} {_write(term, inner)}" for sign, term in node.terms)
    text = text[2:] if text[0] != "-" else f"-{text[2:]}"
    return f"({text})" if isinstance(node, bracketed) else text


def _walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Sum | Product):
        for _, term in node.terms:
            yield from _walk(term)
    elif isinstance(node, FunctionCall) and node.function not in OVER_OBJECTS:
        for argument in node.arguments:
            yield from _walk(argument)
