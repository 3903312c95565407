"""A phrase as a list of meaningful parts, and the doubts found while reading it."""

import re
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from decimal import Decimal
from itertools import pairwise
from operator import attrgetter

from dialogs.phrases.result import Correction, Doubt
from pricing.term import Term


@dataclass(eq=False, slots=True)
class PhrasePart:
    """Words with one meaning, such as an object, a fact or an amount.

    `kind` and `id` are a table and a key of the vocabulary, or `kind` is amount, percent, term, reply,
    doubt or, for a word that no pattern takes, word.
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
    # The ids of the links (small words such as «и», «для», «только») before it, and as `before_ID` after it.
    lead: frozenset[str] = frozenset()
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

    @property
    def links(self) -> frozenset[str]:
        """The links before it. `lead` also has those after it, as `before_` and the id."""
        return frozenset(
            x for x in self.lead if not x.startswith("before_") and x not in ("stop", "sentence", "question")
        )

    @property
    def is_bare_number(self) -> bool:
        """Whether it is a number with no unit, too small to be roubles."""
        return self.kind == "amount" and (self.problem == "no-unit" or self.id == "bare")

    def has(self, *sorts: str) -> bool:
        """Return whether it is an unlisted word of any of these sorts."""
        return self.kind == "word" and not self.tags.keys().isdisjoint(sorts)

    def touches(self, following: "PhrasePart") -> bool:
        """Return whether no comma or conjunction stands between this part and the following one."""
        return self.clause == following.clause and not following.lead & {"and", "add", "with"}


# (the index of the token after a part, the part)
Found = tuple[int, PhrasePart]

# What stands before the first part and after the last.
EDGE = PhrasePart("edge", clause=-1)

# The links that a skipped noun, detail or answer takes with it.
OF_DETAIL = frozenset({"in", "for", "price", "with", "has", "each", "of"})

# The kinds of parts that are a number with its unit.
FIGURES = ("amount", "term", "percent")
# In roubles. A sum this large may be the home's: few other things are insured for as much.
PRICE_OF_HOME = 3 * 10**6
_PREPOSITION = re.compile(r"(?<!\w)(?:в|во|на|у|с|со|из|для|по|за|от|in|at|on|with|for)\s+$", re.IGNORECASE)
_LOOK_BACK = 40  # characters
_values = attrgetter(*(x.name for x in fields(PhrasePart)))


@dataclass(slots=True)
class Phrase:
    text: str
    parts: list[PhrasePart]
    # Answers to questions are kept apart, so that they never come between an object and its sum.
    replies: list[PhrasePart] = field(default_factory=list)
    found: list[tuple[int, Doubt]] = field(default_factory=list)
    skipped: list[tuple[int, int]] = field(default_factory=list)  # where each starts and ends
    corrections: list[Correction] = field(default_factory=list)
    remarks: list[Doubt] = field(default_factory=list)
    # Where the parts that were scanned start, so that skipped words are never shown across one.
    starts: tuple[int, ...] = ()
    ends_corrected: bool = False  # its last words are «ой, нет»

    def copy(self) -> "Phrase":
        """Return a copy whose parts can be changed and dropped."""
        parts, replies = ([PhrasePart(*_values(x)) for x in row] for row in (self.parts, self.replies))
        notes = list(self.found), list(self.skipped), list(self.corrections), list(self.remarks)
        return Phrase(self.text, parts, replies, *notes, self.starts)

    def of(self, *kinds: str) -> list[PhrasePart]:
        """Return the parts of these kinds, in order."""
        return [part for part in self.parts if part.kind in kinds]

    def neighbours(self) -> list[tuple[PhrasePart, PhrasePart, PhrasePart]]:
        """Return each part as (the one before, itself, the one after)."""
        row = [EDGE, *self.parts, EDGE]
        return list(zip(row, row[1:], row[2:], strict=False))

    def typed(self, *parts: PhrasePart) -> str:
        """Return the parts as typed, with an ellipsis for whatever else stands between them."""
        ordered = sorted(set(parts), key=lambda part: part.start)
        words = self.text[ordered[0].start : ordered[0].end]
        for before, part in pairwise(ordered):
            gap = self.text[before.end : part.start]
            words += (gap if len(gap) < 8 else " … ") + self.text[part.start : part.end]
        return " ".join(words.split())

    def follows(self, words: re.Pattern[str], part: PhrasePart) -> bool:
        """Return whether the text just before the part matches. Filler leaves no other trace."""
        return words.search(self.text, max(part.start - _LOOK_BACK, 0), part.start) is not None

    def doubt(
        self, kind: str, *parts: PhrasePart, entry: int | None = None, options: tuple[Decimal, ...] = ()
    ) -> None:
        """Record a doubt that quotes these parts."""
        self.found.append((min(x.start for x in parts), Doubt(kind, self.typed(*parts), entry, options)))

    def drop(self, *parts: PhrasePart) -> None:
        gone = set(parts)
        self.parts = [part for part in self.parts if part not in gone]

    def skip(self, *parts: PhrasePart) -> None:
        """Drop these parts as talk. The links before each, but for its own prepositions, pass to the next."""
        if not parts:
            return
        gone, last = set(parts), None
        for _, part, after in self.neighbours():
            if part not in gone:
                last = part
                continue
            is_noun = part.has("thing", "person") and not part.has("harmless")
            is_see_through = part.has("plain") or (part.has("adjective") and not is_noun)
            following = {x for x in part.lead if x.startswith("before_")}
            if after.clause == part.clause:
                after.lead |= part.lead - following - (set() if is_see_through else OF_DETAIL | {"from"})
            if last and last.clause == part.clause and is_see_through:
                last.lead |= following
        self.skipped += [(x.start, x.end) for x in parts]
        self.drop(*parts)

    def remark(self, kind: str, part: PhrasePart) -> None:
        """Drop a part that changes no price, and record why it does not."""
        self.remarks.append(Doubt(kind, self.typed(part)))
        self.drop(part)

    def reject(self, kind: str, *parts: PhrasePart) -> None:
        """Record a doubt about these parts, and drop them."""
        self.doubt(kind, *parts)
        self.drop(*parts)

    @property
    def skipped_words(self) -> tuple[str, ...]:
        """The skipped words as typed. Those that nothing but filler divides are one piece."""
        spans: list[list[int]] = []
        # Parts that were themselves skipped divide nothing.
        gone = {start for start, _ in self.skipped}
        starts = [x for x in self.starts if x not in gone]
        for start, end in sorted(self.skipped):
            if spans and bisect_left(starts, spans[-1][1]) >= bisect_left(starts, start):
                spans[-1][1] = max(end, spans[-1][1])
            else:
                found = _PREPOSITION.search(self.text, max(start - 8, 0), start)
                spans.append([found.start() if found else start, end])
        return tuple(dict.fromkeys(" ".join(self.text[start:end].split()) for start, end in spans))

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        return tuple(dict.fromkeys(doubt for _, doubt in sorted(self.found, key=lambda x: x[0])))
