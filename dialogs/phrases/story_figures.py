"""Finds the figures that date or measure something in a story, and are neither a sum nor the term."""

import re
from decimal import Decimal
from itertools import takewhile

from dialogs.phrases.parts import EDGE, Phrase, PhrasePart
from dialogs.phrases.surroundings import WANTED, words_beside
from dialogs.phrases.word_classes import is_finite_verb, is_genitive

_ALREADY = re.compile(r"\bуже\s+(?:(?:почти|около|примерно|где-то)\s+)?$", re.IGNORECASE)
_AGED = re.compile(
    r"\b(?:котор(?:ой|ому|ым)|ему|ей|им|дому|домику|даче|квартире|зданию)\s+(?:уже\s+)?$", re.IGNORECASE
)
# «8 месяцев мучились», but not «полгода хватило бы»
_SPENT = re.compile(r" \w+л(?:и|а|ись|ась|ся)?\b(?! бы)", re.IGNORECASE)
_LAST_TIME = re.compile(r"\b(?:прошл|раньше|тогда)[\w ]*$", re.IGNORECASE)
_YEARS = re.compile(r"\b(?:лет|год|года)\b", re.IGNORECASE)
_ON_STREET = re.compile(
    r" (?:на|по) (?:ул|улице|проспект[еу]|бульвар[еу])\b|,? (?:корпус|корп\.?|подъезд) \d", re.IGNORECASE
)
_COUNTED = ("appliances", "furniture", "equipment", "machinery", "valuables")
_MOST_COUNTED = 30
_MASS_NOUN = re.compile("техн|меб|обор|ценн|электрон", re.IGNORECASE)
_MOST_PAID = 500_000  # more may be what a home cost
_LEAST_TIMES_INCOME = 3
_NEW_MONTHS = 24
_LONGEST_AGE = 2  # digits
_PAST_YEAR = re.compile(r"19\d\d|20[0-2]\d")
# However long these have held, they hold.
_LASTING = ("vacant", "rented_out", "seasonal", "under_renovation", "alarm", "guard")
_HELD = ("rented_out", "under_renovation")


def _lengths_of_time(phrase: Phrase) -> list[PhrasePart]:
    """«живём тут 10 лет» and «два года назад» are no term."""
    told, last = [], EDGE
    summed = {x.clause for x in phrase.of("amount")}
    is_stated = any(
        x.lead & {"term", "insure"} or ("for" in x.lead and x.clause in summed) for x in phrase.of("term")
    )
    for _, part, after in phrase.neighbours():
        if part.kind == "term" and not part.lead & {"term", "insure"}:
            is_near = last.clause == part.clause and "for" not in part.lead
            is_age = is_near and last.has("person") and last.has("oblique")
            is_day = part.problem == "one-date" and not part.links
            is_occasion = is_day and (last.has("verb") or after.has("verb") or phrase.typed(part).isalpha())
            is_occasion |= "each" in part.lead and part.id == "counted" and _is_length(part)  # «по 2 месяца»
            is_told = last.has("verb") and last.clause == part.clause
            is_occasion |= "bought" in part.lead and phrase.follows(_LAST_TIME, part)
            is_occasion |= is_stated and is_told and part.clause not in summed
            # «сколько выйдет в год?» asks for the price.
            is_occasion |= "in" in part.lead and part.id != "counted" and part.clause not in summed
            is_spent = is_near and (
                last.has("lasting", "time") or (last.has("past") and not last.has("thing", "neutral"))
            )
            is_occasion |= (
                not part.links and after.has("past") and _SPENT.match(phrase.text, part.end) is not None
            )
            if after.has("ago") or is_age or is_occasion or is_spent:
                told += [part, last] if is_age or is_spent else [part]
        is_where = part.has("plain", "name", "placed") or (part.has("harmless") and part.lead & {"in", "for"})
        last = last if is_where and not part.has("time", "verb") else part
    return told


