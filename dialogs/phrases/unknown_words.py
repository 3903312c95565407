"""Words that were not read, and the parts beside them whose meaning they may change."""

from itertools import groupby

from dialogs.phrases.parts import Phrase, PhrasePart

_QUALIFIABLE = ("fact", "risk", "term", "walls", "floor", "first_risk", "percent", "deductible")


def reject_unknown_words(phrase: Phrase) -> None:
    """Turn unknown words, ranges and alternatives into doubts, with the parts that they may qualify."""
    for before, part, after in phrase.neighbours():
        if part.kind in ("amount", "term") and "from" in part.lead:
            part.problem, part.numbers, part.term = "range", (), None
        elif part.kind == "percent" and "from" in part.lead:
            phrase.reject("range", part)
        elif (
            part.kind == "amount"
            and "term" in part.lead
            and ("policy" not in part.lead or part.id == "metres")
        ):
            phrase.reject("term", part)
        # «на случай пожара или потопа» wants both.
        is_both = "feared" in part.tags or (part.kind == before.kind == "risk" and "from" in before.lead)
        if "or" in part.lead and not part.negated and before.kind != "edge" and not is_both:
            # Two sums become a doubt of their own, with both on offer.
            if part.kind != "amount" and not ("slash" in part.lead and before.kind == "amount"):
                phrase.reject("choice", before, part)
        elif part.kind == "doubt" and part.id in ("currency", "range"):
            beside = [x for x in (before, after) if x.kind == "amount" and x.clause == part.clause]
            if beside:
                is_prefix = part.id == "range" or part.end == after.start
                amount = beside[-1 if is_prefix else 0]
                amount.problem, amount.numbers = part.id, ()
                amount.start, amount.end = min(amount.start, part.start), max(amount.end, part.end)
                phrase.drop(part)

    runs: list[list[PhrasePart]] = []
    for before, part, after in phrase.neighbours():
        if part.kind != "doubt":
            continue
        if before.kind != "doubt" or before.clause != part.clause:
            runs.append([before] if before.kind in _QUALIFIABLE and before.touches(part) else [])
            # In «квартира с бассейном 5 млн» the sum is still the flat's; in «…, бассейн 500к» it is not.
            follows_object = before.kind == "object" and before.clause == part.clause
            follows_object &= bool(part.lead & {"in", "with", "for"})
        runs[-1].append(part)
        if part.touches(after) and (
            after.kind in _QUALIFIABLE or (after.kind == "amount" and not follows_object)
        ):
            runs[-1].append(after)
    for run in runs:
        phrase.doubt(next(x.id for x in run if x.kind == "doubt"), *run)
    phrase.drop(*(part for run in runs for part in run))


def reject_unclear_clauses(phrase: Phrase) -> None:
    """Reject each clause that has an unknown word: «увеличь отделку на 200к» must not set it to 200к."""
    for _, grouped in groupby(phrase.parts, lambda part: part.clause):
        clause = list(grouped)
        if any(x.kind == "doubt" and x.id == "unknown" for x in clause):
            phrase.reject("unknown", *clause)
