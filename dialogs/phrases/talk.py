"""Skips the unlisted words that cannot bear on the price, and turns the others into doubts.

Far from an object, a sum, a fact or a negation, a word is skipped unless it is a term of the trade.
Beside one, it is skipped only if it is known to be harmless there. `word_classes` explains the tags.
"""

from collections.abc import Iterator
from itertools import groupby, islice, takewhile

from dialogs.phrases.parts import EDGE, Phrase, PhrasePart

_OBJECTS = ("object", "either")
_STATES = ("fact", "condition", "floor", "walls", "claim_free", "first_risk")
_CHOICES = ("risk", "deductible", "percent", "kind", "value")
_PRICED = (*_OBJECTS, *_STATES, *_CHOICES, "amount")
_REACH = 12  # words
_PRICE_OF_HOME = 3 * 10**6  # roubles; few other things are insured for that
_ASKING = {"with", "add", "only", "wish"}
# After one of these the words before no longer tell what a sum is.
_NEW_START = {"insure", "sum", "break"}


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
    asked = {*_anywhere(phrase), *_denials(row), *_by_sums(row), *_by_other_parts(row), *_in_lists(row)}
    asked.update(_terms_and_materials(row))
    for word in asked:
        word.kind, word.id, word.tags, word.negated = "doubt", "unknown", {}, False
    phrase.skip(*(x for x in words if x not in asked))


