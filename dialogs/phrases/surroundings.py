"""What stands around a part, for the rules that tell a story from a request."""

from itertools import accumulate, takewhile

from dialogs.phrases.parts import EDGE, Phrase, PhrasePart

WANTED = {"add", "and", "insure", "wish", "only", "before_insure", "before_also", "before_wish"}
_OPENING = {"sentence", "break"}
_REACH = 8  # words


def words_beside(parts: list[PhrasePart], index: int, *also: str) -> list[PhrasePart]:
    """Return the unlisted words, and the parts of the kinds `also`, that run on from this one both ways."""
    clause = parts[index].clause

    def runs_on(x: PhrasePart) -> bool:
        return x.clause == clause and x.kind in ("word", *also)

    left = list(takewhile(runs_on, reversed(parts[max(index - _REACH, 0) : index])))
    cut = next((n for n, x in enumerate([parts[index], *left]) if x.lead & {"break", "insure"}), len(left))
    right = takewhile(lambda x: runs_on(x) and not x.lead & {"break", "insure"}, parts[index + 1 :][:_REACH])
    return [*left[:cut], *right]


def sum_owners(phrase: Phrase, *, across_comma: bool = False) -> set[PhrasePart]:
    """Return the object that each sum follows in its clause, or EDGE for a sum that stands alone.

    With `across_comma`, «дом, 4 млн» is the house's sum too. «техника в квартире 500к» gives both nouns.
    """
    owners, last = set[PhrasePart](), [EDGE]
    for before, part, _ in phrase.neighbours():
        if part.kind in ("object", "either", "deductible"):
            is_where = part.is_place and (part.genitive or "in" in part.lead) and before.touches(part)
            last = [before, part] if is_where and before is last[-1] else [part]
        elif part.kind == "amount":
            is_owned = last[-1].clause == part.clause or (across_comma and before is last[-1])
            owners.update(last if is_owned else [EDGE])
    return owners


def sentences(phrase: Phrase) -> dict[PhrasePart, int]:
    """Return the number of the sentence that each part is in. «поэтому» opens one too."""
    return dict(
        zip(phrase.parts, accumulate(int(bool(x.lead & _OPENING)) for x in phrase.parts), strict=True)
    )