def _repeated_terms(phrase: Phrase) -> list[PhrasePart]:
    """In «уезжаем на 3 месяца, страховка нужна на эти 3 месяца» the second is the term."""
    insured = {x.clause for x in phrase.parts if "insure" in x.lead}
    stated = {x.term for x in phrase.of("term") if x.term and x.clause in insured}
    return [x for x in phrase.of("term") if x.term in stated and x.clause not in insured]


def _is_length(part: PhrasePart) -> bool:
    return part.term is not None and not part.term.start


def _ages(phrase: Phrase) -> list[PhrasePart]:
    """«стиралка, которой 12 лет» and «пустует уже второй месяц» tell how long something has been."""
    told, last = list[PhrasePart](), EDGE
    for before, part, _ in phrase.neighbours():
        if part.kind == "term" and not part.lead & {"term", "insure", "for", "before_wish"}:
            first = before if before.has("ordinal") and before.clause == part.clause else part
            is_long = part.term is None or bool(part.term.months)
            is_own = last.id in _LASTING or (
                before.clause == part.clause and (before.is_place or before.has("lasting", "dealing"))
            )
            if is_long and is_own and phrase.follows(_ALREADY, first):
                told += dict.fromkeys((first, part))
            elif last.kind != "fact" and phrase.follows(_AGED, part) and _is_old(phrase, part):
                told.append(part)
        last = last if part.kind == "word" else part
    return told


def _is_old(phrase: Phrase, age: PhrasePart) -> bool:
    """Return whether it is more years than a new building has."""
    return bool(_YEARS.search(phrase.typed(age))) and (
        age.term is None or (age.term.months or 0) > _NEW_MONTHS
    )


def _years(phrase: Phrase) -> list[PhrasePart]:
    """«въехали в 2019» and «живём с 1998» name no sum."""
    return [
        part
        for before, part, _ in phrase.neighbours()
        if part.is_bare_number
        and part.lead & {"in", "with"}
        and _PAST_YEAR.fullmatch(phrase.typed(part))
        and before.kind in ("word", "object", "edge")
        and (before.kind != "object" or part.lead & {"bought"} or before.lead & {"bought"})
    ]


def _door_numbers(phrase: Phrase) -> list[PhrasePart]:
    """In «Ленина 15, кв 42» the number is the flat's own, if the phrase has a sum besides."""
    if all(x.problem for x in phrase.of("amount")):
        return []
    return [
        after
        for before, part, after in phrase.neighbours()
        if part.id == "flat"
        and after.is_bare_number
        and (
            (before.has("name", "street") and phrase.text[before.end - 1].isdigit())
            or _ON_STREET.match(phrase.text, after.end)
        )
        and phrase.typed(after).isdigit()
    ]


def _counts(phrase: Phrase) -> list[PhrasePart]:
    """«два телевизора» is one item, unless each has the sum."""
    if any("each" in x.lead for x in phrase.of("amount")):
        return []
    return [
        part
        for before, part, after in phrase.neighbours()
        if part.is_bare_number
        and part.numbers
        and part.numbers[0] <= _MOST_COUNTED * 1000
        and (before.kind != "object" or before.clause != part.clause or part.links)
        and after.id in _COUNTED
        and after.clause == part.clause
        and not after.links
        and is_genitive(phrase.typed(after).split()[-1])
        and not _MASS_NOUN.match(phrase.typed(after))
    ]


def _payments(phrase: Phrase) -> list[PhrasePart]:
    """«залили соседей, заплатили 80 тысяч» is no sum insured, if the phrase has a greater one."""
    sums = [x.numbers[0] for x in phrase.of("amount") if not x.problem]
    if len(sums) < 2 or not any(x.has("paying") for x in phrase.parts):
        return []
    things = {x.clause for x in phrase.of("object", "either", "deductible") if not x.is_place}
    told, limit = [], min(max(sums), Decimal(_MOST_PAID))
    for index, part in enumerate(phrase.parts):
        if part.has("paying") and part.has("past") and not part.negated and part.clause not in things:
            run = takewhile(lambda x: not x.links & WANTED, words_beside(phrase.parts, index, "amount"))
            paid = [x for x in run if x.kind == "amount" and x.start > part.start]
            if len(paid) == 1 and not paid[0].problem and paid[0].numbers[0] < limit:
                told += [part, *paid]
    return told


