"""All the ids that a request may use under one catalog: the standard ones, and its tariffs' own."""

import re
import tomllib
from collections.abc import Iterable
from decimal import Decimal
from functools import cache, cached_property
from pathlib import Path
from typing import TypeVar

from pricing import vocabulary as v
from pricing.fields import parse
from pricing.words import Option, Question, Word, Words, is_standard

W = TypeVar("W", bound=Word)

_STANDARD_FACTS = {"protection": v.PROTECTION, "circumstance": v.CIRCUMSTANCES, "option": v.OPTIONS}


@cache
def packaged_words() -> Words:
    """Return the questions that every tariff may ask, with their options."""
    data = tomllib.loads(Path(__file__).with_name("questions.toml").read_text("utf-8"), parse_float=Decimal)
    options = [{"question": name, **x} for name, rows in data["options"].items() for x in rows]
    return parse(Words, {"questions": data["questions"], "options": options})


def spelling(text: str) -> str:
    """Return the text without what may differ between two spellings of a name: case, «ё», punctuation."""
    return " ".join(re.findall(r"\w+", text.casefold().replace("ё", "е")))


def _by_id(words: Iterable[W]) -> dict[str, W]:
    found: dict[str, W] = {}
    for word in words:
        found.setdefault(word.id, word)
    return found


def _own(word_list: str, words: Iterable[W]) -> dict[str, W]:
    return _by_id(x for x in words if not is_standard(word_list, x.id))


class Glossary:
    """Where several sources define an id, the first one's labels are used.

    `objects`, `risks` and `facts` hold only the own words: the standard ones are worded in locale files.
    """

    def __init__(self, sources: Iterable[Words] = ()) -> None:
        self._sources = tuple(sources)
        self.objects = _own("objects", (x for source in self._sources for x in source.objects))
        self.risks = _own("risks", (x for source in self._sources for x in source.risks))
        self.facts = _own("facts", (x for source in self._sources for x in source.facts))
        own = sorted(self.risks.values(), key=lambda risk: risk.id)
        self.property_risks = (*v.PROPERTY_RISKS, *(x.id for x in own if not x.of_liability))
        self.liability_risks = (*v.LIABILITY_RISKS, *(x.id for x in own if x.of_liability))
        self.single_objects = (*v.OBJECTS, *self.objects)
        # These include the groups.
        self.object_ids = (*v.OBJECTS, *v.OBJECT_GROUPS, *self.objects)
        self.risk_ids = (*v.RISKS, *v.RISK_GROUPS, *self.risks)
        self.fact_ids = (*v.FACTS, *self.facts)

    @cached_property
    def questions(self) -> dict[str, Question]:
        """The packaged questions and the own ones."""
        return _by_id(x for source in (*self._sources, packaged_words()) for x in source.questions)

    @cached_property
    def options(self) -> dict[str, dict[str, Option]]:
        """The options of each choice, the likeliest first."""
        found: dict[str, dict[str, Option]] = {
            x.id: {} for x in self.questions.values() if x.kind == "choice"
        }
        for option in (x for source in (packaged_words(), *self._sources) for x in source.options):
            found.get(option.question, {}).setdefault(option.id, option)
        return found

    @cached_property
    def _spelt(self) -> dict[tuple[str, str], str]:
        options = [x for source in (packaged_words(), *self._sources) for x in source.options]
        found: dict[tuple[str, str], str] = {}
        # An id or a label wins over another option's typed word.
        for x, names in [*((x, (x.id, x.ru, x.en)) for x in options), *((x, x.typed) for x in options)]:
            for name in filter(None, map(spelling, names)):
                found.setdefault((x.question, name.replace(" ", "")), x.id)
        return found

    def find_option(self, question: str, text: str) -> str | None:
        """Return the id of the option that has this id, label or typed word."""
        return self._spelt.get((question, spelling(text).replace(" ", "")))

    def added_spellings(self, word_list: str) -> dict[str, str]:
        """Return the standard id for each way to type it that the tariffs add."""
        words = (x for source in self._sources for x in getattr(source, word_list))
        return {typed: x.id for x in words if is_standard(word_list, x.id) for typed in x.typed}

    def kind_of(self, object_id: str) -> str:
        """Return the standard object that an own one is a kind of, or else the id itself."""
        return own.kind_of if (own := self.objects.get(object_id)) else object_id

    def names_of(self, object_id: str) -> tuple[str, ...]:
        """Return the ids by which a tariff's rows may name the object, the most exact first."""
        kind = self.kind_of(object_id)
        return (object_id,) if kind == object_id else (object_id, kind)

    def objects_at(self, place: str) -> tuple[str, ...]:
        """Return the place's objects, each own one after its kind."""
        return tuple(
            name
            for kind in v.PLACE_OBJECTS[place]
            for name in (kind, *(x.id for x in self.objects.values() if x.kind_of == kind))
        )

    def risks_of(self, object_id: str) -> tuple[str, ...]:
        """Return the single risks that may be asked for the object."""
        kind = self.kind_of(object_id)
        return (
            self.property_risks if kind in v.PROPERTY else self.liability_risks if kind == v.LIABILITY else ()
        )

    def facts_in(self, group: str) -> tuple[str, ...]:
        """Return the standard and own facts of one of FACT_GROUPS."""
        return _STANDARD_FACTS[group] + tuple([x.id for x in self.facts.values() if x.group == group])

    def words_for(self, names: Iterable[str], questions: Iterable[str], answers: dict[str, str]) -> Words:
        """Return the definitions of these objects, risks, facts, questions and answers, to save with them."""
        wanted, asked = set(names), dict.fromkeys((*answers, *questions))
        return Words(
            objects=tuple(x for x in self.objects.values() if x.id in wanted),
            risks=tuple(x for x in self.risks.values() if x.id in wanted),
            facts=tuple(x for x in self.facts.values() if x.id in wanted),
            questions=tuple(self.questions[x] for x in asked if x in self.questions),
            options=tuple(
                x for name, given in answers.items() if (x := self.options.get(name, {}).get(given))
            ),
        )


STANDARD = Glossary()
