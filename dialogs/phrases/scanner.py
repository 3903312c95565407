"""Cuts a text into parts. Every token lands in a part, a link, a known filler or an unlisted word."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from operator import itemgetter

from dialogs.phrases.catalog_words import CatalogWords
from dialogs.phrases.circumstances import BUILT_YEAR
from dialogs.phrases.contact_details import contact_details
from dialogs.phrases.figure_parts import amount_part, may_count, percent_part, term_part, term_starts
from dialogs.phrases.lexicon import lexicon
from dialogs.phrases.matcher import Matcher
from dialogs.phrases.parts import FIGURES, Found, PhrasePart
from dialogs.phrases.reply_finder import ReplyFinder
from dialogs.phrases.walls import material_of
from dialogs.phrases.word_classes import word_tags
from dialogs.reading import vocabulary as words
from dialogs.reading.amounts import is_not_roubles
from dialogs.reading.tokens import Stream

_LONGEST_AMOUNT = 16  # tokens
_LONE_MULTIPLIERS = words.MULTIPLIERS.keys() - {"к"}
# These say something of their own as well as answer a question: «этаж 1» is also a first floor.
_ALSO_ANSWERS = ("floor", "height", "claim_free")
# Any other picture is decoration.
_DENYING_SIGNS = frozenset("❌❎🚫⛔✖✗✘👎🙅➖")
_AFTER_VO = ("в", "ф", "дв", "мн", "льв", "мц", "ржев", "ск", "что", "им", "гла", "сн")
_LONGEST_SMALL_WORD = 3
_ODD_BEFORE_SUM = ("об", "со", "ко", "те", "то")
_PREPOSITIONS = ("до", "между", "to", "over", "under", "above", "below", "between")
# The full stop of «млн.» may also end a sentence.
_SENTENCE_END = re.compile(r"\.\s+(?!Руб|[ЗН]а\b)[А-ЯЁ](?:[а-яё]| [а-яё])")
_ENDING = re.compile("[а-я]-$")  # «им-во»
_STOPS = frozenset(",;.!?|•")


def _with_standard_meaning(reply: Found, standard: Found | None) -> Found:
    """Return the answer, as a part that the standard rules read too where they know what it says."""
    stop, part = reply
    if part.question == BUILT_YEAR and not part.problem:
        return stop, PhrasePart("built", "stated", numbers=part.numbers)
    if standard and standard[1].kind in _ALSO_ANSWERS and standard[0] >= stop and not part.problem:
        standard[1].reply = part.reply
        return standard
    return reply


class Scanner:
    def __init__(self, stream: Stream, today: date, known: CatalogWords) -> None:
        self.stream, self.today, self.matcher = stream, today, Matcher(stream)
        self._known = known
        self._finder = ReplyFinder(stream, today, known, self._amount, self._counted)
        self._named: dict[str, bool] = {}
        self._counts: dict[int, bool] = {}
        self._term_starts = term_starts(stream.tokens)
        self._starts = [x.start for x in stream.tokens]
        # The token at which each phone number or address starts, and the one after it.
        self._details = {
            bisect_left(self._starts, start): bisect_left(self._starts, end)
            for start, end in contact_details(stream.text)
        }

    def parts(self) -> Iterator[PhrasePart]:
        tokens, first = self.stream.tokens, 0
        has_brackets = "(" in self.stream.text
        while first < len(tokens):
            if "\n" in tokens[first].gap:
                yield PhrasePart("link", "stop")
            stop, part = self._best(first) or (first + 1, self._single(first))
            stop += part.has("cut")
            part.start, part.end = tokens[first].start, tokens[stop - 1].end
            spelled = self.matcher.spellings[first:stop]
            # A plural adjective shows that «двери стальные» is no genitive.
            part.genitive |= not (
                lexicon().genitives.isdisjoint(spelled) or any(x[-2:] == "ые" for x in spelled)
            )
            yield part
            if (at := self.matcher.home_within(first, stop)) and (home := self._best(at)):
                yield PhrasePart("link", "in")
                yield replace(home[1], start=tokens[at].start, end=tokens[at].end)
            is_smiley = tokens[first].key == ")" and not has_brackets
            if is_smiley or (part.kind in FIGURES and _SENTENCE_END.match(self.stream.text, part.end - 1)):
                yield PhrasePart("link", "stop", start=part.end - 1, end=part.end)
            first = stop

    def _best(self, first: int) -> Found | None:
        """Return the longest reading at this token, by the standard words or the catalog's."""
        if self._details.get(first, 0) > first:
            return self._details[first], PhrasePart("filler", "detail")
        standard = self._longest(first, amounts=True)
        if standard and self._is_shorthand(first):
            return first + 1, PhrasePart("object", "finish", {"business": "furnishings"})
        if self._may_be_shorthand(first, standard):
            return first + 1, PhrasePart("word", tags={"abbreviation": ""})
        finder, token = self._finder, self.stream.tokens[first]
        if not (
            may_count(token)
            or token.key in words.TOWN
            or self._is_named(token.key)
            or (standard and standard[0] == first + 2)
        ):
            return standard
        reply = finder.from_figure(first) if may_count(token) else None
        reply = reply or finder.labelled(first)
        if reply and self._is_mortgaged_sum(first):
            reply = None
        is_described = standard is not None and standard[1].kind == "filler"
        option = finder.option(first)
        # On a tie, the first of these wins.
        found = [
            reply and _with_standard_meaning(reply, standard),
            self._own(first, standard),
            option if is_described and option and option[1].id != "ordinary" else None,
            standard,
            option,
            finder.bare_label(first),
        ]
        return max(filter(None, found), key=itemgetter(0), default=None)

    def _is_named(self, key: str) -> bool:
        """Return whether one of the catalog's names may start with this word."""
        if key not in self._named:
            self._named[key] = any(x.may_start(key) for x in self._known.names)
        return self._named[key]

    def _is_shorthand(self, first: int) -> bool:
        """Return whether a «во» stands for внутренняя отделка. The preposition has a word after it."""
        token, *following = self.stream.tokens[first : first + 2]
        if token.key != "во" or _ENDING.search(self.stream.text, max(token.start - 2, 0), token.start):
            return False
        if not following or not following[0].key.isalpha():
            return not following or not self.matcher.is_ordinal(first + 1)
        return not following[0].key.startswith(_AFTER_VO) or following[0].key in words.NUMERALS

    def _may_be_shorthand(self, first: int, standard: Found | None) -> bool:
        """Return whether a small word before a sum may name its object, as «ОБ 300к» does."""
        token, *following = self.stream.tokens[first : first + 2]
        if not 1 < len(token.key) <= _LONGEST_SMALL_WORD or not following or not following[0].is_digits:
            return False
        stop, part = standard or (first + 1, None)
        if part is None or stop > first + 1:
            return part is None and token.key in _ODD_BEFORE_SUM
        if part.kind not in ("link", "filler") or part.id in ("sum", "for", "insuring") or token.key == "фл":
            return False
        text = self.stream.text
        return token.key in _ODD_BEFORE_SUM or (
            text[token.start : token.end].isupper() and not text.isupper()
        )

    def _is_mortgaged_sum(self, first: int) -> bool:
        """In «квартира в ипотеке 5 млн» the sum may as well be the flat's as the loan's."""
        if not first or self.stream.tokens[first - 1].key not in ("в", "под", "для"):
            return False
        match = self.matcher.longest(first)
        return match is not None and match.pattern.id == "mortgage"

    def _own(self, first: int, standard: Found | None) -> Found | None:
        """Return the own object, risk or fact that starts here, or that ends a name of its kind."""
        tokens = self.stream.tokens
        stop, usual = standard or (first, PhrasePart("edge"))
        name = self._known.own.longest(tokens, first)
        if usual.kind == "object" and stop == first + 2 and not name:  # «отдельный гараж»
            name = self._known.own.longest(tokens, first + 1)
            name = name if name and name.meanings[0].id == usual.id else None
        if name is None or (name.stop == stop and usual.kind in ("link", "not", "amount", "percent", "term")):
            return None
        if len(name.meanings) > 1:
            return name.stop, PhrasePart("doubt", "several-meanings")
        kind, meaning, tags = name.meanings[0]
        inherited = usual.tags if (name.stop, kind, meaning) == (stop, usual.kind, usual.id) else {}
        return name.stop, PhrasePart(kind, meaning, {**inherited, **dict(tags)}, genitive=name.genitive)

    def _counted(self, first: int) -> int:
        """Return where a standard count that starts at this token ends: «3 комнаты», «5 из 9»."""
        match = self.matcher.longest(first)
        return match.stop if match and match.numbers and match.pattern.kind != "built" else first

    def _longest(self, first: int, *, amounts: bool) -> Found | None:
        found = []
        if match := self.matcher.longest(first):
            pattern = match.pattern
            found.append((match.stop, PhrasePart(pattern.kind, pattern.id, pattern.tags, match.numbers)))
        token = self.stream.tokens[first]
        readers = [self._amount, self._percent][not amounts :] if may_count(token) else []
        if first in self._term_starts:
            readers.append(self._term)
        for take in readers:
            self.stream.position = first
            if part := take():
                found.append((min(max(self.stream.position, first + 1), self.stream.stop), part))
        return max(found, key=itemgetter(0)) if found else None

    def _single(self, index: int) -> PhrasePart:
        stream = self.stream
        stream.position = index
        token = stream.peek()
        if token.key in _STOPS:
            return PhrasePart("link", "stop", {"question": ""} if token.key == "?" else {})
        if token.key == "-":
            is_minus = index > 0 and not token.glued and "\n" not in token.gap and stream.peek(1).glued
            is_minus |= index == 0 and stream.peek(1).glued
            return PhrasePart("doubt", "unknown") if is_minus else PhrasePart("link", "dash")
        if is_not_roubles(token.key) and token.key not in words.PERCENT:
            return PhrasePart("doubt", "currency")
        if token.key == "№":
            return PhrasePart("word", tags={"street": "", "plain": ""})
        if token.key in words.FILLER or token.key in words.ROUBLE:
            return PhrasePart("filler")
        is_preposition = token.key in _PREPOSITIONS and stream.peek(1).key.isalpha()
        is_by_number = may_count(stream.peek(1)) or (may_count(stream.peek(-1)) and not is_preposition)
        if token.key in words.BOUND and (is_by_number or not token.key[0].isalpha()):
            return PhrasePart("doubt", "range")
        if token.key in words.BOUND:
            return PhrasePart(
                "word", tags={"plain": ""} if is_preposition else {"measure": "", "neutral": ""}
            )
        if material := material_of(token.key):
            return PhrasePart("walls", material)
        if token.key[0].isalpha() and token.key not in _LONE_MULTIPLIERS:
            return PhrasePart("word", tags=word_tags(stream, index))
        is_picture = unicodedata.category(token.key[0]) in ("So", "Sk") and token.key not in _DENYING_SIGNS
        return PhrasePart("filler") if is_picture and token.key != "^" else PhrasePart("doubt", "unknown")

    def _amount(self) -> PhrasePart | None:
        first = self.stream.position
        return amount_part(self.stream, first, self._amount_stop(first))

    def _percent(self) -> PhrasePart | None:
        return percent_part(self.stream)

    def _term(self) -> PhrasePart | None:
        return term_part(self.stream, self.today)

    def _amount_stop(self, first: int) -> int:
        """Where something else that is counted begins: «500к 1 этаж», «5 млн полгода»."""
        tokens = self.stream.tokens
        for index in range(first + 1, min(first + _LONGEST_AMOUNT, len(tokens))):
            before = tokens[index - 1]
            if not (before.is_digits or before.key in words.KNOWN or before.key in ".-"):
                break
            if "\n" in tokens[index].gap or index in self._details:
                return index
            scaled = tokens[index - 1 - (before.key == "." and index > 1)].key in words.MULTIPLIERS
            if scaled and self._starts_count(index):
                return index
        return len(tokens)

    def _starts_count(self, index: int) -> bool:
        if index not in self._counts:
            self._counts[index] = False  # a label's money is itself an amount, which may ask again
            found = self._longest(index, amounts=False)
            if not found and may_count(self.stream.tokens[index]):
                found = self._finder.from_figure(index)
            self._counts[index] = bool(found and (found[1].numbers or found[1].kind == "term"))
        return self._counts[index]
