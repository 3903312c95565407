"""Which parts a «без», «не» or «нет» covers."""

import re

from dialogs.phrases.parts import Phrase, PhrasePart
from pricing import vocabulary as v

_PROTECTION = frozenset(v.PROTECTION)
_DENIABLE = ("fact", "risk", "object", "first_risk", "floor", "deductible", "condition", "either", "near")
_AFFIRMING = {"with", "add", "only", "from"}
_GOVERNED = re.compile(
    r"\b(?:с|со|на|по|к|о|об|у|от|для)\s+(?:\w+(?:ой|ей|ую|ым|ими|ыми)\s+)?$", re.IGNORECASE
)


def negate(phrase: Phrase) -> None:
    """Mark the negated parts. Where it is unclear which they are, turn them into a doubt."""
    row = phrase.neighbours()
    for index, (before, part, after) in enumerate(row):
        if part.kind != "not":
            continue
        left = (
            part.id != "before" and _deniable(before) and not before.negated and before.clause == part.clause
        )
        right = _deniable(after) and after.clause == part.clause and not after.lead & {"only", "and"}
        # «проблем с сигнализацией нет» denies the problems.
        if before.kind in ("fact", "condition") and "declining" not in part.tags:
            left = left and not phrase.follows(_GOVERNED, before)
        if left and right:
            if before.genitive or part.lead & {"colon", "dash"}:
                right = False
            elif after.genitive or part.id == "english":
                left = False
            elif "before_has" in after.lead:
                right = False
        if left and right:
            phrase.reject("negation", before, part, after)
        elif right:
            after.lead |= part.lead
            after.start = part.start
            _spread(phrase, [x[1] for x in row[index + 1 :]], part, forward=True)
        elif left:
            before.end = part.end
            _spread(phrase, [x[1] for x in row[index - 1 :: -1]], part, forward=False)
        elif not (part.id == "either" and before.negated and before.genitive):  # «ни охраны, ни чопа нет»
            beside = [after] if after.clause == part.clause else []
            if before.kind in ("fact", "risk") and (before.clause == part.clause or not beside):
                beside.append(before)
            phrase.reject("negation", part, *beside)
    phrase.drop(*phrase.of("not"))
    for before, part, _ in phrase.neighbours():
        # «сигнализации нет, охраны тоже»
        echoes = (part.genitive or "before_also" in part.lead) and not part.lead & {"with", "from", "only"}
        is_added = "add" in part.lead and "also" not in part.lead
        if before.negated and part.kind == before.kind and not is_added and not part.negated and echoes:
            if part.kind == "fact" and part.genitive and _ends_with_also(part):
                part.negated = True
            else:
                phrase.reject("negation", before, part)


def _ends_with_also(part: PhrasePart) -> bool:
    following = {x for x in part.lead if x.startswith("before_")}
    return following == {"before_add", "before_also", "before_stop"}


def _deniable(part: PhrasePart) -> bool:
    return part.kind in _DENIABLE and not part.is_place


def _protects(part: PhrasePart) -> bool:
    return part.id in _PROTECTION or "protection" in part.tags


def _spread(phrase: Phrase, row: list[PhrasePart], word: PhrasePart, *, forward: bool) -> None:
    """Negate the first part of the row, and those listed along with it."""
    row[0].negated = True
    for previous, part, further in zip(row, row[1:], [*row[2:], None], strict=False):
        lead = part.lead if forward else previous.lead
        has_sum = part.kind in ("object", "either") and further is not None and further.kind == "amount"
        if not _deniable(part) or part.negated or (lead | part.lead) & _AFFIRMING:
            return
        joined = bool(lead & {"and", "or"})
        if has_sum and not (joined and part.genitive):
            return
        alike = part.kind == previous.kind and (
            part.kind != "fact" or (_protects(part) and _protects(previous))
        )
        # «украшения и шубы не надо» has no sum before it that «и» could follow.
        is_declined = (
            not forward and "declining" in word.tags and (further is None or further.clause != part.clause)
        )
        same_list = alike and (
            part.kind == "risk" or "list" in word.tags or (is_declined and part.clause == word.clause)
        )
        if part.genitive or "or" in lead or (joined and same_list):
            part.negated = True
            continue
        is_open_list = forward and "list" in word.tags and alike
        if joined or is_open_list:
            phrase.reject("negation", previous, part)
        return
