"""Risks and first risk, and the entries that they concern."""

from dataclasses import replace
from functools import lru_cache

from dialogs.answers import Answers, Entry, compact
from dialogs.phrases.items import Keys
from dialogs.phrases.parts import Phrase, PhrasePart
from pricing import vocabulary as v

_MAIN = v.expand(["main"])
# Risks that go to their own kind of object alone, where the quote has one.
_OWN_OBJECT = {
    **dict.fromkeys(("careless_handling", "climate", "depreciation", "transit"), "valuables"),
    **dict.fromkeys(("machinery_breakdown", "electronics"), "machinery"),
}


def read_risks(phrase: Phrase, answers: Answers, keys: Keys, settled: set[int]) -> Answers:
    """Return the answers with the phrase's risks. `settled` has the keys of entries that had a sum before."""
    for_liability = [
        x for x in phrase.of("risk") if "liability" in x.tags or _members(x) <= set(v.LIABILITY_RISKS)
    ]
    if for_liability:
        answers = _liability(phrase, answers, for_liability, settled)
        phrase.drop(*for_liability)

    lists = _lists(phrase)
    owners = [_owner(keys, parts[0]) for parts in lists]
    each_has_own = len(set(owners) - {None}) > 1
    by_target: dict[int | None, list[PhrasePart]] = {}
    nouns = [x for x in keys if x.id in v.PROPERTY]
    count = sum(x.is_property for x in answers.entries)
    for parts, owner in zip(lists, owners, strict=True):
        is_misplaced = bool(answers.entries) and not count
        scope = (
            "no-property"
            if is_misplaced
            else _scope(keys, nouns, count, parts, owner, each_has_own=each_has_own)
        )
        if isinstance(scope, str):
            phrase.doubt(scope, *parts)
        else:
            by_target.setdefault(scope, []).extend(parts)
    for key, parts in sorted(by_target.items(), key=lambda x: x[0] is not None):
        targets = [x for x in answers.entries if key in (None, x.key) and x.is_property]
        objects = {x.kind for x in targets}
        amends = any(x.key in settled for x in targets)
        # Most entries are alike, and a list is worked out once for them all.
        changed: dict[tuple[str, frozenset[str]], frozenset[str]] = {}
        for name, asked in dict.fromkeys((x.kind, x.asked) for x in targets):
            others = objects - {name}
            own = [x for x in parts if x.negated or _OWN_OBJECT.get(x.id) not in others]
            changed[name, asked] = _changed(phrase, asked, own, _MAIN, amends=amends)
        answers = answers.with_entries(*(x.asking(changed[x.kind, x.asked]) for x in targets))
        if key is None:
            shared = _changed(phrase, v.expand(answers.risks), parts, _MAIN, amends=amends)
            answers = answers.but(risks=compact(shared))
    return answers


def read_first_risk(phrase: Phrase, answers: Answers, keys: Keys) -> Answers:
    parts = phrase.of("first_risk")
    if len({x.negated for x in parts}) > 1:
        phrase.doubt("contradiction", *parts)
        return answers
    for part in parts:
        owner = _owner(keys, part)
        targets = [x for x in answers.entries if x.is_property]
        if owner and owner.clause == part.clause and answers.entry(keys[owner]).value:
            targets = [answers.entry(keys[owner])]
        valued = [x for x in targets if x.value]
        if not valued and not part.negated:
            phrase.doubt("first-risk", part, entry=targets[0].key if len(targets) == 1 else None)
        elif len(valued) > 1 and any(x.start > part.start for x in keys) and owner:
            phrase.doubt("which-object", part)
        else:
            changed = (
                replace(x, first_risk=not part.negated) for x in valued if x.first_risk == part.negated
            )
            answers = answers.with_entries(*changed)
    return answers


def _members(part: PhrasePart) -> frozenset[str]:
    return _expanded(part.id)


@lru_cache(maxsize=256)
def _expanded(risks: str) -> frozenset[str]:
    return v.expand(risks.split("+"))


def _liability(phrase: Phrase, answers: Answers, parts: list[PhrasePart], settled: set[int]) -> Answers:
    if all(x.kind != v.LIABILITY for x in answers.entries) and not all(x.negated for x in parts):
        if answers.is_full:
            phrase.doubt("too-many", *parts)
            return answers
        answers = answers.but(entries=(*answers.entries, Entry(answers.next_key(), v.LIABILITY)))
    entries = [x for x in answers.entries if x.kind == v.LIABILITY]
    harms = frozenset(v.HARMS)
    return answers.with_entries(
        *(x.asking(_changed(phrase, x.asked, parts, harms, amends=x.key in settled)) for x in entries)
    )