def _anywhere(phrase: Phrase) -> Iterator[PhrasePart]:
    """Yield the words that are in doubt for what they are."""
    parts = phrase.parts
    is_season_clear = any(x.id in ("flat", "seasonal") or x.tags.get("fact") == "seasonal" for x in parts)
    events = {x.clause for x in parts if x.has("event") and x.has("verb")}
    has_state, has_term = False, _has_term(parts)
    facts = (
        {x.tags.get("estate", x.id) for x in phrase.of("fact", "condition")} if not phrase.of("not") else ()
    )
    for index, (before, word, after) in enumerate(phrase.neighbours()):
        has_state |= word.kind in (*_STATES, "risk")
        if word.kind != "word":
            continue
        is_covered = "insure" in word.lead and word.has("thing", "person")
        if (
            (
                word.has("trade", "abbreviation")
                and (word.negated or word.clause in events or not word.has(*facts))
            )
            or (word.has("cancelling") and (has_state or after.kind in _STATES))
            or (
                word.has("season")
                and word.clause not in events
                and (("for" in word.lead and not has_term) or not is_season_clear)
            )
            or (word.has("measure") and _measures(word, parts[max(index - 2, 0) : index + 3]))
            or (is_covered and not _is_idle(word) and not word.has("placed", "oblique"))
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


def _is_idle(word: PhrasePart) -> bool:
    return word.has("deniable" if word.negated and word.has("verb") else "harmless")


def _may_be_insured(word: PhrasePart) -> bool:
    """Return whether the word may be a thing that the client wants covered."""
    return word.has("thing") and not word.has("harmless", "placed")


def _is_odd_thing(word: PhrasePart) -> bool:
    return _may_be_insured(word) and not word.has("feature", "counted")


def _is_odd(word: PhrasePart, *sorts: str) -> bool:
    return word.has(*sorts) and not _is_idle(word) and not word.has("feature", "placed")


def _words(row: list[PhrasePart], index: int, step: int) -> list[PhrasePart]:
    """Return the unlisted words that run on from this part in one direction, the nearest first."""
    found: list[PhrasePart] = []
    while len(found) < _REACH and 0 <= index + step < len(row) and row[index + step].kind == "word":
        left, right = row[min(index, index + step)], row[max(index, index + step)]
        if left.clause != right.clause or "break" in right.lead:
            break
        index += step
        found.append(row[index])
    return found


def _by_sums(row: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words that may tell whose a sum is, or that it is no sum insured."""
    start, owner = 0, -1
    for index, part in enumerate(row):
        if part.kind in (*_OBJECTS, "deductible"):
            owner = index
        if part.kind != "amount":
            continue
        noun = row[owner] if owner >= start else EDGE
        # In «рояль стоит в квартире» the flat may be only where the thing is.
        is_address = noun is EDGE or (noun.is_place and bool(noun.lead & {"in", "of"}))
        if is_address and noun is not EDGE and owner > start:  # «ремонт в квартире» names what is meant
            is_address = not (row[owner - 1].kind in _OBJECTS and row[owner - 1].touches(noun))
        span = row[start if is_address else owner : index]
        if noun.is_place and not part.problem and part.numbers[0] >= _PRICE_OF_HOME:
            span = [x for x in span if not _describes(noun, x, part)]
        yield from (x for x in span if _may_be_insured(x) and not (x.has("feature") and "with" in x.lead))
        if not part.lead & _NEW_START:
            yield from _before_sum(_words(row, index, -1), has_object=noun.clause == part.clause)
        if noun is not EDGE and not noun.lead & {"insure", "sum"}:
            is_requested = any(x.lead & _NEW_START for x in row[owner : index + 1])
            yield from _before_owner(_words(row, owner, -1), noun, is_requested=is_requested)
        yield from filter(_qualifies_sum, _words(row, index, 1)[:1])
        start = index + 1


def _describes(home: PhrasePart, word: PhrasePart, amount: PhrasePart) -> bool:
    """Return whether a word between a home and a sum as large as a home's only describes it."""
    is_between = home.clause < word.clause < amount.clause
    is_offered = word.has("costly") or bool(word.lead & {*_ASKING, "and", "bought", "insure"})
    return is_between and (word.has("feature") or not (is_offered or home.lead & {"in", "of"}))


def _before_sum(words: list[PhrasePart], *, has_object: bool) -> Iterator[PhrasePart]:
    """Yield the words that the sum may belong to: «собака 100к», «продали за 5 млн»."""
    for word in words:
        is_person = word.has("person")
        is_subject = word is words[0] and is_person and not word.has("oblique", "placed", "genitive")
        is_aside = has_object or word.has("neutral") or (is_person and "with" in word.lead)
        if is_subject or _is_odd(word, "verb", "adjective") or not is_aside:
            yield word
        if word.lead & _NEW_START:
            return


def _before_owner(words: list[PhrasePart], noun: PhrasePart, *, is_requested: bool) -> Iterator[PhrasePart]:
    """Yield the words that make the sum something else: «украли вещей на 300 тысяч», «крыша дома 500к»."""
    if "bought" in noun.lead and "and" in noun.lead:  # «продала машину и купила дачу»
        return
    is_oblique = noun.genitive or bool(noun.lead & {"in", "for"})
    for word in words:
        is_thing = _may_be_insured(word) and (word is words[0] or is_oblique)
        governs = word is words[0] and (word.has("transitive") or not noun.is_place)
        is_action = _is_odd(word, "verb") and (governs or word.has("command", "event"))
        if is_thing or ((is_action or word.has("neighbour")) and not is_requested):
            yield word
        if word.lead & _NEW_START:
            return


def _qualifies_sum(word: PhrasePart) -> bool:
    """Return whether the word after a sum may be its object or its unit: «500к на рояль», «5 млн манатов»."""
    if _is_odd_thing(word) or (_may_be_insured(word) and "for" in word.lead):
        return True
    is_unit = word.has("genitive") and word.has("oblique") and not word.links and _is_odd(word, "person")
    is_joined = bool(word.lead & {"and", "add", "with"})
    return is_unit or (not is_joined and _is_odd(word, "past", "command", "adjective"))


def _by_other_parts(row: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words that may change what an object, a term, a fact or a risk means."""
    for index, part in enumerate(row):
        if part.kind not in (*_OBJECTS, *_STATES, *_CHOICES, "term", "not"):
            continue
        # No word beside them changes «у нас ООО», or a fear of what is covered anyway.
        if part.id == "none" or "feared" in part.tags:
            continue
        left = [] if part.lead & {"insure", "and"} else _words(row, index, -1)
        right = _words(row, index, 1)
        if part.kind in _OBJECTS:
            sorts = ("adjective", "command") if part.is_place else ("adjective", "verb")
            yield from (x for x in (*left[:1], *right[:1]) if _is_odd_thing(x) or _is_odd(x, *sorts))
        elif part.kind == "term":
            yield from _by_term(part, left, right)
        else:
            yield from _by_fact(part, left, right)
        if part.kind in ("fact", "walls", "risk"):
            yield from _owners_of(part, left, right, [x.kind for x in row[max(index - 1, 0) : index + 2]])
        if part.kind in _STATES:
            yield from _afterthought(row, index + len(right) + 1, part)


def _by_term(term: PhrasePart, left: list[PhrasePart], right: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words whose length of time it may be: «уезжаю на месяц»."""
    if "term" not in term.lead:
        is_for = "for" in term.lead
        yield from (x for x in left if x.has("verb") and not (is_for and x.has("neutral")))
        yield from (x for x in left[:1] if x.has("thing", "person") and not (is_for and x.has("placed")))
    yield from (x for x in right[:1] if _is_odd(x, "verb", "thing", "hedge"))


def _by_fact(fact: PhrasePart, left: list[PhrasePart], right: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words that may make a fact or a choice past, planned, untrue or somebody else's."""
    for word in (*left[:1], *right[:1]):
        is_planned = word.has("future", "command") and fact.kind in _STATES and not word.has("neutral")
        is_tenant = fact.id == "rented_out" and word.has("person")
        is_odd = (_is_odd_thing(word) and not is_tenant) or _is_odd(word, "adjective")
        if is_planned or is_odd or word.has("neighbour"):
            yield word
    # After «есть сигнализация» the rest is a new thought, unless it opens with the fact's own verb.
    following = [x for x in right[:1] if not x.has("own")] if "with" in fact.lead else right
    yield from (
        x for x in left if x.has("neighbour", "outsider") and (x.has("placed") or not x.has("oblique"))
    )
    for word in (*left, *takewhile(lambda x: "insure" not in x.lead, following)):
        is_unsure = word.has("hedge", "event") and not _is_idle(word)
        if is_unsure or _is_odd(word, "verb") or (word.negated and word.has("verb")):
            yield word
    if left and left[0].has("person") and left[0].has("placed") and not fact.links:  # «у брата сигнализация»
        yield left[0]


def _owners_of(
    fact: PhrasePart, left: list[PhrasePart], right: list[PhrasePart], beside: list[str]
) -> Iterator[PhrasePart]:
    """Yield the words that it may belong to and not to the home: «крыша деревянная», «охрана в подъезде»."""
    nearest = [*left[:1], *(x for x in right[:1] if not x.links & {"and", "add", "with"})]
    things = [x for x in nearest if x.has("thing") and not x.has("harmless")]
    if fact.kind == "walls":
        if "object" not in beside:
            yield from (*things, *(x for x in left if x.has("person") and not x.has("placed")))
    elif fact.kind == "risk":
        if not fact.links & {"from", "only", "add", "stress"}:
            yield from (x for x in nearest if x.has("thing") and not x.has("neutral"))
    elif "noun" not in fact.tags:
        yield from (x for x in things if x.has("placed") and not x.has("room"))
        if "in" in fact.links:
            yield from left[:1]


def _afterthought(row: list[PhrasePart], index: int, fact: PhrasePart) -> Iterator[PhrasePart]:
    """Yield the verbs of a next clause that has no subject but the fact: «сигнализация, правда барахлит»."""
    clause = list(takewhile(lambda x: x.clause == row[index].clause, islice(row, index, None)))
    if not clause or clause[0].clause == fact.clause:
        return
    if clause[0].lead & {"sentence", "break"} and any(x.has("past", "command") for x in clause):
        return
    if all(x.kind == "word" and (x.has("placed") or not x.has("thing", "person")) for x in clause):
        yield from (x for x in clause if _is_odd(x, "verb", "adjective") and not x.has("own", "event"))
        yield from (x for x in clause if x.negated)


def _terms_and_materials(row: list[PhrasePart]) -> Iterator[PhrasePart]:
    """Yield the words that may be a term or walls: «5 млн на выходные», «дом из ракушечника»."""
    has_begun = False
    has_term = _has_term(row)
    for index, part in enumerate(row):
        has_begun |= part.kind in (*_OBJECTS, "amount")
        if not (part.has("period", "thing") and (has_begun or "insure" in part.lead)):
            continue
        run = [x for x in row[max(index - 2, 0) : index + 3] if x.clause == part.clause and x is not part]
        is_told = any(x.has("verb") and not x.has("thing", "period", "neutral") for x in run)
        is_told |= "plan" in part.lead and any(x.has("person", "under_renovation") for x in run)
        is_reason = has_term and not part.lead & {"with", "from"}  # «на время отпуска, на 14 дней»
        if part.has("period") and not (is_told or part.negated or "in" in part.lead or is_reason):
            yield part
        elif "of" in part.lead and part.has("thing") and not part.has("harmless", "feature", "person"):
            yield from [part] if any(x.id == "house" for x in row[max(index - 3, 0) : index]) else []


def _may_be_listed(word: PhrasePart) -> bool:
    return _may_be_insured(word) or (word.kind == "word" and "from" in word.lead)


def _request_start(row: list[PhrasePart]) -> int:
    """Return where the sentence with the first sum starts, if it names the sum's object itself."""
    first = next((n for n, x in enumerate(row) if x.kind == "amount"), 0)
    start = next((n for n in range(first, 0, -1) if "sentence" in row[n].lead), 0)
    is_own = any(x.kind in _OBJECTS for x in row[start:first]) and not row[start].lead & {"and", "add"}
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
            things = (x for x in clause if _is_odd_thing(x) and not x.has("person"))
            yield from (x for x in things if is_list or x.lead & _ASKING)
