"""Skips the unlisted words that cannot bear on the price, and turns the others into doubts.

Far from an object, a sum, a fact or a negation, a word is skipped unless it is a term of the trade.
Beside one, it is skipped only if it is known to be harmless there. `word_classes` explains the tags.
"""

from collections.abc import Iterator
from itertools import groupby

from dialogs.phrases.parts import Phrase, PhrasePart
from dialogs.phrases.word_rows import (
    ASKING,
    CHOICES,
    OBJECTS,
    STATES,
    is_idle,
    is_odd_thing,
    may_be_insured,
)
from dialogs.phrases.words_by_facts import by_other_parts
from dialogs.phrases.words_by_sums import by_sums

_PRICED = (*OBJECTS, *STATES, *CHOICES, "amount")


def skip_talk(phrase: Phrase) -> None:
    """Skip each unlisted word, or make it a doubt."""
    words = phrase.of("word")
    if not words:
        return
    # Walls by a home are a part of its name: in «продали кирпичный дом» the verb stands by the house.
    row = [
        part
        for before, part, after in phrase.neighbours()
        if (part.negated or not part.has("plain", "name"))
        and not (
            part.kind == "walls" and after.is_place and after.clause == part.clause and before.kind == "word"
        )
    ]
    asked = {
        *_doubtful_in_themselves(phrase),
        *_denials(row),
        *by_sums(row),
        *by_other_parts(row),
        *_in_lists(row),
    }
    asked.update(_terms_and_materials(row))
    for word in asked:
        word.kind, word.id, word.tags, word.negated = "doubt", "unknown", {}, False
    phrase.skip(*(x for x in words if x not in asked))


def _doubtful_in_themselves(phrase: Phrase) -> Iterator[PhrasePart]:
    """Yield the words whose own sort puts them in doubt, such as an insurance term or an abbreviation."""
    parts = phrase.parts
    is_season_clear = any(x.id in ("flat", "seasonal") or x.tags.get("fact") == "seasonal" for x in parts)
    events = {x.clause for x in parts if x.has("event") and x.has("verb")}
    has_state, has_term = False, _has_term(parts)
    facts = (
        {x.tags.get("estate", x.id) for x in phrase.of("fact", "condition")} if not phrase.of("not") else ()
    )
    for index, (before, word, after) in enumerate(phrase.neighbours()):
        has_state |= word.kind in (*STATES, "risk")
        if word.kind != "word":
            continue
        is_covered = "insure" in word.lead and word.has("thing", "person")
        if (
            (
                word.has("trade", "abbreviation")
                and (word.negated or word.clause in events or not word.has(*facts))
            )
            or (word.has("cancelling") and (has_state or after.kind in STATES))
            or (
                word.has("season")
                and word.clause not in events
                and (("for" in word.lead and not has_term) or not is_season_clear)
            )
            or (word.has("measure") and _measures(word, parts[max(index - 2, 0) : index + 3]))
            or (is_covered and not is_idle(word) and not word.has("placed", "oblique"))
            or (word.has("adverb") and any(_is_beside_fact(word, x) for x in (before, after)))
            or after.id == "exact"  # «полис № 1234567»
        ):
            yield word


def _has_term(parts: list[PhrasePart]) -> bool:
    return any(x.kind == "term" and x.id == "counted" and x.lead & {"for", "term"} for x in parts)


def _is_beside_fact(word: PhrasePart, part: PhrasePart) -> bool:
    later = max(word, part, key=lambda x: x.start)
    is_joined = word.clause == part.clause and not later.lead & {"and", "add", "break", "insure"}
    return is_joined and part.kind in ("fact", "risk", "deductible") and "noun" not in part.tags


def _measures(word: PhrasePart, beside: list[PhrasePart]) -> bool:
    """Return whether it may change a figure: «на 200к дороже», «хочу больше»."""
    has_figure = any(x.kind in ("amount", "percent") and x.clause == word.clause for x in beside)
    has_figure &= not (word.has("harmless") and "break" in word.lead)  # «чтоб подешевле»
    return has_figure or ("wish" in word.lead and not word.has("harmless"))


def _denials(row: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the denied words that may take back something said: «мебель 300к, хотя её не берём»."""
    has_begun = False
    for _, grouped in groupby(row, lambda x: x.clause):
        clause = list(grouped)
        is_talk = all(x.kind == "word" for x in clause)
        has_subject = any(x.has("thing", "person") and not x.has("placed", "oblique") for x in clause)
        for word in (x for x in clause if x.kind == "word" and x.negated and not _may_be_denied(x)):
            is_aside = not has_begun or (has_subject and not word.has("thing"))
            if word.has("lasting") or not (is_talk and is_aside):
                yield word
        has_begun |= not is_talk


def _may_be_denied(word: PhrasePart) -> bool:
    is_harmless = word.has("thing", "adjective") and word.has("harmless")
    return is_harmless or word.has("deniable", "feature", "name", "person")


def _terms_and_materials(row: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words that may be a term or walls: «5 млн на выходные», «дом из ракушечника»."""
    has_begun = False
    has_term = _has_term(row)
    for index, part in enumerate(row):
        has_begun |= part.kind in (*OBJECTS, "amount")
        if not (part.has("period", "thing") and (has_begun or "insure" in part.lead)):
            continue
        run = [x for x in row[max(index - 2, 0) : index + 3] if x.clause == part.clause and x is not part]
        is_told = any(x.has("verb") and not x.has("thing", "period", "neutral") for x in run)
        is_told |= "plan" in part.lead and any(x.has("person", "under_renovation") for x in run)
        is_reason = has_term and not part.lead & {"with", "from"}  # «на время отпуска, на 14 дней»
        if part.has("period") and not (is_told or part.negated or "in" in part.lead or is_reason):
            yield part
        elif "of" in part.lead and _may_be_walls(part):
            earlier = row[max(index - 3, 0) : index]
            is_own = bool(earlier) and earlier[-1].has("feature") and earlier[-1].clause == part.clause
            yield from [part] if any(x.id == "house" for x in earlier) and not is_own else []


def _may_be_walls(word: PhrasePart) -> bool:
    return word.has("cladding") or (word.has("thing") and not word.has("harmless", "feature", "person"))


def _may_be_listed(word: PhrasePart) -> bool:
    return may_be_insured(word) or (word.kind == "word" and "from" in word.lead)


def _request_start(row: list[PhrasePart]) -> int:
    """Return where the sentence with the first sum starts, if it names the sum's object itself."""
    first = next((n for n, x in enumerate(row) if x.kind == "amount"), 0)
    start = next((n for n in range(first, 0, -1) if "sentence" in row[n].lead), 0)
    is_own = any(x.kind in OBJECTS for x in row[start:first]) and not row[start].lead & {"and", "add"}
    return start if is_own else 0


def _in_lists(row: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the things that are listed or asked for as objects and facts are: «квартира 5 млн, бассейн»."""
    has_begun = False
    for _, grouped in groupby(row[_request_start(row) :], lambda x: x.clause):
        clause = list(grouped)
        is_story = any(x.has("verb") and not x.has("thing") for x in clause)
        is_list = has_begun and clause[0].links <= {"and"} and all(map(_may_be_listed, clause))
        has_begun |= any(x.kind in _PRICED and x.id not in ("none", "trade") for x in clause)
        if has_begun and not is_story:
            things = (x for x in clause if is_odd_thing(x) and not x.has("person"))
            yield from (x for x in things if is_list or x.lead & ASKING)