def _incomes(phrase: Phrase) -> list[PhrasePart]:
    """«пенсия 19 тысяч» and «сдаю за 22 тысячи в месяц» are no sum insured, beside a far greater one."""
    most = max((x.numbers[0] for x in phrase.of("amount") if not x.problem), default=0)
    told = []
    for before, part, after in phrase.neighbours():
        if part.kind != "amount" or part.problem or part.lead & {*WANTED, "sum"} - {"before_wish"}:
            continue
        if before.clause != part.clause or part.numbers[0] * _LEAST_TIMES_INCOME > most:
            continue
        is_rent = before.id == "rented_out" and bool(part.lead & {"price", "each"})
        if is_rent or before.has("income"):
            told += [part] if is_rent else [before, part]
            told += [after] if after.kind == "term" and "in" in after.lead and part.touches(after) else []
    return told


def _lengths_of_facts(phrase: Phrase) -> list[PhrasePart]:
    """«сдаю два года» and «квартиранты живут третий год» tell how long a fact has held.

    After the sum, as in «кв 5 млн сдаётся 6 мес», it may still be the term.
    """
    first_sum = next((x.start for x in phrase.of("amount")), 0)
    told = []
    for before, part, after in phrase.neighbours():
        if part.kind != "term" or part.links or (part.term and part.term.start):
            continue
        if before.has("ordinal") and before.touches(part) and not before.links:
            told += [before, part]
        elif part.start < first_sum and any(
            x.id in _HELD and x.clause == part.clause and is_finite_verb(phrase.typed(x).split()[0])
            for x in (before, after)
        ):
            told.append(part)
    return told


def _interest_rates(phrase: Phrase) -> list[PhrasePart]:
    """«ипотека под 18%» is no deductible."""
    return [
        part
        for before, part, _ in phrase.neighbours()
        if part.kind == "percent"
        and before.id == "mortgage"
        and before.clause == part.clause
        and "with" in part.lead
    ]


def _opening_numbers(phrase: Phrase) -> list[PhrasePart]:
    """«I'm Mark, 42. Flat 10m» has a small number before anything that could own it."""
    first = next(iter(phrase.of("object", "either", "deductible", "value")), EDGE)
    if all(x.problem for x in phrase.of("amount")):
        return []
    return [
        part
        for before, part, after in phrase.neighbours()
        if part.is_bare_number
        and part.clause < first.clause
        and not part.lead & {*WANTED, "for", "sum"}
        and before.kind in ("word", "edge")
        and (after.kind == "word" or after.clause != part.clause)
        and len(phrase.typed(part)) <= _LONGEST_AGE
    ]


def _spans_of_life(phrase: Phrase) -> list[PhrasePart]:
    """«11 лет на рынке» is longer than any policy, and «3 года в браке» is spent somewhere."""
    priced = {x.clause for x in phrase.parts if x.kind not in ("word", "term") or x.lead & {"insure", "term"}}
    return [
        part
        for before, part, after in phrase.neighbours()
        if part.kind == "term"
        and part.clause not in priced
        and "for" not in part.lead
        and _YEARS.search(phrase.typed(part))
        and before.kind not in ("fact", "no_claims")
        and (
            (after.has("placed") and after.clause == part.clause)
            or (
                part.problem == "term"
                and (part.clause in (before.clause, after.clause) or _is_in_talk(phrase, part))
            )
        )
    ]


def _is_in_talk(phrase: Phrase, age: PhrasePart) -> bool:
    """«живу одна, 78 лет» has nothing but talk before the age."""
    earlier = phrase.parts[: phrase.parts.index(age)]
    is_personal = any(x.has("person", "own") for x in earlier)
    return is_personal and all(x.kind == "word" and not x.has("thing", "trade") for x in earlier)


FINDERS = (
    _counts,
    _payments,
    _incomes,
    _door_numbers,
    _opening_numbers,
    _lengths_of_time,
    _lengths_of_facts,
    _interest_rates,
    _spans_of_life,
    _repeated_terms,
    _ages,
    _years,
)
