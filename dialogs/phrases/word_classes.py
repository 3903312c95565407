"""What sort of word a token is, where no pattern of the vocabulary takes it.

The sorts are a part's tags. Those of `vocabulary/talk.toml` come from its lists, and these from grammar:

- `plain`: it only pads, as an adverb or a particle does;
- `thing`, `person`, `name`, `adjective`, `verb`: a word with several readings has several of them;
- `placed`: a noun that tells where or when, as in «у озера»;
- `past`, `command`, `own`: a verb in the past, an imperative or infinitive, a verb in the first person;
- `future`, `transitive`, `genitive`;
- `oblique`: a noun that can be neither a subject nor an object;
- `adverb`: a plain word that may turn a fact beside it, as «вместо» and «туго» do;
- `quality`: an adjective that can be compared, as «уютный» can;
- `participle`, `ordinal`: adjectives of these kinds;
- `counted`: a noun after its number, which describes the home, as in «два балкона»;
- `abbreviation`; `cut`: a harmless word that a full stop shortens.
"""

import re
import tomllib
from bisect import bisect_left
from functools import cache, lru_cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from dialogs.reading.morphology import WordForm, forms
from dialogs.reading.tokens import Stream

_LONGEST_ABBREVIATION = 4
_SHORTEST_CUT = 3
_LONGEST_CUT_WORD = 7  # that is also a whole one, as «быт» is
_MOST_WORDS_AFTER_PREPOSITION = 4
_FUNCTION_WORDS = frozenset({"PREP", "CONJ", "PRCL", "NPRO", "ADVB", "INTJ", "PRED", "Apro", "Prnt"})
_EMPTY_WORDS = frozenset({"CONJ", "PRCL", "NPRO", "Apro", "Prnt"})
_PROPER = frozenset({"Name", "Surn", "Patr", "Geox", "Orgn"})
_VERBS = frozenset({"VERB", "INFN", "GRND", "PRTS", "ADJS"})
_ECHOES = frozenset({"under_renovation", "open_fire", "alarm", "rented_out"})
_DETERMINERS = ("a", "an", "the", "my", "our", "his", "her", "their")
_CASE_ENDING = re.compile("(?<=[а-я]{5})(?:[аеуыи]|о[йм]|е[йм]|ами)$")
_VOWEL = re.compile("[аеиоуыэюяaeiouy]")


class _Lists(NamedTuple):
    sorts: dict[str, frozenset[str]]  # by a word's dictionary form
    roots: tuple[str, ...]
    placing: frozenset[str]
    ordered: list[str]


@cache
def _lists() -> _Lists:
    text = (Path(__file__).with_name("vocabulary") / "talk.toml").read_text("utf-8").replace("ё", "е")
    data, sorts = tomllib.loads(text), dict[str, frozenset[str]]()
    for tags, listed in data["words"].items():
        own = frozenset(tags.split())
        sorts.update({word: sorts[word] | own if word in sorts else own for word in listed.split()})
    roots, placing = tuple(data["trade_roots"].split()), frozenset(data["placing"].split())
    return _Lists(sorts, roots, placing, sorted(sorts))


def is_talk(key: str) -> bool:
    """Return whether the lists of talk have this word, be it in the dictionary or not."""
    return bool(_listed(key))


def is_capitalised(stream: Stream, index: int) -> bool:
    """Return whether the token has a capital that the start of a sentence does not explain."""
    token = stream.tokens[index]
    opens = not index or "\n" in token.gap or stream.tokens[index - 1].key in ".!?"
    return not opens and stream.text[token.start : token.end].istitle()


def is_genitive(word: str) -> bool:
    return "gent" in _grammemes(word.lower())


def is_finite_verb(word: str) -> bool:
    return {"VERB", "pres"} <= _grammemes(word.lower())


def is_cut(stream: Stream, index: int) -> bool:
    """Return whether a full stop may shorten this word: «пом.», «быт. техника»."""
    token, *following = stream.tokens[index : index + 3]
    if not (following and following[0].key == "." and following[0].glued):
        return False
    if len(token.key) < _SHORTEST_CUT or token.key.isascii() or not token.key.isalpha():
        return False
    runs_on = len(following) == 1 or not (
        following[1].key == "." or stream.text[following[1].start].isupper()
    )
    return not forms(token.key) or (runs_on and len(token.key) <= _LONGEST_CUT_WORD)


def word_tags(stream: Stream, index: int) -> dict[str, str]:
    """Return the sorts of the word at this token."""
    token = stream.tokens[index]
    key, tags = token.key, set(_sorts(token.key))
    is_shouted = stream.text[token.start : token.end].isupper() and not stream.text.isupper()
    is_initial = len(key) == 1 and "/" in stream.text[max(token.start - 1, 0) : token.end + 1]
    if is_initial or (is_shouted and 1 < len(key) <= _LONGEST_ABBREVIATION and "harmless" not in tags):
        tags = {"abbreviation"}
    elif not forms(key) and is_cut(stream, index) and starts_only_talk(key):
        tags = {"plain", "adverb", "cut"}
    elif is_capitalised(stream, index) and _may_be_name(key, stream.tokens[index - 1].key):
        tags = {"name"}
    elif tags & {"thing", "person"} and _is_placed(stream, index):
        tags = tags - {"verb", "past", "command", "future"} | {"placed"}
    return dict.fromkeys(tags, "")


