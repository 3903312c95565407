"""The option of a choice that a text names, or the few that it may mean."""

from difflib import get_close_matches
from weakref import WeakKeyDictionary

from dialogs.reading import vocabulary as words
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.names import Names, is_form_of, name_words
from dialogs.reading.tokens import Stream
from pricing.glossary import Glossary
from pricing.words import Option, Question, Word

MOST_MATCHES = 8

_SHORTEST_PART = 3
_MOST_WORDS = 8
_LIKENESS = 0.8
_PADDING = words.FILLER | words.BEFORE_ANSWER | words.TOWN


class _Choice:
    """The names of one question's options."""

    def __init__(self, question: Question, glossary: Glossary) -> None:
        self.options = glossary.options.get(question.id, {})
        self.label = {key for name, _ in names_of(question) for key in name_words(name)}
        self.names = Names[str]()
        self.with_word: dict[str, set[str]] = {}
        for option in self.options.values():
            for name, rank in names_of(option):
                self.names.add(name, option.id, rank)
                for key in name_words(name):
                    self.with_word.setdefault(key, set()).add(option.id)

    def is_padding(self, key: str) -> bool:
        return key in _PADDING or not key[0].isalnum() or any(is_form_of(key, x) for x in self.label)

    def named(self, stream: Stream) -> tuple[set[str], bool]:
        """Return the options that the text names in full, and whether it says nothing else."""
        found, is_all, index = set[str](), True, 0
        while index < len(stream.tokens):
            if name := self.names.longest(stream.tokens, index):
                found.update(name.meanings)
            else:
                is_all &= self.is_padding(stream.tokens[index].key)
            index = name.stop if name else index + 1
        return found, is_all

    def resembling(self, key: str) -> set[str]:
        """Return the options with a word that starts as this one does or, failing that, is spelt like it."""
        stem = key[: max(len(key) - 2, _SHORTEST_PART + 1)]
        alike = [x for x in self.with_word if x.startswith(stem)]
        alike = alike or get_close_matches(key, self.with_word, MOST_MATCHES, _LIKENESS)
        return set().union(*(self.with_word[x] for x in alike))


_CHOICES: WeakKeyDictionary[Glossary, dict[str, _Choice]] = WeakKeyDictionary()


def names_of(word: Word) -> list[tuple[str, int]]:
    """Return the word's labels and typed words with their ranks: a label wins over another's typed word."""
    return [*((x, 0) for x in (word.ru, word.en) if x), *((x, 1) for x in word.typed)]


def read_option(text: str, question: Question, glossary: Glossary) -> str:
    """Return the id of the one option that the text names, or raise Unreadable."""
    stream = Stream(text)
    found, is_all = _choice(question, glossary).named(stream)
    if len(found) > 1:
        raise stream.refusal(Reason.SEVERAL_OPTIONS)
    if found and is_all:
        return found.pop()
    if exact := glossary.find_option(question.id, text):
        return exact
    raise stream.refusal(Reason.NO_OPTION)


def matching_options(text: str, question: Question, glossary: Glossary) -> list[Option]:
    """Return the few options that the text names, starts or misspells, the best first. It never raises."""
    try:
        stream = Stream(text)
    except Unreadable:
        return []
    choice = _choice(question, glossary)
    keys = [x.key for x in stream.tokens if len(x.key) >= _SHORTEST_PART and not choice.is_padding(x.key)]
    scores = dict.fromkeys(choice.named(stream)[0], float(_MOST_WORDS))
    for key in list(dict.fromkeys(keys))[:_MOST_WORDS]:
        alike = choice.resembling(key)
        # A word that many options share, such as «область», tells little.
        for name in alike:
            scores[name] = scores.get(name, 0) + 1 / len(alike)
    least = min(max(scores.values(), default=0) / 2, 1 / MOST_MATCHES)
    found = [x for x in choice.options.values() if x.id in scores and scores[x.id] >= least]
    return sorted(found, key=lambda x: -scores[x.id])[:MOST_MATCHES]


def _choice(question: Question, glossary: Glossary) -> _Choice:
    built = _CHOICES.setdefault(glossary, {})
    if question.id not in built:
        built[question.id] = _Choice(question, glossary)
    return built[question.id]
