"""What the rest of a phrase tells about a number: its unit, or that it is not the sum to insure."""

import re
from decimal import Decimal

from dialogs.phrases.parts import EDGE, Phrase, PhrasePart
from dialogs.phrases.result import Correction
from dialogs.reading.amounts import MAX_AMOUNT
from pricing import vocabulary as v

_HOMES = ("flat", "house", "premises", "structure")
# A home's contents or liability of «500» is in thousands, but «5» may be either.
_LEAST_IN_THOUSANDS = 50_000
# Less than this for a whole home is more likely what the client would pay for the policy.
_LEAST_FOR_HOME = 100_000
_MOST_FRACTIONAL = 10_000
_LEAST_NO_RENT = 10**6
_ROOMS = re.compile(r"([1-4]) ?-?(?:кк?|k)\b", re.IGNORECASE)
# Five millions alone would be «пять миллионов».
_TENTHS = re.compile(r" и (?:пять|шесть|семь|восемь|девять) (?:миллиона|ляма)", re.IGNORECASE)
_HUNDREDS = re.compile(r" (?:сто|двести|триста|четыреста|[а-я]{3,6}ьсот)(?: пятьдесят)?", re.IGNORECASE)
ROOM_OPTIONS = {1: "one", 2: "two", 3: "three"}


def rooms_reply(count: int, part: PhrasePart) -> PhrasePart:
    """Return the answer about rooms that this part implies."""
    return implied_reply("rooms", ROOM_OPTIONS.get(count, "four_or_more"), part)


def implied_reply(question: str, answer: str, part: PhrasePart) -> PhrasePart:
    lead = part.lead & {"correction", "or"}
    return PhrasePart(
        "reply",
        "implied",
        start=part.start,
        end=part.end,
        clause=part.clause,
        lead=lead,
        reply=(question, answer),
    )


def read_rooms_shorthand(phrase: Phrase) -> None:
    """«2к 5 млн» opens with a two-room flat, and not with 2000 roubles."""
    amounts = phrase.of("amount")
    if len(amounts) < 2 or any(x.is_place for x in phrase.parts):
        return
    before, part, after = phrase.neighbours()[phrase.parts.index(amounts[0])]
    found = _ROOMS.match(phrase.text, part.start)
    if found and found.end() >= part.end and before.kind in ("edge", "word"):
        part.kind, part.id, part.tags, part.end = "object", "flat", {"place": "flat"}, found.end()
        part.numbers, part.problem = (), ""
        phrase.replies.insert(0, rooms_reply(int(found[1]), part))
        phrase.drop(*([after] if after.start < part.end else []))


def skip_purchase_prices(phrase: Phrase) -> None:
    """Skip what a thing was bought for, if the phrase goes on to say what to insure."""
    paid, is_bought, clause = [], False, -1
    for part in list(phrase.parts):
        if part.clause != clause or part.lead & {"insure", "sum"}:
            is_bought, clause = False, part.clause
        is_bought |= "bought" in part.lead
        if part.kind == "amount" and "price" in part.lead and (is_bought or "before_bought" in part.lead):
            paid.append(part)
    for price in paid:
        later = [
            x for x in phrase.of("object", "either", "amount") if x.start > price.start and x not in paid
        ]
        if not any(x.kind == "amount" for x in later) or later[0].lead & {"and", "add"}:
            continue
        if later[0].lead & {"insure", "sum", "only", "before_insure"}:
            _scale_like(phrase, later[0], price)
            phrase.skip(price)
        elif "wish" in later[0].lead:
            phrase.reject("purchase", price)


def join_spoken_sums(phrase: Phrase) -> None:
    """Read «два и шесть миллиона» as 2,6 млн, and «дом четыре двести» as 4,2 млн."""
    noun = EDGE
    for whole, rest, after in phrase.neighbours():
        noun = rest if rest.kind in ("object", "either") else noun
        if not (whole.problem == "no-unit" and rest.kind == "amount" and rest.numbers and whole.numbers):
            continue
        if whole.numbers[0] >= _LEAST_FOR_HOME or whole.numbers[0] % 1000:
            continue
        if _TENTHS.fullmatch(phrase.text, whole.end, rest.end) and not rest.problem:
            tail = rest.numbers[0] // 10
        elif (
            noun.is_place
            and after.kind not in ("object", "either")
            and _HUNDREDS.fullmatch(phrase.text, whole.end, rest.end)
        ):
            tail = rest.numbers[0]
        else:
            continue
        whole.end = rest.end
        _correct_amount(phrase, whole, whole.numbers[0] * 1000 + tail)
        phrase.drop(rest)


def repeat_sums(phrase: Phrase) -> None:
    """Read «отделка 1 млн и столько же ответственность»."""
    amounts = phrase.of("amount")
    for before, part, after in phrase.neighbours():
        if part.kind != "ditto":
            continue
        earlier = [x for x in amounts if x.start < part.start]
        has_object = any(x.kind in ("object", "either") and x.clause == part.clause for x in (before, after))
        if has_object and len(earlier) == 1 and not earlier[0].problem:
            part.kind, part.id = "amount", ""
            _correct_amount(phrase, part, earlier[0].numbers[0])
        else:
            part.kind, part.id = "doubt", "unknown"


