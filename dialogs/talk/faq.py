"""Finds the agency's own answer to a question, by the meaning of its words."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from dialogs.anonymising import own_words
from dialogs.effects import FaqEntry
from dialogs.reading.morphology import lemmas
from dialogs.talk.words import TypedWord, corrected, cue_lists, find_cues, typed_words
from pricing.vocabulary import LIABILITY

# This share of a wording's words must be in the question, and of the question's in the entry.
_CLEAR_SHARE = Fraction(3, 4)
_COURTESIES = ("greeting", "thanks")

# All that one word may mean: its dictionary forms, each replaced by the first of its synonyms.
_Meanings = frozenset[str]


class _Gist(NamedTuple):
    """What a question is about, and how it asks: «как», «где», «когда»."""

    topics: tuple[_Meanings, ...]
    manners: frozenset[str]
    # «Я залил соседей» has the words of «залили соседи», and means the opposite.
    is_about_liability: bool


def _meanings(keys: Iterable[str]) -> _Meanings:
    word = next(key[1:] for key in keys if key.startswith("="))
    synonyms, forms = cue_lists().synonyms, lemmas(word)
    # «Платите» is said of a payout, though «платить» is not.
    return frozenset([synonyms[x] for x in ([word] if word in synonyms else forms) if x in synonyms] or forms)


def _gist(words: Sequence[TypedWord]) -> _Gist:
    lists, cues = cue_lists(), find_cues(words)
    polite = {n for cue in cues if cue.key in _COURTESIES for n in cue.positions}
    topics, manners = list[_Meanings](), set[str]()
    for position, word in enumerate(words):
        if asking := {lists.interrogatives[x] for x in word.keys if x in lists.interrogatives}:
            manners |= asking
        elif position not in polite and word.keys.isdisjoint(lists.empty):
            topics.append(_meanings(word.keys))
    if any(cue.key == "prerequisites" for cue in cues):
        topics.append(frozenset({"документ"}))
    # «Как быстро» asks when.
    manners -= {"как"} if manners - {"как"} else set()
    return _Gist(tuple(dict.fromkeys(topics)), frozenset(manners), any(x.key == LIABILITY for x in cues))


def question_key(question: str) -> str:
    """Return a text that is the same for wordings of one question. It is empty if that is about nothing."""
    gist = _gist(typed_words(question))
    parts = [*sorted(gist.manners), *sorted(map(min, gist.topics)), *[LIABILITY] * gist.is_about_liability]
    return " ".join(parts) if gist.topics else ""


class _Indexed(NamedTuple):
    entry: FaqEntry
    wordings: list[_Gist]
    # The meanings of all its words, the answer's included.
    mentioned: frozenset[str]
    spellings: frozenset[str]
    # The words of each wording.
    as_typed: list[list[str]]


@lru_cache(maxsize=128)
def _indexed(entry: FaqEntry) -> _Indexed:
    wordings = [typed_words(x) for x in entry.wordings]
    asked = [word for words in wordings for word in words]
    mentioned = frozenset[str]().union(*(_meanings(x.keys) for x in (*asked, *typed_words(entry.answer))))
    spellings = frozenset(key for word in asked for key in word.keys if key.isalpha())
    return _Indexed(
        entry,
        list(map(_gist, wordings)),
        mentioned,
        spellings,
        [[x.text for x in words] for words in wordings],
    )


def load_answers(entries: Sequence[FaqEntry]) -> Iterator[None]:
    """Load now what the first question would have to wait for. It yields between short steps."""
    cue_lists()
    yield
    own_words()
    yield
    for entry in entries:
        _indexed(entry)
        yield


def _is_clear(found: int, among: int) -> bool:
    return found > 0 and found * _CLEAR_SHARE.denominator >= among * _CLEAR_SHARE.numerator


def _score(question: _Gist, entry: _Indexed) -> Fraction:
    """Return how well the entry's best wording fits the question, or 0 if none clearly fits."""
    best, asked = Fraction(0), frozenset[str]().union(*question.topics)
    explained = sum(not topic.isdisjoint(entry.mentioned) for topic in question.topics)
    for wording in entry.wordings if _is_clear(explained, len(question.topics)) else ():
        shared = len(wording.topics) - sum(map(asked.isdisjoint, wording.topics))
        asks_otherwise = question.manners and wording.manners and not question.manners & wording.manners
        is_alike = not asks_otherwise and question.is_about_liability == wording.is_about_liability
        if is_alike and _is_clear(shared, len(wording.topics)):
            shares = Fraction(shared, len(wording.topics)) + Fraction(shared, len(question.topics))
            best = max(best, shares + Fraction(question.manners == wording.manners, 10))
    return best


def is_close(message: str, entry: FaqEntry) -> bool:
    """Return whether the message says all that one of the entry's wordings says, and no more."""
    indexed, words = _indexed(entry), typed_words(message)
    gist = _corrected_gist(words, indexed.spellings)
    return [word.text for word in words] in indexed.as_typed or any(
        gist.topics and gist.manners == x.manners and _is_within(gist, x) and _is_within(x, gist)
        for x in indexed.wordings
    )


def _is_within(gist: _Gist, other: _Gist) -> bool:
    return not any(map(frozenset[str]().union(*other.topics).isdisjoint, gist.topics))


def _corrected_gist(words: Sequence[TypedWord], spellings: frozenset[str]) -> _Gist:
    listed = sorted(spellings)
    return _gist(typed_words(" ".join(corrected(word.text, listed) or word.text for word in words)))


def find_answer(question: str, entries: Sequence[FaqEntry]) -> FaqEntry | None:
    """Return the entry that answers the question, unless none clearly does or two do equally."""
    if not entries:
        return None
    indexed, words = list(map(_indexed, entries)), typed_words(question)
    gist = _corrected_gist(words, frozenset[str]().union(*(x.spellings for x in indexed)))
    typed = [word.text for word in words]
    scores = []
    for x in indexed:
        # «Что это?» has no topic, and still matches itself.
        is_same = not gist.topics and typed in x.as_typed
        scores.append(Fraction(is_same) or _score(gist, x))
    best = max(scores)
    return entries[scores.index(best)] if best and scores.count(best) == 1 else None
