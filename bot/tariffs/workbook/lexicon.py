"""Every word that one sheet's cells may hold: the standard ones, the sheet's own, and other sheets'."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.codes import code_of
from bot.tariffs.workbook.layout import Table
from bot.tariffs.workbook.words import WORD_LISTS, Named, WordList, fold, own_words
from pricing.conditions import NONE
from pricing.glossary import STANDARD
from pricing.tariff import Tariff


class CodedRow(NamedTuple):
    """A row that has a code. `about` is a question's kind or an option's question, as a word or an id."""

    id: str
    name: str
    about: str = ""


Entries = Mapping[Table, Sequence[CodedRow]]

NOT_GIVEN = WordList({NONE: WORD_LISTS["walls"].words[NONE]})
_QUESTIONS = WordList({x.id: x.ru.lower() for x in STANDARD.questions.values()})
_QUANTITIES = WORD_LISTS["quantity"] | WORD_LISTS["date"] | _QUESTIONS
SUBJECTS = WORD_LISTS["subject"] | _QUANTITIES
# By table: the list in which its rows' names stand beside others.
_LIST_OF = {
    layout.OBJECTS: "object",
    layout.RISKS: "risk",
    layout.FACTS: "fact",
    **dict.fromkeys((layout.QUESTIONS, layout.VALUES, layout.SHARED_SUMS), "subject"),
}
ABOUT = {layout.QUESTIONS: "kind", layout.OPTIONS: "question"}


@cache
def _packaged_options(question: str) -> WordList:
    options = STANDARD.options.get(question, {}).values()
    typed = {fold(word): x.id for x in options for word in (*x.typed, x.ru.replace("-", " "), x.en) if word}
    return WordList({x.id: x.ru for x in options}, typed)


def _named(entries: Iterable[CodedRow]) -> list[Named]:
    return [(entry.id, entry.name) for entry in entries]


def _entries(tariff: Tariff, table: Table) -> list[CodedRow]:
    first, about = table.columns[0].field, ABOUT.get(table, "id")
    return [CodedRow(x.id, getattr(x, first), getattr(x, about)) for x in getattr(tariff, table.field)]


class Lexicon:
    """`lexicon[name]` is the list that a column or a condition's subject takes its words from.

    `others` are rows that the sheet may name but does not hold. Its own words go before theirs.
    """

    def __init__(self, own: Entries, others: Entries | None = None) -> None:
        self._sources = (own, others or {})
        objects, risks, facts, questions = (self._words(table) for table in layout.WORD_TABLES[:-1])
        names = self._words(layout.QUESTIONS, layout.VALUES, layout.SHARED_SUMS)
        subjects, asked = SUBJECTS | names, _QUESTIONS | questions
        scales = own_words(_named(own.get(layout.SCALES, ())))
        self._lists = {
            **WORD_LISTS,
            **dict.fromkeys(("object", "has"), WORD_LISTS["object"] | objects),
            "risk": WORD_LISTS["risk"] | risks,
            "fact": WORD_LISTS["fact"] | facts,
            "grant": WORD_LISTS["grant"] | self._words(layout.RISKS, layout.OBJECTS),
            "whole_year": WORD_LISTS["switch"],
            "subject": subjects,
            "quantity": _QUANTITIES | WordList({x: subjects.word(x) for x in names.words}, names.ids),
            "question": asked,
            "asks": WORD_LISTS["asks"] | asked,
            "purpose": _QUESTIONS | WORD_LISTS["fact"] | self._words(layout.QUESTIONS, layout.FACTS),
            "section": self._words(layout.SECTIONS),
            "grid": self._words(layout.GRIDS),
            "cover": self._words(layout.COVERS, layout.BOXES),
            "factor": self._words(layout.FACTORS),
            "shared": self._words(layout.SHARED_SUMS),
            # A scale has no name but its quantity, so one that was given a code goes by that.
            "scale": WordList({x: y if code_of(y) == x else x for x, y in scales.words.items()}, scales.ids),
        }
        self._kinds = {x.id: x.kind for x in STANDARD.questions.values()}
        for entry in (x for source in reversed(self._sources) for x in source.get(layout.QUESTIONS, ())):
            self._kinds[entry.id] = WORD_LISTS["answer"].find(entry.about) or "choice"
        self._options = [defaultdict[str | None, list[CodedRow]](list) for _ in self._sources]
        for source, by_question in zip(self._sources, self._options, strict=True):
            for entry in source.get(layout.OPTIONS, ()):
                by_question[asked.find(entry.about)].append(entry)
        self._answers: dict[str, WordList] = {}
        boxes = defaultdict[str, list[CodedRow]](list)
        for entry in own.get(layout.BOXES, ()):
            boxes[fold(entry.name)].append(entry)
        # By folded name: the rows of boxes that share it. A condition names them all at once.
        self.namesakes = {name: rows for name, rows in boxes.items() if len(rows) > 1}

    @classmethod
    def of(cls, tariff: Tariff) -> "Lexicon":
        own = {table: _entries(tariff, table) for table in layout.NAMED}
        quantities = cls({**own, layout.FACTORS: ()})["quantity"] if tariff.scales else SUBJECTS
        return cls(
            {**own, layout.SCALES: [x._replace(name=quantities.word(x.name)) for x in own[layout.SCALES]]}
        )

    @classmethod
    def shared_by(cls, tariffs: Collection[Tariff]) -> "Lexicon":
        """Return the words for a sheet that has none of its own, and may use those of any tariff."""
        return cls(
            {}, {x: [row for tariff in tariffs for row in _entries(tariff, x)] for x in layout.WORD_TABLES}
        )

    def __getitem__(self, name: str) -> WordList:
        """`name` is that of a list, or of a question that is answered in words."""
        return self._lists[name] if name in self._lists else self.answers(name) or NOT_GIVEN

    def _words(self, *tables: Table) -> WordList:
        own, others = (
            own_words(x for t in tables for x in _named(rows.get(t, ()))) for rows in self._sources
        )
        return own | others

    def hides(self, table: Table, code: str, name: str) -> bool:
        """Tell whether a row's name means something else too, so that only its code can refer to it."""
        return table in _LIST_OF and self[_LIST_OF[table]].find(name) != code

    def answer_kind(self, name: str) -> str:
        """Return the kind of a question, or nothing for any other name."""
        return self._kinds.get(name, "")

    def answers(self, name: str) -> WordList | None:
        """Return the answers to a question that is answered in words."""
        if self.answer_kind(name) == "choice" and name not in self._answers:
            own, others = (own_words(_named(options[name])) for options in self._options)
            self._answers[name] = NOT_GIVEN | _packaged_options(name) | own | others
        return (
            WORD_LISTS["switch"] | NOT_GIVEN
            if self.answer_kind(name) == "yes_no"
            else self._answers.get(name)
        )