def apply_shared_unit(phrase: Phrase) -> None:
    """Give the bare numbers the unit that is named apart from them: «дом 4,6, баня 0,7, всё в млн»."""
    units = [(before, x) for before, x, _ in phrase.neighbours() if x.kind == "unit"]
    for before, unit in units:
        amounts = [x for x in phrase.of("amount") if x is before or "last" not in unit.tags]
        bare = [x for x in amounts if x.is_bare_number and x.numbers]
        # «всё в тыс» leaves it open whether «12000» is in thousands too.
        is_unclear = any(not x.problem and phrase.typed(x)[-1].isdigit() for x in amounts)
        if len(units) > 1 or is_unclear or not bare:
            phrase.reject("unknown", unit)
            continue
        for part in bare:
            typed = part.numbers[0] if part.id == "bare" else part.numbers[0] / 1000
            if (amount := typed * int(unit.id)) <= MAX_AMOUNT and not amount % 1:
                part.id = ""
                _correct_amount(phrase, part, Decimal(int(amount)))
        phrase.drop(unit)


def take_unit_of(phrase: Phrase, last: PhrasePart, earlier: list[PhrasePart]) -> bool:
    """Read «500/300/200 тыс» as all in thousands. Return whether every sum is now certain."""
    bare = [x for x in earlier if x.problem]
    if last.problem or any(x.problem != "no-unit" for x in bare):
        return False
    # In «5/300/200 тыс» the first is more likely in millions.
    if bare and not all(_LEAST_IN_THOUSANDS <= x.numbers[0] < 10**6 for x in (*bare, last)):
        return False
    for part in bare:
        _correct_amount(phrase, part, part.numbers[0])
    return True


def drop_idle_labels(phrase: Phrase) -> None:
    """«сколько это стоит» and «решётки стоят» announce no value."""
    amounts = phrase.of("amount")
    last_sums = {x.clause: x.start for x in amounts}
    phrase.drop(
        *(
            part
            for before, part, _ in phrase.neighbours()
            if part.kind == "value"
            and last_sums.get(part.clause, -1) < part.start
            and (before.kind != "amount" or before.clause != part.clause or len(amounts) == 1)
        )
    )


def settle_units(phrase: Phrase, place: str) -> None:
    """Give its unit to a bare number where only one makes sense: «кв 5 млн, го 500», «1млн800»."""
    has_unit = any(not x.problem for x in phrase.of("amount"))
    in_millions = any(
        not x.problem and (x.numbers[0] >= 10**6 or phrase.typed(x).endswith("млн"))
        for x in phrase.of("amount")
    )
    noun = earlier = EDGE
    is_valued = False
    for before, part, after in phrase.neighbours():
        if part.kind == "object":
            noun, earlier = part, EDGE
        if part.kind != "amount":
            continue
        if noun is EDGE and after.is_place and part.touches(after):  # «5 тысяч за квартиру»
            noun = after
        is_last = after.kind != "doubt" or after.clause != part.clause
        is_own = before is noun or (before.kind == "walls" and noun.clause == part.clause and earlier is EDGE)
        if part.id == "tail" and is_last:
            part.id = "compound"
            _correct_amount(phrase, part, part.numbers[0])
        elif (
            part.is_bare_number
            and earlier is not EDGE
            and (part.lead & {"insure", "sum"} or (is_valued and "for" in part.lead))
        ):
            _scale_like(phrase, part, earlier)
        elif part.problem == "no-unit" and is_own and has_unit and is_last and place != "business":
            if noun.id not in _HOMES and part.numbers[0] >= _LEAST_IN_THOUSANDS and noun.touches(part):
                _correct_amount(phrase, part, part.numbers[0])
            elif in_millions and part.numbers[0] % 1000 and part.numbers[0] < _MOST_FRACTIONAL:
                _correct_amount(phrase, part, part.numbers[-1])  # «отделка 1,2» is no 1200 roubles
        elif (
            noun.is_place and noun.id in v.PROPERTY and not part.problem and part.numbers[0] < _LEAST_FOR_HOME
        ):
            part.problem, part.numbers = "premium", ()
        if noun.is_place and not part.problem and _is_rent(phrase, part):
            part.problem, part.numbers = "rent", ()
        earlier, is_valued = part, before.kind == "value"


def _is_rent(phrase: Phrase, amount: PhrasePart) -> bool:
    """«сдаю за 120 тысяч» is the rent."""
    lets = any(x.id == "rented_out" and x.clause == amount.clause and not x.negated for x in phrase.parts)
    return (
        lets and "price" in amount.lead and "insure" not in amount.lead and amount.numbers[0] < _LEAST_NO_RENT
    )


def _scale_like(phrase: Phrase, part: PhrasePart, worth: PhrasePart) -> None:
    """«стоит 9 млн, застраховать на 6» is in millions too."""
    if part.problem == "no-unit" and not worth.problem:
        fitting = [x for x in part.numbers if worth.numbers[0] / 10 <= x <= worth.numbers[0]]
        if fitting:
            _correct_amount(phrase, part, fitting[0])


def _correct_amount(phrase: Phrase, part: PhrasePart, amount: Decimal) -> None:
    part.numbers, part.problem = (amount,), ""
    phrase.corrections.append(Correction(phrase.typed(part), f"{amount:,f}".replace(",", "\u00a0")))
