"""The term, the deductible and the claim-free years."""

import re
from decimal import Decimal

from dialogs.answers import Answers
from dialogs.phrases.catalog_words import CatalogWords
from dialogs.phrases.parts import Phrase, PhrasePart
from dialogs.reading.durations import Duration
from dialogs.reading.terms import MAX_MONTHS, term_from
from pricing.errors import RequestError
from pricing.fields import parse
from pricing.request import Deductible
from pricing.term import Term

_FINEST_PERCENT = Decimal("0.0001")
_DURING = re.compile(r"\bза (?:все |эти |последние )*$", re.IGNORECASE)
_WORD_BEFORE, _WORD_AFTER = re.compile(r"\w $"), re.compile(r" \w")
_DEDUCTIBLE_PARTS = ("deductible", "kind", "percent")


def read_term(phrase: Phrase, answers: Answers) -> Answers:
    terms = []
    for before, part, after in phrase.neighbours():
        if part.kind != "term":
            continue
        if part.term is None:
            phrase.doubt(part.problem, part)
        elif "term" not in part.lead and (_may_be_no_term(before, part, after) or _is_past(phrase, part)):
            phrase.doubt("term-or-not", *([before] if before.touches(part) else []), part)
        else:
            terms.append(part)
    starts = {x.term.start for x in terms if x.term and x.id == "start"}
    lengths = {x.term for x in terms if x.term and x.id != "start"}
    if len(starts) > 1 or len(lengths) > 1 or (starts and any(x.start for x in lengths)):
        phrase.doubt("contradiction", *terms)
        return answers
    term = lengths.pop() if lengths else answers.term
    if starts and (start := starts.pop()):
        # A start alone moves the term that the quote has, which is a year unless it was changed.
        if (length := _length(term)) is None:
            phrase.doubt("one-date", *terms)
            return answers
        try:
            term = parse(Term, term_from(start, length))
        except RequestError:
            phrase.doubt("term", *terms)
            return answers
    return answers.but(term=term)


def _length(term: Term) -> Duration | None:
    """Return the term's length, unless it is two dates that are not whole months apart."""
    if not (term.start and term.end):
        return Duration(term.months or 0, term.days or 0)
    months = (Duration(x, 0) for x in range(1, MAX_MONTHS + 1))
    return next((x for x in months if term_from(term.start, x)["end"] == term.end.isoformat()), None)


def _is_past(phrase: Phrase, part: PhrasePart) -> bool:
    """«за 3 года» and «владею 2 года» may be years gone by. «за год» asks for the price."""
    if part.term is None or part.term.start or part.term.months in (6, 12):
        return False
    if phrase.follows(_DURING, part):
        return True
    is_alone = all(x is part or x.clause != part.clause for x in phrase.parts)
    has_words = phrase.follows(_WORD_BEFORE, part) or _WORD_AFTER.match(phrase.text, part.end) is not None
    return (
        is_alone and has_words and (part.term.months or 0) > 12 and not part.lead & {"for", "insure", "wish"}
    )


def _may_be_no_term(before: PhrasePart, part: PhrasePart, after: PhrasePart) -> bool:
    """Return whether a length of time may not be the policy's: «сдаю полгода», «дому 3 года»."""
    if "lasting" in before.tags and before.touches(part) and not before.negated:
        return True
    if "for" in part.lead or part.term is None or part.term.start:
        return False
    months = part.term.months or 0
    is_age = before.kind == "object" and before.touches(part) and months >= 12
    is_lasting = "lasting" in after.tags and part.touches(after)
    return is_age or is_lasting or "in" in part.lead or (part.id != "counted" and months not in (6, 12))


def join_claim_free_years(phrase: Phrase) -> None:
    """Read «страхуюсь 4 года, убытков не было». Either half alone gives no discount."""
    histories, denials = phrase.of("history"), phrase.of("no_claims")
    if denials and not histories:
        histories = [_as_history(x) for x in phrase.of("term") if _is_history(phrase, x, denials[0])]
    has_claims = any(x.has("event") and x.has("verb") for x in phrase.parts)
    if len(histories) == 1 and denials and not has_claims:
        histories[0].kind = "claim_free"
        phrase.drop(*denials)
        return
    phrase.skip(*histories)
    for part in denials:
        if phrase.of("claim_free"):
            phrase.drop(part)
        elif any(x.kind == "term" and "term" not in x.lead and "for" not in x.lead for x in phrase.parts):
            phrase.reject("claim-free", part)
        else:
            phrase.remark("claim-free", part)


