"""A speaker's second thoughts: «шесть миллионов ой нет семь», «не 5 млн, а 6»."""

import re
from decimal import Decimal
from itertools import pairwise

from dialogs.phrases.parts import EDGE, FIGURES, Phrase, PhrasePart
from dialogs.phrases.result import Correction
from pricing.term import Term

_REPLACEABLE = ("amount", "term", "percent", "walls", "floor", "claim_free", "object")
_JOINING = {"and", "add", "or"}
_NOT = re.compile(r"\bне\s+$", re.IGNORECASE)
_INTENDED = re.compile(r"\b(?:хотел|думал|планировал|собирал|сначала|сперва)\w*\b(?! бы)", re.IGNORECASE)
_SETTLED = re.compile(
    r"\b(?:давай|пусть|тогда|теперь|реши|передума|таки)\w*"
    r"(?:,? (?:на|будет|лучше|уж|уже|хочу|все|всё|же))*\s+$",
    re.IGNORECASE,
)
# A bare number takes the unit of the sum that it replaces, if the two are then this close.
_MOST_TIMES_APART = 5
# A bare «десять», read as millions.
_MOST_PERCENT_AS_SUM = 10 * 10**6


def apply_self_corrections(phrase: Phrase) -> None:
    """Drop what the speaker took back. Where it is unclear what that is, record a doubt."""
    _drop_denied(phrase)
    row, marks = [], frozenset[str]()
    for part in phrase.parts:
        if part.kind != "word":
            part.lead, marks = part.lead | marks, frozenset()
            row.append(part)
        elif "surely" in part.lead and ("slight" not in part.lead or part.has("plain")):
            marks = part.lead & {"correction", "surely"}
    kept: list[PhrasePart] = []
    gone: list[PhrasePart] = []
    for part, after in zip(row, [*row[1:], EDGE], strict=False):
        if part in gone:
            continue
        if wrong := _renamed(phrase, kept, part, after):
            phrase.corrections.append(_correction(phrase, wrong, after))
            wrong.id, wrong.tags = after.id, after.tags
            gone += [part, after]
            continue
        is_marked = "correction" in part.lead and not part.lead & _JOINING
        # «хотя в договоре 12» tells of another figure, and takes nothing back.
        is_marked &= not (part.kind == "amount" and "in" in part.lead and "surely" not in part.lead)
        # A bare «нет» corrects only between two figures.
        is_denied = len(kept) > 1 and kept[-1].kind == "not" and kept[-1].id == "either"
        if is_denied and (
            _is_figure_again(kept[-2], kept[-1], part) or _earlier_sum(kept, part, after) is kept[-2]
        ):
            gone.append(kept.pop())
            is_marked = True
        if len(kept) > 1 and (kept[-1].kind, part.kind) == ("amount", "amount") and "surely" not in part.lead:
            # «стоит 9 млн, лучше на 6 млн» keeps the value.
            is_marked = (is_marked or _is_new_wish(phrase, kept[-1], part, after)) and not (
                kept[-2].kind == "value" and "for" in part.lead
            )
        is_marked |= bool(kept) and _is_said_again(phrase, kept[-1], part, after)
        if is_marked and kept and (old := _earlier_sum(kept, part, after)):
            _replace(phrase, old, after)
            old.id, old.numbers, old.problem = after.id, after.numbers, after.problem
            gone += [part, after]
            continue
        if is_marked and len(kept) == 1 and _is_restart(kept[0], part, after):
            phrase.corrections.append(_correction(phrase, kept[0], after))
            gone.append(kept.pop())
        if is_marked and kept:
            _count_like(kept[-1], part)
        if is_marked and kept and _takes_back(kept[-1], part):
            _replace(phrase, kept[-1], part)
            gone.append(kept.pop())
        elif is_marked and kept and "surely" in part.lead:
            phrase.doubt("correction", kept[-1], part)
        kept.append(part)
    if kept and (marks or phrase.ends_corrected):
        phrase.reject("correction", kept[-1])
    phrase.drop(*gone)
    for old, new in pairwise(phrase.replies):
        if "correction" in new.lead and old.question == new.question:
            phrase.replies = [x for x in phrase.replies if x is not old]
            phrase.corrections += [] if new.id == "implied" else [_correction(phrase, old, new)]


def _renamed(
    phrase: Phrase, kept: list[PhrasePart], part: PhrasePart, after: PhrasePart
) -> PhrasePart | None:
    """Return the object that is replaced in «мебель в квартире, ой не мебель, а техника»."""
    if "correction" not in part.lead or "but" not in after.lead or not phrase.follows(_NOT, part):
        return None
    same = [x for x in kept if x.kind == part.kind == after.kind == "object" and x.object == part.object]
    return same[0] if len(same) == 1 and part.is_place == after.is_place else None


def _is_new_wish(phrase: Phrase, old: PhrasePart, new: PhrasePart, after: PhrasePart) -> bool:
    """«хотела на 4 млн, но давайте на 6 млн»."""
    has_object = after.kind in ("object", "either") and after.clause == new.clause
    if has_object or new.lead & _JOINING or not phrase.follows(_SETTLED, new):
        return False
    is_close = any(_are_close(x, y) for x in new.numbers for y in old.numbers)
    return is_close and phrase.follows(_INTENDED, old)


