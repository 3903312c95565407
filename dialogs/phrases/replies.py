"""Which of the answers in a phrase are certain, and what a loan's balance does to the items."""

from bisect import bisect_left
from dataclasses import replace
from decimal import Decimal

from dialogs.answers import Answers, Entry
from dialogs.phrases.parts import EDGE, Phrase, PhrasePart
from dialogs.reading.figures import allows_zero
from dialogs.reading.text import fold
from pricing.answers import NO, YES
from pricing.request import LOAN_BALANCE
from pricing.words import Question

_AREA, _BANK = "area", "bank"
_ON_THE_PLOT = ("bathhouse", "outbuilding", "facility", "land")
_STRANGE = ("unknown", "range", "currency")
_RANGES = ("-", "или", "либо", "or")


def reject_unclear_replies(phrase: Phrase) -> None:
    """Take out the answers that the words beside them put in doubt: «не в Москве», «Сбер или ВТБ»."""
    parts, kept = list(phrase.parts), list[PhrasePart]()
    starts = [x.start for x in parts]
    raised = {x.tags.get("question") for x in parts}
    if LOAN_BALANCE in raised or gives_balance(phrase):
        raised.add(_BANK)
    for reply, following in zip(phrase.replies, [*phrase.replies[1:], EDGE], strict=False):
        index = bisect_left(starts, reply.start)
        before, after, further = (
            parts[i] if 0 <= i < len(parts) and parts[i].clause == reply.clause else EDGE
            for i in range(index - 1, index + 2)
        )
        if _measures_other(reply, parts[:index], after):
            continue
        if "or" in following.lead and following.question == reply.question:
            following.start, following.problem = reply.start, "choice"
        elif strange := [x for x in (before, after) if x.kind == "doubt" and x.id in _STRANGE]:
            word = strange[0]
            word.start, word.end = min(word.start, reply.start), max(word.end, reply.end)
            if word.id != "unknown":
                phrase.reject(word.id, word)
        elif before.kind == "not" and before.id != "either" and _between(phrase, before, reply) in ("", "в"):
            phrase.reject("negation", before, reply)
        elif rivals := _rival_figures(phrase, before, reply, after):
            phrase.reject("range", reply, *rivals)
        elif problem := reply.problem or _problem(reply, after, further, is_raised=reply.question in raised):
            phrase.doubt(problem, reply)
        else:
            kept.append(reply)
    phrase.replies = kept


def gives_balance(phrase: Phrase) -> bool:
    return any(x.question == LOAN_BALANCE for x in phrase.replies)


def _between(phrase: Phrase, left: PhrasePart, right: PhrasePart) -> str:
    return fold(phrase.text[left.end : right.start]).strip()


def _rival_figures(
    phrase: Phrase, before: PhrasePart, reply: PhrasePart, after: PhrasePart
) -> list[PhrasePart]:
    """Return the other end of a range or a choice: «50-60 м²», «остаток 3 млн или 4 млн»."""
    rivals = []
    if (
        reply.numbers
        and before.kind == "amount"
        and before.problem
        and _between(phrase, before, reply) in _RANGES
    ):
        rivals.append(before)
    if (
        (reply.numbers or reply.problem)
        and after.kind == "amount"
        and (joint := _between(phrase, reply, after)) in _RANGES
    ):
        # In «54 м² — 5 млн» the dash is punctuation.
        is_open = reply.id != "unit" and reply.end + 1 == after.start
        rivals += [after] if joint != "-" or is_open or after.problem else []
    return rivals


def _problem(reply: PhrasePart, after: PhrasePart, further: PhrasePart, *, is_raised: bool) -> str:
    # «остаток 3 млн 500к го» may be one sum or two.
    if reply.id == "compound" and after.kind == "object" and not after.is_place and further.kind != "amount":
        return "ambiguous" if reply.touches(after) else ""
    if reply.id == "unit" and "from" in reply.lead:
        return "range"
    # «от Москвы» is a distance, and «на Тверской» a street.
    is_unsure = reply.id == "ordinary" or ("from" in reply.lead and not reply.numbers)
    return "answer-or-not" if is_unsure and not is_raised else ""


def _measures_other(reply: PhrasePart, earlier: list[PhrasePart], after: PhrasePart) -> bool:
    """Return whether a size is that of something on the plot, and not of the home: «баня 20 м²»."""
    if reply.id != "unit" and reply.question != _AREA:
        return False
    noun = next((x for x in reversed(earlier) if x.kind == "object"), EDGE)
    if noun.clause != reply.clause and (after.kind == "object" or reply.id != "unit"):
        noun = after
    return noun.kind == "object" and (noun.id in _ON_THE_PLOT or "another" in noun.tags)


def read_replies(phrase: Phrase, answers: Answers, questions: dict[str, Question]) -> Answers:
    """Return the answers with the phrase's replies. A denied label is 0, or else takes its answer away."""
    said: dict[str, dict[PhrasePart, str]] = {}
    for part in (*phrase.replies, *phrase.parts):
        if part.reply and part.negated:
            phrase.doubt("negation", part)
        elif part.reply:
            said.setdefault(part.reply[0], {})[part] = part.reply[1]
    for part in [x for x in phrase.parts if "question" in x.tags]:
        name = part.tags["question"]
        if part.kind == "fact":
            said.setdefault(name, {})[part] = NO if part.negated else YES
        elif part.negated:
            said.setdefault(name, {})[part] = "0" if allows_zero(questions[name]) else ""
        elif name not in said and not (part.id == "mortgage" and answers.reply(name)):
            continue
        phrase.drop(part)
    for name, claims in said.items():
        if len(given := set(claims.values())) > 1:
            phrase.doubt("contradiction", *claims)
        else:
            answers = answers.with_reply(name, given.pop() or None)
    return answers


def give_balance(phrase: Phrase, answers: Answers, earlier: str | None) -> Answers:
    """Give the phrase's loan balance to the property that has no sum, or had the `earlier` balance for one.

    What a bank holds of a flat is its structure.
    """
    balance = answers.reply(LOAN_BALANCE)
    if balance is None or not gives_balance(phrase):
        return answers
    amount, doubted = Decimal(balance), {x.entry for x in phrase.doubts}
    stated = {x.numbers[0] for x in phrase.of("amount") if x.numbers}

    def filled(entry: Entry) -> Entry:
        follows = earlier and entry.sum_insured == Decimal(earlier) and entry.sum_insured not in stated
        lacks_sum = entry.is_property and entry.key not in doubted and (follows or not entry.sum_insured)
        if not lacks_sum or (entry.value or amount) < amount:
            return entry
        if entry.kind == "flat" and not entry.sum_insured:
            entry = replace(entry, object="structure", kind_of=None)
        return replace(entry, sum_insured=amount)

    return answers.with_entries(*map(filled, answers.entries))