def _is_history(phrase: Phrase, part: PhrasePart, denial: PhrasePart) -> bool:
    """«за 5 лет ни разу не обращались» counts the years before the policy."""
    months = (part.term.months or 0) if part.term else 0
    return bool(months) and not months % 12 and part.clause == denial.clause and phrase.follows(_DURING, part)


def _as_history(part: PhrasePart) -> PhrasePart:
    assert part.term and part.term.months
    part.kind, part.numbers, part.term = "history", (Decimal(part.term.months // 12),), None
    return part


def read_claim_free(phrase: Phrase, answers: Answers) -> Answers:
    parts = phrase.of("claim_free")
    years = {x.numbers[0] if x.numbers else Decimal(x.id) for x in parts}
    if len(years) > 1:
        phrase.doubt("contradiction", *parts)
    elif years:
        return answers.but(claim_free_years=int(years.pop()))
    return answers


def take_deductibles(phrase: Phrase) -> list[list[PhrasePart]]:
    """Remove and return each deductible's parts, so that its roubles are not taken for an object's sum."""
    runs: list[list[PhrasePart]] = []
    for before, part, _ in phrase.neighbours():
        run = runs[-1] if runs and runs[-1][-1] is before else []
        kinds = {x.kind for x in run}
        if part.kind in _DEDUCTIBLE_PARTS:
            if not run or part.kind in kinds or (part.kind == "percent" and "amount" in kinds):
                runs.append([])
            runs[-1].append(part)
        elif part.kind == "amount" and "deductible" in kinds and before.touches(part):
            has_figure = any(x.kind in ("percent", "amount") or x.negated or x.id == "zero" for x in run)
            run += [] if has_figure else [part]
    phrase.drop(*(part for run in runs for part in run))
    return runs


def read_deductible(
    phrase: Phrase, answers: Answers, runs: list[list[PhrasePart]], known: CatalogWords
) -> Answers:
    """Return the answers with the deductible that `take_deductibles` found."""
    found: dict[tuple[str, Decimal], list[PhrasePart]] = {}
    replies: dict[str, str] = {}
    for run in runs:
        by_kind = {x.kind: x for x in run}
        label, figure = by_kind.get("deductible"), by_kind.get("percent") or by_kind.get("amount")
        earlier = answers.deductible
        kind = by_kind["kind"].id if "kind" in by_kind else earlier.kind if earlier else "unconditional"
        if label and (label.negated or label.id == "zero"):
            percent = None if figure else Decimal(0)
        elif figure is None:
            percent = earlier.percent if earlier and "kind" in by_kind else None
        elif figure.kind == "percent":
            percent = figure.numbers[0] if label or "kind" in by_kind else None
        elif not figure.problem and (reply := known.deductible_reply(figure.numbers[0])):
            if replies.setdefault(reply[0], reply[1]) != reply[1]:
                phrase.doubt("contradiction", *(part for x in runs for part in x))
            answers = answers.with_reply(*reply)
            continue
        elif (percent := _as_percent(figure, answers, kind)) is None and not figure.problem:
            phrase.doubt("deductible-roubles", *run)
            continue
        if percent is None or percent >= 100:
            phrase.doubt("percent" if len(run) == 1 and figure else "deductible", *run)
        else:
            found[kind, percent] = run
    if len(found) > 1:
        phrase.doubt("contradiction", *(part for run in found.values() for part in run))
    elif found:
        [(kind, percent)] = found
        percent = percent.normalize() if percent % 1 else Decimal(int(percent))
        return answers.but(deductible=Deductible(kind=kind, percent=percent) if percent else None)
    return answers


def _as_percent(amount: PhrasePart, answers: Answers, kind: str) -> Decimal | None:
    """Return the percentage that gives exactly these roubles for every item, if there is one."""
    sums = {entry.sum_insured for entry in answers.entries}
    if amount.problem or kind == "of_loss" or len(sums) != 1 or not (sum_insured := sums.pop()):
        return None
    percent = amount.numbers[0] * 100 / sum_insured
    return None if percent % _FINEST_PERCENT else percent
