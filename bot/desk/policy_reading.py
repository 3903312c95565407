"""Reads what an agent types about a policy: its number, dates and premium, apart or in one message."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from itertools import product
from typing import Any

from bot.agency.limits import POLICY_NUMBER_LENGTH
from bot.agency.people import one_line
from bot.agency.policies import InsurancePolicy, end_after_moving
from dialogs.errors import Refused
from dialogs.reading import vocabulary as words
from dialogs.reading.amounts import read_amount
from dialogs.reading.dates import read_date
from dialogs.reading.durations import Duration
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.terms import read_duration, read_term, term_from
from dialogs.reading.tokens import Stream
from dialogs.texts import Texts
from dialogs.wording.numbers import day
from dialogs.wording.refusals import unreadable
from pricing.fields import excerpt
from pricing.term import MAX_MONTHS, last_day

FIELDS = ("number", "term", "premium")

_LABELS = {
    field: re.compile(rf"(?:(?:{labels})[\s:=—–-]*)+", re.IGNORECASE)
    for field, labels in {
        "number": r"(?:номер|полиса?|договора?|серия|policy|number)\b|[№#]|no?\.?(?=\s)",
        "term": r"(?:срок|даты|период|действия|действует|term|dates)\b",
        "premium": r"(?:итоговая|страховая|премия|цена|стоимость|взнос|итого|за|premium|price)\b",
    }.items()
}
# A comma between digits is part of an amount, unless a date or a long number follows it.
_SEPARATOR = re.compile(r"[;\n]|,(?=\D|\d\d?\.\d|\d{4})|(?<=\D),")
_SERIES = re.compile(r"[^\W\d_]{1,5}|[№/-]")
_HAS_DATE = re.compile(r"(?<![\w./-])\d\d?\.\d\d(\.\d{2,4})?(?![\w/])")
# What could pass for a premium or a term and is neither, by the text that says so.
_LOOKALIKES = {
    "sum": re.compile(r"страхов\w+ сумм|сумма страхов|sum insured", re.IGNORECASE),
    "instalment": re.compile(r"\b(в|за|per|a) (мес|месяц|квартал|month)\b|ежемесячн|/\s?мес", re.IGNORECASE),
    "signed": re.compile(r"\d\S*,? от \d(?!.*\b(до|по)\b)", re.IGNORECASE),
}
_HAS_YEAR = re.compile(r"\d{4}|\d[./]\d\d?[./]\d\d")
# Between commas. The ways to cut them grow with the square of their number.
_MOST_WORDS = 16
# With this many digits and nothing else, it is a number and no premium.
_NUMBER_DIGITS = 8
# Bare digits are a premium only if they are within this many times of the expected one.
_PLAUSIBLE = 2
# Above this many times the expected premium, an amount with no label may be the sum insured.
_TOO_LARGE = 10
_MONTH = timedelta(days=31)
# A date with no year is the one nearest to the expected start.
_HALF_YEAR = timedelta(days=182)
_LATEST_START = timedelta(days=366)

Changes = dict[str, Any]


def with_field(t: Texts, policy: InsurancePolicy, field: str, text: str, today: date) -> InsurancePolicy:
    """Return the policy with one of FIELDS as it was typed, or raise Refused."""
    try:
        changes = _READERS[field](_unlabelled(field, one_line(text)), policy, today)
    except Unreadable as error:
        raise Refused(_reason(t, error, field)) from None
    new = _checked(t, policy, changes, today)
    # In «с 15.03 по 15.03», a year is likelier than a day.
    is_cut_short = new.end - new.start <= _MONTH and policy.end - policy.start > _HALF_YEAR
    if is_cut_short and _names_end(text) and not _HAS_YEAR.search(text):
        raise Refused(t("policy-unread.short", start=day(t, new.start), end=day(t, new.end)))
    return new


def _names_end(text: str) -> bool:
    return bool(re.search("[-–—]", text)) or any(x.key in words.UNTIL for x in Stream(text).tokens)


def with_details(t: Texts, policy: InsurancePolicy, text: str, today: date) -> InsurancePolicy:
    """Return the policy with all that the message says. Refused unless there is just one way to read it."""
    for name, pattern in _LOOKALIKES.items():
        if pattern.search(one_line(text)):
            raise Refused(t(f"policy-unread.{name}"))
    typed: dict[str, str] = {}
    for part in filter(None, (one_line(x).rstrip(".") for x in _SEPARATOR.split(text))):
        cuts = _cuts(part.split(), policy, today)
        if len(cuts) != 1:
            raise Refused(_why_not(t, part, policy, today, is_ambiguous=bool(cuts)))
        for field, value in cuts[0].items():
            # A term may come in parts: «с 15 марта, 6 месяцев».
            if field in typed and field != "term":
                raise Refused(t.private("policy-unread.twice", words=excerpt(part)))
            if field == "premium" and _may_be_sum_insured(value, policy):
                raise Refused(t.private("policy-unread.large", words=excerpt(value)))
            typed[field] = f"{typed.get(field, '')} {_unlabelled(field, value)}"
    if not typed:
        raise Refused(t("desk-text-only"))
    for field, value in typed.items():
        policy = with_field(t, policy, field, value, today)
    return policy


def _may_be_sum_insured(text: str, policy: InsurancePolicy) -> bool:
    if not policy.premium or _LABELS["premium"].match(text):
        return False
    return bool(_read_premium(text)["premium"] > policy.premium * _TOO_LARGE)


def _cuts(parts: Sequence[str], policy: InsurancePolicy, today: date) -> list[dict[str, str]]:
    """Return every way to share the words among different fields."""

    @cache
    def value(field: str, first: int, stop: int) -> Changes | None:
        text = " ".join(parts[first:stop])
        with suppress(Unreadable):
            changes = _READERS[field](_unlabelled(field, text), policy, today)
            return changes if _looks_like(field, text, changes, policy, today) else None
        return None

    def cuts(first: int, fields: frozenset[str]) -> Iterator[dict[str, str]]:
        if first == len(parts):
            yield {}
        for stop, field in product(range(first + 1, len(parts) + 1), fields):
            # In «с 15 марта 14 200 ₽», 14 is no year.
            if (found := value(field, first, stop)) and _is_near(found.get("start", today), today):
                yield from ({field: " ".join(parts[first:stop])} | x for x in cuts(stop, fields - {field}))

    if len(parts) > _MOST_WORDS:
        return []
    # «с 1 марта 2027» is not also a premium of 2027 ₽.
    whole = [{x: " ".join(parts)} for x in ("term", "premium") if value(x, 0, len(parts))]
    return whole or list(cuts(0, frozenset(FIELDS)))


def _looks_like(field: str, text: str, changes: Changes, policy: InsurancePolicy, today: date) -> bool:
    """Say whether words that could be read as this field are meant as it."""
    is_labelled, bare = bool(_LABELS[field].match(text)), text.replace(" ", "")
    if field == "premium":
        expected, premium = policy.premium, changes["premium"]
        is_plausible = expected and expected <= premium * _PLAUSIBLE and premium <= expected * _PLAUSIBLE
        return is_labelled or (bare[0] in "123456789" and bool(is_plausible or not bare.isdigit()))
    if field == "term":
        return True
    pieces = changes["number"].split()
    if _HAS_DATE.search(text) or not all(map(_is_piece_of_number, pieces)) or _SERIES.fullmatch(pieces[-1]):
        return False
    # A series is in capitals, and «дом 5» is none.
    if not is_labelled and any(x.isalpha() and not x.isupper() for x in pieces):
        return False
    if is_labelled or (text.isdigit() and (len(text) >= _NUMBER_DIGITS or text.startswith("0"))):
        return True
    for other in ("term", "premium"):
        with suppress(Unreadable):
            _READERS[other](text, policy, today)
            return False
    return bool(re.search(r"[^\W\d_]|\d[/-]\d", text))


def _is_piece_of_number(word: str) -> bool:
    if any(map(str.isdigit, word)):
        return not re.search(r"[₽$€%]|\d(р|руб|к|тыс)\.?$", word)
    is_known = word.casefold() in words.KNOWN or any(x.match(word) for x in _LABELS.values())
    return word == "№" or (bool(_SERIES.fullmatch(word)) and not is_known)


def _unlabelled(field: str, text: str) -> str:
    return text[label.end() :] if (label := _LABELS[field].match(text)) else text


def _read_number(text: str, *_: object) -> Changes:
    if len(text) > POLICY_NUMBER_LENGTH or not any(map(str.isdigit, text)):
        raise Unreadable(Reason.BAD_NUMBER, text)
    return {"number": text}


def _read_premium(text: str, *_: object) -> Changes:
    try:
        amount = read_amount(text)
    except Unreadable as error:
        # A sum insured of «950» is thousands or millions, but a premium is roubles. «14,5» stays unclear.
        if error.reason is not Reason.NO_UNIT or not re.fullmatch(r"\d{3}([.,]\d\d)?", text):
            raise
        amount = Decimal(text.replace(",", "."))
    return {"premium": amount}


def _read_term(text: str, policy: InsurancePolicy, today: date) -> Changes:
    """Two dates, a start with a length, or any one of the three."""
    keys = [token.key for token in Stream(text).tokens]
    earliest = today if any(x in words.DAYS_AHEAD for x in keys) else policy.start - _HALF_YEAR
    with suppress(Unreadable):
        unit, count = read_duration(text)
        length = Duration(count, 0) if unit == "months" else Duration(0, count)
        if 0 < count <= MAX_MONTHS * (1 if unit == "months" else 31):
            return {"end": date.fromisoformat(str(term_from(policy.start, length)["end"]))}
    try:
        term = read_term(text, earliest)
    except Unreadable as error:
        if error.reason is not Reason.ONE_DATE:
            raise
        if keys[0] in words.UNTIL:
            return {"end": read_date(text, today if earliest == today else policy.start + timedelta(days=1))}
        return {"start": read_date(text, earliest)}
    return {x: date.fromisoformat(str(term[x])) for x in ("start", "end")}


_READERS: Mapping[str, Callable[[str, InsurancePolicy, date], Changes]] = {
    "number": _read_number,
    "term": _read_term,
    "premium": _read_premium,
}


def _is_near(start: date, today: date) -> bool:
    return last_day(start, MAX_MONTHS) >= today and start <= today + _LATEST_START


def _checked(t: Texts, old: InsurancePolicy, changes: Changes, today: date) -> InsurancePolicy:
    """Apply the changes. A new start alone moves the whole term."""
    if "start" in changes and "end" not in changes:
        changes = changes | {"end": end_after_moving(old.start, old.end, changes["start"])}
    new = replace(old, **changes)
    if new.start != old.start and not _is_near(new.start, today):
        raise Refused(t("policy-unread.year", date=day(t, new.start)))
    if new.end < new.start:
        raise Refused(t("unreadable-end-before-start"))
    if "end" in changes and new.end > last_day(new.start, MAX_MONTHS):
        raise Refused(t("unreadable-out-of-range.term"))
    return new


def _reason(t: Texts, error: Unreadable, field: str) -> str:
    if field == "number":
        return t("policy-unread.number", limit=POLICY_NUMBER_LENGTH)
    if error.reason is Reason.NO_UNIT and field == "premium":
        return t.private("policy-unread.roubles", words=excerpt(error.words))
    return unreadable(t, error, "amount" if field == "premium" else "term")


def _why_not(t: Texts, part: str, policy: InsurancePolicy, today: date, *, is_ambiguous: bool) -> str:
    if part.replace(" ", "").isdigit():
        return t.private("policy-unread.digits", words=excerpt(part))
    labelled = [field for field, label in _LABELS.items() if label.match(part)]
    is_dated = part.split()[0].casefold() in words.SINCE | words.UNTIL or _HAS_DATE.match(part)
    for field in [] if is_ambiguous else labelled or ["term"] * bool(is_dated):
        try:
            _READERS[field](_unlabelled(field, part), policy, today)
        except Unreadable as error:
            return _reason(t, error, field)
    return t.private("policy-unread", words=excerpt(part))
