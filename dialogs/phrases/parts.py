"""A phrase as a list of meaningful parts, and the doubts found while reading it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from decimal import Decimal
from itertools import pairwise
from operator import attrgetter

from dialogs.phrases.result import Doubt
from pricing.term import Term


@dataclass(eq=False, slots=True)
class PhrasePart:
    """Words with one meaning, such as an object, a fact or an amount.

    `kind` and `id` are a table and a key of the vocabulary, or `kind` is amount, percent, term, reply
    or doubt.
    """

    kind: str
    id: str = ""
    tags: Mapping[str, str] = field(default_factory=dict)
    numbers: tuple[Decimal, ...] = ()  # for an amount with a `problem`, what it may mean
    term: Term | None = None
    problem: str = ""
    start: int = 0
    end: int = 0
    genitive: bool = False
    clause: int = 0
    lead: frozenset[str] = frozenset()  # the links that stand before it
    negated: bool = False
    reply: tuple[str, str] | None = None  # the question that it answers, and the answer

    @property
    def question(self) -> str | None:
        return self.reply[0] if self.reply else None

    @property
    def object(self) -> str:
        """The id of an object. For a catalog's own one, `id` is the standard object that it is a kind of."""
        return self.tags.get("own", self.id)

    @property
    def is_place(self) -> bool:
        return "place" in self.tags

    def touches(self, following: "PhrasePart") -> bool:
        """Return whether no comma or conjunction stands between this part and the following one."""
        return self.clause == following.clause and not following.lead & {"and", "add", "with"}


# A part, after the index of the token that follows it.
Found = tuple[int, PhrasePart]

_values = attrgetter(*(x.name for x in fields(PhrasePart)))


@dataclass(slots=True)
class Phrase:
    text: str
    parts: list[PhrasePart]
    # Answers to questions are kept apart, so that they never come between an object and its sum.
    replies: list[PhrasePart] = field(default_factory=list)
    found: list[tuple[int, Doubt]] = field(default_factory=list)

    def copy(self) -> "Phrase":
        """Return a copy whose parts can be changed and dropped."""
        parts, replies = ([PhrasePart(*_values(x)) for x in row] for row in (self.parts, self.replies))
        return Phrase(self.text, parts, replies, list(self.found))

    def of(self, *kinds: str) -> list[PhrasePart]:
        """Return the parts of these kinds, in order."""
        return [part for part in self.parts if part.kind in kinds]

    def neighbours(self) -> list[tuple[PhrasePart, PhrasePart, PhrasePart]]:
        """Return each part as (the one before, itself, the one after)."""
        edge = PhrasePart("edge", clause=-1)
        row = [edge, *self.parts, edge]
        return list(zip(row, row[1:], row[2:], strict=False))

    def typed(self, *parts: PhrasePart) -> str:
        """Return the parts as typed, with an ellipsis for whatever else stands between them."""
        ordered = sorted(set(parts), key=lambda part: part.start)
        words = self.text[ordered[0].start : ordered[0].end]
        for before, part in pairwise(ordered):
            gap = self.text[before.end : part.start]
            words += (gap if len(gap) < 8 else " … ") + self.text[part.start : part.end]
        return " ".join(words.split())

    def doubt(
        self, kind: str, *parts: PhrasePart, entry: int | None = None, options: tuple[Decimal, ...] = ()
    ) -> None:
        """Record a doubt that quotes these parts."""
        self.found.append((min(x.start for x in parts), Doubt(kind, self.typed(*parts), entry, options)))

    def drop(self, *parts: PhrasePart) -> None:
        gone = set(parts)
        self.parts = [part for part in self.parts if part not in gone]

    def reject(self, kind: str, *parts: PhrasePart) -> None:
        """Record a doubt about these parts, and drop them."""
        self.doubt(kind, *parts)
        self.drop(*parts)

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        return tuple(dict.fromkeys(doubt for _, doubt in sorted(self.found, key=lambda x: x[0])))