@lru_cache(maxsize=256)
def starts_only_talk(start: str) -> bool:
    """Return whether words of the lists start so, and all of them are harmless: «приватиз.»."""
    lists = _lists()
    if start.startswith(lists.roots) or any(x.startswith(start) for x in lists.roots):
        return False
    following = lists.ordered[bisect_left(lists.ordered, start) :]
    found = [lists.sorts[x] for x in takewhile(lambda x: x.startswith(start), following)]
    return bool(found) and all("harmless" in x and "period" not in x for x in found)


def _may_be_name(key: str, before: str) -> bool:
    """A common word is a name only inside a sentence: items of a list get capitals too."""
    if any(x.grammemes & _PROPER for x in forms(key)) or not (forms(key) or _listed(key)):
        return True
    return (before in '«"“' or (before.isalpha() and len(before) > 1)) and "trade" not in _sorts(key)


@lru_cache(maxsize=1024)
def _listed(key: str) -> frozenset[str]:
    sorts = _lists().sorts
    # «душ» is listed as a part of a home, and is not to be taken for a form of «душа» too.
    if "feature" in sorts.get(key, ()):
        return sorts[key]
    spellings = (key, key.removesuffix("s")) if key.isascii() else (key, *(x.lemma for x in forms(key)))
    if len(spellings) == 1 and (stem := _CASE_ENDING.sub("", key)) != key:
        # The dictionary lacks some listed nouns: «минватой», «ламинатом».
        spellings += tuple(x for x in (stem, f"{stem}а") if "thing" in sorts.get(x, ()))
    return frozenset().union(*(sorts.get(x, ()) for x in spellings))


@lru_cache(maxsize=1024)
def _sorts(key: str) -> frozenset[str]:
    found, listed = forms(key), _listed(key)
    if listed <= _ECHOES and key.startswith(_lists().roots):
        return listed | {"trade"}
    if not found:
        if listed and key.endswith(("ой", "ей", "ом", "ами")) and "thing" in listed:
            return listed | {"oblique"}
        if listed:
            return listed if listed - {"harmless"} else listed | {"plain"}
        is_short = len(key) <= _LONGEST_ABBREVIATION - 2 * key.isascii() or not _VOWEL.search(key)
        # Nothing is known of it, so the rules for things and for verbs both apply.
        return frozenset({"abbreviation"} if is_short else {"thing", "verb", "past", "transitive"})
    if any(x.grammemes & _FUNCTION_WORDS and "Abbr" not in x.grammemes for x in found):
        if listed & {"trade", "hedge", "measure", "season"}:
            return listed
        is_empty = "harmless" in listed or any(x.grammemes & _EMPTY_WORDS for x in found)
        return listed | ({"plain"} if is_empty else {"plain", "adverb"})
    if not listed and (len(key) <= 2 or all("Abbr" in x.grammemes for x in found)):
        return frozenset({"abbreviation"})
    common = [x for x in found if not x.grammemes & _PROPER]
    if not common:
        return listed | {"name"}
    if any({"VERB", "past", "plur"} <= x.grammemes for x in common):  # «дали» and «стали» are seldom nouns
        common = [x for x in common if "NOUN" not in x.grammemes]
    if not listed and any(x.lemma.endswith("енький") for x in common):
        listed = frozenset({"harmless"})
    nouns = [x for x in common if "NOUN" in x.grammemes]
    is_oblique = nouns and not any(x.grammemes & {"nomn", "accs"} for x in nouns)
    return listed.union(*map(_grammar, common), ["oblique"] if is_oblique else [])


def _grammar(form: WordForm) -> set[str]:
    has = form.grammemes
    if "NOUN" in has:
        return {"person" if "anim" in has else "thing", *(["genitive"] if "gent" in has else [])}
    if "COMP" in has:
        return {"measure"}
    if not has & _VERBS:
        marks = {"quality": {"Qual"}, "participle": {"PRTF"}, "ordinal": {"Anum"}}
        return {"adjective", *(tag for tag, grammemes in marks.items() if has & grammemes)}
    marks = {
        "past": {"past", "ADJS"},
        "command": {"impr", "INFN"},
        "own": {"1per"},
        "future": {"futr"},
        "transitive": {"tran"},
    }
    return {"verb", *(tag for tag, grammemes in marks.items() if has & grammemes)}


@lru_cache(maxsize=256)
def _grammemes(key: str) -> frozenset[str]:
    return frozenset().union(*(x.grammemes for x in forms(key)))


def _is_placed(stream: Stream, index: int) -> bool:
    """Return whether a preposition of place or time governs the noun: «у озера», «на берегу реки»."""
    for at in range(index, max(index - _MOST_WORDS_AFTER_PREPOSITION, 0), -1):
        word, before = stream.tokens[at].key, stream.tokens[at - 1].key
        if before in _lists().placing or (before == "с" and at > 1 and stream.tokens[at - 2].key == "рядом"):
            return True
        # «на море» is a place, and «на рояль» may be what a sum is for.
        if before in ("в", "во", "на", "за", "под"):
            return bool(_grammemes(word) & {"loct", "loc2", "ablt"})
        earlier = _grammemes(before)
        continues = bool(earlier & {"ADJF", "PRTF"}) or ("NOUN" in earlier and "gent" in _grammemes(word))
        if not (continues or before in _DETERMINERS or (before.isascii() and "adjective" in _listed(before))):
            break
    return False
