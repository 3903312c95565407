"""A glossary's objects, risks, facts, questions, options and units, as names to find in a phrase."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple
from weakref import WeakKeyDictionary

from dialogs.phrases.lexicon import lexicon
from dialogs.reading import vocabulary as words
from dialogs.reading.amounts import read_amount
from dialogs.reading.errors import Unreadable
from dialogs.reading.figures import unit_spellings
from dialogs.reading.names import Names
from dialogs.reading.options import names_of
from pricing.answers import bounds
from pricing.fields import plain
from pricing.glossary import Glossary
from pricing.words import Word

# With these a number is a sum, a term or a deductible, unless a question's label stands by it.
CLAIMED_UNITS = frozenset().union(words.MULTIPLIERS, words.ROUBLE, words.PERCENT, words.TERM_UNITS)
# These objects are the address itself, and so is an own kind of one.
_PLACE_OF = {"flat": "flat", "premises": "premises"}


class Meaning(NamedTuple):
    """The `kind`, `id` and `tags` of the part that an own word makes."""

    kind: str
    id: str
    tags: tuple[tuple[str, str], ...] = ()


def _standard_meaning(kind: str, name: str) -> Meaning:
    """Return a standard word's meaning with the vocabulary's tags, such as the place that an object names."""
    return Meaning(kind, name, tuple(lexicon().tags.get((kind, name), {}).items()))


def _deductible_options(glossary: Glossary) -> Iterator[tuple[Decimal, tuple[str, str]]]:
    for question in (x for x in glossary.questions.values() if x.is_deductible):
        for option in glossary.options.get(question.id, {}).values():
            with suppress(Unreadable):
                yield read_amount(option.ru), (question.id, option.id)


class CatalogWords:
    """A glossary's names, indexed. It keeps no reference to the glossary, so that both are freed together."""

    def __init__(self, glossary: Glossary) -> None:
        self.questions = glossary.questions
        self.own = Names[Meaning]()
        self.labels = Names[str]()
        self.units = Names[str]()
        self.options = Names[tuple[str, str]]()
        self.names = (self.own, self.labels, self.options)
        self.indexes = tuple(x.index for x in self.names)
        self._deductible_options = list(_deductible_options(glossary))
        for thing in glossary.objects.values():
            place = (("place", _PLACE_OF[thing.kind_of]),) if thing.kind_of in _PLACE_OF else ()
            self._add(thing, Meaning("object", thing.kind_of, (("own", thing.id), *place)))
        for risk in glossary.risks.values():
            self._add(risk, Meaning("risk", risk.id, (("liability", ""),) if risk.of_liability else ()))
        for fact in glossary.facts.values():
            self._add(fact, Meaning("fact", fact.id, ((fact.group, ""),)))
        for kind in ("object", "risk", "fact"):
            for typed, name in glossary.added_spellings(f"{kind}s").items():
                self.own.add(typed, _standard_meaning(kind, name), 1)
        for question in self.questions.values():
            if question.kind == "yes_no":
                self._add(question, Meaning("fact", question.id, (("question", question.id),)))
                continue
            for name, rank in names_of(question):
                # The bare word stays the standard one, so that «франшиза 1%» is still read.
                if question.kind != "money" or name.casefold() not in ("франшиза", "deductible"):
                    self.labels.add(name, question.id, rank)
            for unit in unit_spellings(question.unit_ru, question.unit_en):
                if unit not in CLAIMED_UNITS:
                    self.units.add(unit, question.id)
            for option in glossary.options.get(question.id, {}).values():
                # Whose option it is decides first, so all have one rank.
                for name, _ in names_of(option):
                    self.options.add(
                        name, (question.id, glossary.find_option(question.id, name) or option.id)
                    )

    def deductible_reply(self, roubles: Decimal) -> tuple[str, str] | None:
        """Return the own question about a deductible and its answer, if just one takes this amount."""
        found = [x for amount, x in self._deductible_options if amount == roubles]
        for question in (x for x in self.questions.values() if x.is_deductible):
            low, high = bounds(question)
            if question.kind == "money" and low <= roubles <= high:
                found.append((question.id, plain(roubles)))
        return found[0] if len(found) == 1 else None

    def _add(self, word: Word, meaning: Meaning) -> None:
        for name, rank in names_of(word):
            self.own.add(name, meaning, rank)


_BUILT: WeakKeyDictionary[Glossary, CatalogWords] = WeakKeyDictionary()


def catalog_words(glossary: Glossary) -> CatalogWords:
    if glossary not in _BUILT:
        _BUILT[glossary] = CatalogWords(glossary)
    return _BUILT[glossary]
