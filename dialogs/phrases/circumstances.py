"""Facts and floors."""

from bisect import insort
from dataclasses import replace
from datetime import date
from decimal import Decimal

from dialogs.answers import Answers
from dialogs.phrases.parts import Phrase, PhrasePart
from dialogs.phrases.places import ESTATES
from dialogs.phrases.walls import BUILDING_OF, PREMISES

BUILT_YEAR = "built_year"

_FLOOR = "first_or_top_floor"
_OF_OWNER = ("flat", "structure", "house", "premises", "lost_rent")
_NEW_YEARS, _OLD_YEARS = 2, 25  # what `new_build` and `old_utilities` mean


def resolve_building_age(phrase: Phrase, today: date) -> None:
    """Take a year of building as an answer, and where it may be one, as `new_build` or a remark."""
    for part in phrase.of("built"):
        age = today.year - part.numbers[0]
        if age < 0:
            phrase.reject("answer-future", part)
            continue
        insort(
            phrase.replies,
            replace(part, reply=(BUILT_YEAR, str(int(part.numbers[0])))),
            key=lambda x: x.start,
        )
        part.kind = "fact"
        if age >= _OLD_YEARS:  # pipes that were never changed are as old
            for pipes in (x for x in phrase.parts if x.tags.get("unclear") == "old-building"):
                pipes.tags = {}
        if age < _NEW_YEARS:
            part.id = "new_build"
        elif part.id == "stated":  # it answers the question, and is no hint about the pipes
            phrase.drop(part)
        elif age <= _NEW_YEARS:
            part.id, part.tags = "new_build", {"unclear": "new-building"}
        elif age >= _OLD_YEARS and all(x.id != "old_utilities" for x in phrase.parts):
            phrase.remark("old-building", part)
        else:
            phrase.drop(part)


def read_facts(phrase: Phrase, answers: Answers) -> Answers:
    """Return the answers with the facts that the phrase affirms or denies."""
    said: dict[str, dict[PhrasePart, bool]] = {}
    things = {x.clause for x in phrase.of("object") if not x.is_place}
    certain = {x.id for x in phrase.of("fact") if "unclear" not in x.tags}
    for part in phrase.of("fact"):
        if (
            part.id == _FLOOR and answers.place in ESTATES and "крыш" in phrase.typed(part)
        ):  # «коробка под крышей»
            phrase.skip(part)
        elif "unclear" in part.tags and not part.negated:
            # «в аренде, сдаю» settles it.
            is_tenant = "tenant" in part.tags or (part.id == "rented_out" and answers.place == "business")
            if is_tenant and _insures_no_building(answers):
                phrase.skip(part)
            elif (
                part.id == "rented_out"
                and not is_tenant
                and part.clause not in things
                and _insures_as_owner(answers)
            ):
                said.setdefault(part.id, {})[part] = True  # it is let, whoever speaks
            elif part.id not in certain:
                phrase.doubt(part.tags["unclear"], part)
        elif part.negated and "absent" in part.tags:
            phrase.doubt("negation", part)
        else:
            said.setdefault(part.id, {})[part] = not (part.negated or "absent" in part.tags)
    if answers.place not in ESTATES:
        for part in phrase.of("floor"):
            if (holds := _is_first_or_top(phrase, part, answers.place)) is not None:
                said.setdefault(_FLOOR, {})[part] = holds
    for part in phrase.parts:
        if "fact" in part.tags and part.tags["fact"] not in said:
            answers = answers.with_fact(part.tags["fact"], True)
    for fact, claims in said.items():
        denied = [x for x, holds in claims.items() if not holds]
        affirmed = [x for x, holds in claims.items() if holds]
        # Several things make one fact: «печка, без газа» still has an open fire.
        clash = [x for x in denied if "sort" not in x.tags or any(x.tags == y.tags for y in affirmed)]
        if affirmed and clash:
            phrase.doubt("contradiction", *affirmed, *clash)
        else:
            answers = answers.with_fact(fact, bool(affirmed))
    return answers


def _insures_as_owner(answers: Answers) -> bool:
    return any(x.kind in _OF_OWNER and x.sum_insured for x in answers.entries)


def _insures_no_building(answers: Answers) -> bool:
    buildings = {"flat", "structure", "house", "premises", *PREMISES, *BUILDING_OF.values()}
    return bool(answers.entries) and buildings.isdisjoint(x.kind for x in answers.entries)


def _is_first_or_top(phrase: Phrase, part: PhrasePart, place: str) -> bool | None:
    floor, *own = part.numbers
    heights = set(own) or {x.numbers[0] if x.numbers else Decimal(x.id) for x in phrase.of("height")}
    if part.negated and floor == 1 and not own:
        return False
    if part.negated or len(heights) > 1 or floor % 1 or any(floor > x for x in heights):
        phrase.doubt("floor", part)
    elif floor == 1 or heights:
        return floor == 1 or floor in heights
    elif place in ("flat", "") and not part.reply and not any(x.id == _FLOOR for x in phrase.of("fact")):
        phrase.doubt("floor", part)
    return None
