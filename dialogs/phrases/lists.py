"""Lists of objects whose sums follow in a list of their own."""

from dataclasses import replace
from itertools import groupby, pairwise

from dialogs.phrases.parts import Phrase, PhrasePart
from dialogs.phrases.sums import take_unit_of

_COUNTABLE = ("bathhouse", "outbuilding", "warehouse")
_JOINING = frozenset({"or", "slash", "and"})
_MOST_ALIKE = 5


def pair_lists(phrase: Phrase) -> None:
    """Put each sum after its object in «отд/ДИ/ГО 500/300/200 тыс» and «две бани: 600к и 400к»."""
    runs = [list(run) for _, run in groupby(phrase.parts, lambda x: (x.kind, x.clause))]
    for before, (nouns, sums) in zip([[], *runs], pairwise(runs), strict=False):
        if (nouns[0].kind, sums[0].kind) != ("object", "amount") or nouns[0].clause != sums[0].clause:
            continue
        if before and before[-1].clause == nouns[0].clause and _is_count(before[-1], nouns, sums):
            _repeat(phrase, before[-1], nouns[0], sums)
        elif len(sums) == 1 and "each" in sums[0].lead:  # «мебель/техника по 250 тр»
            for noun in (x for x in nouns[1:] if "slash" in x.lead and not x.is_place):
                noun.lead = noun.lead - _JOINING | {"and"}
        elif len(sums) > 1 and _is_slashed(sums) and _is_slashed(listed := nouns[-len(sums) :]):
            is_whole = len(listed) == len(sums) and "slash" not in listed[0].lead
            if is_whole and take_unit_of(phrase, sums[-1], sums[:-1]):
                _interleave(phrase, listed, sums)


def _is_slashed(parts: list[PhrasePart]) -> bool:
    return all("slash" in x.lead for x in parts[1:])


def _is_count(number: PhrasePart, nouns: list[PhrasePart], sums: list[PhrasePart]) -> bool:
    if not (number.is_bare_number and number.numbers and len(nouns) == 1 and nouns[0].id in _COUNTABLE):
        return False
    count = number.numbers[0] / 1000
    is_each = len(sums) == 1 and "each" in sums[0].lead and count in range(2, _MOST_ALIKE + 1)
    is_listed = count == len(sums) > 1 and all("and" in x.lead for x in sums[1:])
    return (is_each or is_listed) and not nouns[0].links and not any(x.problem for x in sums)


def _repeat(phrase: Phrase, number: PhrasePart, noun: PhrasePart, sums: list[PhrasePart]) -> None:
    count = int(number.numbers[0] / 1000)
    noun.lead, noun.genitive = number.lead, False
    sums[0].lead -= {"each"}
    copies = [replace(sums[0]) for _ in range(count - len(sums))]
    _interleave(phrase, [noun, *(replace(noun) for _ in range(count - 1))], sums + copies)
    phrase.drop(number)


def _interleave(phrase: Phrase, nouns: list[PhrasePart], sums: list[PhrasePart]) -> None:
    at = phrase.parts.index(nouns[0])
    phrase.drop(*nouns, *sums)
    for part in (*nouns[1:], *sums):
        part.lead -= _JOINING
    phrase.parts[at:at] = [part for pair in zip(nouns, sums, strict=True) for part in pair]