def _lists(phrase: Phrase) -> list[list[PhrasePart]]:
    lists: list[list[PhrasePart]] = []
    for before, part, _ in phrase.neighbours():
        if part.kind == "risk":
            lists += [] if before.kind == "risk" else [[]]
            lists[-1].append(part)
    return lists


def _owner(keys: Keys, part: PhrasePart) -> PhrasePart | None:
    """Return the noun that the part follows, or else the one whose clause it opens."""
    earlier = [x for x in keys if x.start < part.start][-1:]
    later = [x for x in keys if x.start > part.start and x.clause == part.clause][:1]
    if earlier and later and earlier[0].clause != part.clause:
        return later[0]
    return earlier[0] if earlier else None


def _scope(
    keys: Keys,
    nouns: list[PhrasePart],
    count: int,
    parts: list[PhrasePart],
    owner: PhrasePart | None,
    *,
    each_has_own: bool,
) -> int | str | None:
    """Return what a list of risks is for: an entry's key, None for all the property, or a kind of doubt.

    `nouns` are the property that the phrase names, and `count` is how much of it the quote has.
    """
    first = parts[0]
    attached = owner is not None and owner.clause == first.clause
    if owner is None or owner not in nouns:
        # «го 500к от залива» limits the liability, which no tariff does.
        is_marked = first.negated or first.lead & {"only", "add", "with"} or not _members(first) <= _MAIN
        return "no-property" if attached and not is_marked else None
    is_last = owner is nouns[-1]
    if count == 1 or (is_last and not attached and not each_has_own):
        return None
    if each_has_own or (attached and (not is_last or len(nouns) == 1)):
        return keys[owner]
    if all(x.id in _OWN_OBJECT for x in parts) or (is_last and nouns[0].clause == owner.clause):
        return None
    return "which-object"


def _changed(
    phrase: Phrase, asked: frozenset[str], parts: list[PhrasePart], usual: frozenset[str], *, amends: bool
) -> frozenset[str]:
    """Return the risks `asked`, as the parts change them.

    In a new quote, a list that names one of the `usual` risks replaces them. Other lists add to them.
    """
    wanted = [x for x in parts if not x.negated]
    removed = frozenset().union(*(_members(x) for x in parts if x.negated))
    named = frozenset().union(*map(_members, wanted))
    if any(_members(x) <= removed for x in wanted):
        phrase.doubt("contradiction", *parts)
        return asked
    is_whole: bool | None = any(x.lead & {"only", "before_only"} for x in wanted)
    if wanted and not is_whole:
        runs_on = any(
            x.clause == wanted[-1].clause and x.start > wanted[-1].start for x in phrase.of("object")
        )
        is_whole = _is_whole(
            wanted, is_usual=bool(named & usual), is_held=named <= asked, runs_on=runs_on, amends=amends
        )
    for part in (x for x in parts if "unclear" in x.tags):
        if part.negated or is_whole is not False or not _members(part) <= asked:
            phrase.doubt(part.tags["unclear"], part)
            return asked
    if is_whole is None:
        phrase.doubt("only-or-added", *wanted)
        return asked
    result = (named if is_whole else asked | named) - removed
    if not result or result <= set(v.EXTENSIONS):
        phrase.doubt("no-risks", *parts)
        return asked
    return result


def _is_whole(
    wanted: list[PhrasePart], *, is_usual: bool, is_held: bool, runs_on: bool, amends: bool
) -> bool | None:
    """Whether a list with no «только» replaces the risks. None if it may as well add to them."""
    first, last = wanted[0].lead, wanted[-1].lead
    if first & {"add", "with", "and", "stress"} or "feared" in wanted[0].tags:
        return False
    if last & {"before_also", "before_stress"}:
        # In «от пожара и от кражи тоже» or «от пожара также го 500к» the word may join the two.
        is_joining = len(wanted) > 1 or runs_on
        return None if is_joining and "from" in first and not amends else False
    if amends:
        return None if "from" in first and is_held else False
    if "from" in first:
        return is_usual or None
    return None if is_usual and ("question" in last or "wish" in first) else is_usual
