"""Builds a phrase from a text: corrects it, scans it, and gives each part its clause and links."""

from collections.abc import Generator
from datetime import date
from itertools import accumulate, chain, takewhile

from dialogs.phrases.catalog_words import CatalogWords
from dialogs.phrases.parts import OF_DETAIL, Phrase, PhrasePart
from dialogs.phrases.result import (
    MAX_AMOUNTS,
    MAX_FORMS,
    MAX_LENGTH,
    MAX_OTHER_FIGURES,
    MAX_PARTS,
    MAX_UNLISTED,
    MAX_WORDS,
)
from dialogs.phrases.scanner import Scanner
from dialogs.phrases.spelling import Speller
from dialogs.phrases.sums import implied_reply, rooms_reply
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.morphology import forms
from dialogs.reading.tokens import Stream

_PER_ITEM = ("amount", "object", "first_risk")
_PARTS_A_STEP = 50


def scan(text: str, today: date, known: CatalogWords) -> Phrase:
    """Cut the text into parts. Raise `Unreadable` as soon as it passes one of the bounds on its size."""
    steps = scan_in_steps(text, today, known)
    try:
        while True:
            next(steps)
    except StopIteration as done:
        phrase: Phrase = done.value
        return phrase


def scan_in_steps(text: str, today: date, known: CatalogWords) -> Generator[None, None, Phrase]:
    """Do `scan`, and yield between short steps."""
    speller = Speller(known)
    stream = _corrected(text, speller)
    yield
    skipped: list[tuple[int, int]] = []
    parts: list[PhrasePart] = []
    replies: list[PhrasePart] = []
    clause, lead = 0, set[str]()
    amounts = others = 0
    for count, part in enumerate(chain(Scanner(stream, today, known).parts(), [PhrasePart("link", "stop")])):
        if count % _PARTS_A_STEP == 0:
            yield
        if part.kind == "link":
            if part.id == "stop" and parts:
                parts[-1].lead |= {"before_wish"} if "plan" in lead else set()
                for asked in takewhile(lambda x: x.clause == clause, reversed(parts)):  # noqa: B023
                    asked.lead |= set(part.tags)
            if parts and parts[-1].clause == clause:
                parts[-1].lead |= {f"before_{tag}" for tag in (part.id, *part.tags)}
            if part.id == "stop":
                ends_sentence = stream.text[part.start : part.end] in (".", "!", "?")
                lead -= {"and", "or"} if ends_sentence else set()
                clause, lead = clause + 1, lead & {"and", "or", "add", "correction", "surely"}
                lead |= {"sentence"} if ends_sentence else set()
            lead.update({part.id, *part.tags} - {"question"})
        elif part.kind == "reply":
            part.clause, part.lead = clause, frozenset(lead)
            lead -= {*OF_DETAIL, "or", "from", "correction", "surely"}
            replies.append(part)
            if len(parts) + len(replies) > MAX_PARTS:
                raise Unreadable(Reason.TOO_LONG)
        elif part.kind == "filler" and (implied := _implied_reply(part, clause, lead)):
            lead -= OF_DETAIL
            replies.append(implied)
        elif part.kind != "filler":
            replies += filter(None, [_implied_reply(part, clause, lead)])
            part.clause, part.lead, lead = clause, frozenset(lead), set()
            parts.append(part)
            amounts += part.kind == "amount"
            others += part.kind == "term" or (bool(part.numbers) and part.kind not in _PER_ITEM)
            if len(parts) + len(replies) > MAX_PARTS or amounts > MAX_AMOUNTS or others > MAX_OTHER_FIGURES:
                raise Unreadable(Reason.TOO_LONG)
        elif part.id == "detail":
            lead -= OF_DETAIL
            skipped.append((part.start, part.end))
        elif part.id == "insuring":
            # In «хочу застраховать» the wish is for the policy.
            if "wish" in lead and parts and parts[-1].clause == clause:
                parts[-1].lead -= {"before_wish"}
            if parts and parts[-1].clause == clause:
                parts[-1].lead |= {"before_insure"}
            lead = lead - {"wish", "plan"} | {"insure"}
    phrase = Phrase(stream.text, parts, replies, skipped=skipped, corrections=speller.corrections)
    phrase.starts = tuple(sorted(x.start for x in (*parts, *replies) if x.kind != "word"))
    phrase.ends_corrected = "surely" in lead
    return phrase


def _corrected(text: str, speller: Speller) -> Stream:
    stream = Stream(text, MAX_LENGTH, MAX_WORDS)
    _check_vocabulary(stream, speller)
    if (right := speller.with_right_layout(stream.text)) != stream.text:
        stream = Stream(right, MAX_LENGTH, MAX_WORDS)
    if (right := speller.without_typos(stream)) != stream.text:
        stream = Stream(right, len(right), MAX_WORDS)
    return stream


def _check_vocabulary(stream: Stream, speller: Speller) -> None:
    """Refuse a text that would take long to look up. The dictionary's time goes with the forms it finds."""
    keys = {x.key for x in stream.tokens if x.key.isalpha()}
    unlisted = [x for x in keys if not speller.is_listed(x)]
    if len(keys) > 2 * MAX_UNLISTED or len(unlisted) > MAX_UNLISTED:
        raise Unreadable(Reason.TOO_LONG)
    if any(x > MAX_FORMS for x in accumulate(len(forms(key)) for key in unlisted)):
        raise Unreadable(Reason.TOO_LONG)


def _implied_reply(part: PhrasePart, clause: int, lead: set[str]) -> PhrasePart | None:
    """Return the answer that a standard word gives in passing: «двушка» has two rooms."""
    if "rooms" not in part.tags and "level" not in part.tags:
        return None
    part.clause, part.lead = clause, frozenset(lead)
    if "level" in part.tags:
        return implied_reply("finish_level", part.tags["level"], part)
    if part.tags["rooms"]:
        return implied_reply("rooms", part.tags["rooms"], part)
    return rooms_reply(int(part.numbers[0]), part)