def _are_close(one: Decimal, other: Decimal) -> bool:
    return max(one / other, other / one) <= _MOST_TIMES_APART


def _is_restart(old: PhrasePart, noun: PhrasePart, new: PhrasePart) -> bool:
    """In «думала на 4 млн, нет, давайте квартиру на 5,5 млн» the first sum had no object."""
    is_sure = "surely" in noun.lead and not new.problem and noun.touches(new)
    return is_sure and (old.kind, noun.kind, new.kind) == ("amount", "object", "amount")


def _is_said_again(phrase: Phrase, old: PhrasePart, new: PhrasePart, after: PhrasePart) -> bool:
    """«два девятьсот, ну два миллиона девятьсот тысяч» says one sum twice."""
    if (
        (old.kind, new.kind) != ("amount", "amount")
        or new.problem
        or new.lead & {*_JOINING, "of", "insure", "sum"}
    ):
        return False
    if after.kind in ("object", "either") or any(old.end <= x.start < new.start for x in phrase.parts):
        return False
    is_restart = old.is_bare_number and phrase.typed(old) == phrase.typed(new).split()[0]
    return is_restart or new.numbers[0] in old.numbers


def _is_figure_again(old: PhrasePart, no: PhrasePart, new: PhrasePart) -> bool:
    is_figure = (old.kind == new.kind and old.kind in FIGURES) or _lacks_percent_sign(old, new)
    return is_figure and no.id == "either" and not (no.lead | new.lead) & _JOINING


def _lacks_percent_sign(old: PhrasePart, new: PhrasePart) -> bool:
    """«два, нет, три процента» names the unit once."""
    return (
        new.kind == "percent"
        and old.problem == "no-unit"
        and max(old.numbers, default=0) <= _MOST_PERCENT_AS_SUM
    )


def _drop_denied(phrase: Phrase) -> None:
    """Read «не 5 млн, а 6» and «6 млн, а не 5»."""
    row, gone = [EDGE, *phrase.parts, EDGE, EDGE], []
    for before, no, old, after in zip(row, row[1:], row[2:], row[3:], strict=False):
        if (
            no.kind != "not"
            or not (old.kind in FIGURES or old.kind == "walls" or old.is_place)
            or "list" in no.tags
        ):
            continue
        new = (
            after if after.kind == old.kind and "but" in after.lead else before if "but" in no.lead else EDGE
        )
        if new.kind == old.kind and no.id != "either" and new.is_place == old.is_place:
            old.lead |= no.lead
            _replace(phrase, old, new)
            gone += [no, old]
            # «дом, то есть не дом, а квартира»
            gone += [before] if new is after and before.is_place and before.tags == old.tags else []
    phrase.drop(*gone)


def _earlier_sum(kept: list[PhrasePart], part: PhrasePart, after: PhrasePart) -> PhrasePart | None:
    """Return the sum that an object had, if the object is named again with another."""
    if (part.kind, after.kind) != ("object", "amount"):
        return None
    same = [x for noun, x in pairwise(kept) if noun.kind == "object" and noun.object == part.object]
    return same[0] if len(same) == 1 and same[0].kind == "amount" else None


def _count_like(old: PhrasePart, new: PhrasePart) -> None:
    """In «на шесть месяцев, нет, на девять» the number counts months too."""
    is_months = old.term is not None and not old.term.start and 1 < (old.term.months or 0) < 12
    if is_months and new.problem == "no-unit" and new.numbers and "for" in new.lead:
        count = new.numbers[0] / 1000
        if count in range(1, 13):
            new.kind, new.id, new.problem, new.numbers = "term", "counted", "", ()
            new.term = Term(months=int(count))


def _takes_back(old: PhrasePart, new: PhrasePart) -> bool:
    if _lacks_percent_sign(old, new):
        return True
    if all(x.kind == "floor" or x.id == "first_or_top_floor" for x in (old, new)):
        return True
    if "block" in old.tags and new.id == "flat" and not old.links and old.clause == new.clause:
        return True  # «дом то есть квартира»
    is_alike = old.kind == new.kind and new.kind in _REPLACEABLE and old.is_place == new.is_place
    return is_alike and (
        new.kind != "object" or "surely" in new.lead or (old.id == new.id and not old.is_place)
    )


def _replace(phrase: Phrase, old: PhrasePart, new: PhrasePart) -> None:
    if new.is_bare_number and old.numbers and not old.problem:
        close = [x for x in new.numbers if _are_close(x, old.numbers[0])]
        if len(close) == 1:
            new.numbers, new.problem = tuple(close), ""
    phrase.corrections.append(_correction(phrase, old, new))
    if old.start < new.start and not any(old.end <= x.start < new.start for x in phrase.of("object")):
        new.lead = old.lead
        # It takes the old one's place in the sentence.
        moved = new.clause
        for part in phrase.parts:
            part.clause = old.clause if part.clause == moved else part.clause


def _correction(phrase: Phrase, old: PhrasePart, new: PhrasePart) -> Correction:
    return Correction(phrase.typed(old), phrase.typed(new))
