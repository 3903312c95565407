"""Reads opening hours as people type them: «пн-пт 9-18, обед 13-14, сб 10:00–15:00».

The text is a row of clauses, each with days and their times in either order. Text that can be divided into
clauses in more than one way is refused.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from dialogs.hours.scanning import ALL_DAYS, WEEKEND, HoursFault, HoursToken, UnreadableHours, scan
from dialogs.hours.week import WHOLE_DAY, OpeningHours, OpenPeriod

# A letter for each token: days, time or closed. A capital one stands apart from the token before it.
_CLAUSE = re.compile(r"[dD]+(?:[tT]+|[cC])|(?:[tT]+|[cC])d[dD]*")


@dataclass(slots=True)
class _Clause:
    # Its first token's place in the text.
    start: int
    named_days: list[HoursToken]
    periods: list[OpenPeriod]

    @property
    def days(self) -> frozenset[int]:
        return frozenset[int]().union(*(token.days for token in self.named_days))


def read_hours(text: str) -> OpeningHours:
    """Raise UnreadableHours unless the text has exactly one meaning."""
    tokens = _with_weekends_resolved(list(scan(text)))
    _check_days_after_breaks(tokens)
    has_no_days_off = any(x.kind == "no_days_off" for x in tokens)
    tokens, excepted = _without_exceptions(tokens)
    tokens, breaks = _without_breaks([x for x in tokens if x.kind != "no_days_off"])
    times = [x for x in tokens if x.kind == "time"]
    if not times:
        raise UnreadableHours(HoursFault.NO_TIMES)
    if not any(x.kind == "days" for x in tokens):
        if not (has_no_days_off or times[0].period == WHOLE_DAY):
            raise UnreadableHours(HoursFault.NO_DAYS)
        tokens.append(HoursToken("days", "", False, ALL_DAYS))
    clauses = _clauses(tokens)
    _take_breaks_out(clauses, breaks)
    days = tuple(_periods_on(day, clauses, excepted) for day in range(7))
    if not any(days):
        raise UnreadableHours(HoursFault.NO_TIMES)
    if has_no_days_off and not all(days):
        raise UnreadableHours(
            HoursFault.CONFLICT, next(x.words for x in scan(text) if x.kind == "no_days_off")
        )
    return OpeningHours(days)


def _with_weekends_resolved(tokens: list[HoursToken]) -> list[HoursToken]:
    """«Выходные» is «closed» beside the days that it is said of, and else Saturday and Sunday."""
    told = list(tokens)
    for n, token in enumerate(tokens):
        if token.kind == "weekend":
            before = tokens[n - 1].kind if n and not token.is_apart else None
            after = tokens[n + 1].kind if n + 1 < len(tokens) and not tokens[n + 1].is_apart else None
            is_closed = after not in ("time", "closed") and "days" in (before, after) and before != "except"
            if is_closed and before != "days":
                _check_list_of_days_off(tokens[n + 1 : n + 4])
            told[n] = (
                token._replace(kind="closed") if is_closed else token._replace(kind="days", days=WEEKEND)
            )
    return told


def _check_list_of_days_off(after: list[HoursToken]) -> None:
    """Refuse «выходные: сб, вс 10-15», where the plural claims both days and the time claims the last."""
    if [x.kind for x in after] == ["days", "days", "time"] and len(after[0].days) == len(after[1].days) == 1:
        raise UnreadableHours(HoursFault.UNPAIRED)


def _check_days_after_breaks(tokens: list[HoursToken]) -> None:
    """Refuse «…, обед 13-14 по будням» and «обед 13-14 кроме сб», whose days may be the break's own."""
    for word, after in zip(tokens, tokens[2:], strict=False):
        has_own_days = word.is_apart and after.kind == "days" and not after.is_apart
        if word.kind == "break" and (has_own_days or after.kind == "except"):
            raise UnreadableHours(HoursFault.UNPAIRED)


def _without_exceptions(tokens: list[HoursToken]) -> tuple[list[HoursToken], frozenset[int]]:
    """Take «кроме воскресенья» out of the text, and return its days too."""
    at = next((n for n, x in enumerate(tokens) if x.kind == "except"), None)
    if at is None:
        return tokens, frozenset()
    end = next((n for n in range(at + 1, len(tokens)) if tokens[n].kind != "days"), len(tokens))
    named = tokens[at + 1 : end]
    # In «кроме сб, вс 10-15», Sunday may be excepted or may begin a clause.
    if not named or (end < len(tokens) and any(x.is_apart for x in named)):
        raise UnreadableHours(HoursFault.UNPAIRED)
    rest, others = _without_exceptions(tokens[:at] + tokens[end:])
    return rest, others.union(*(x.days for x in named))


def _without_breaks(tokens: list[HoursToken]) -> tuple[list[HoursToken], list[tuple[int, HoursToken]]]:
    """Take breaks out of the text. Each is returned with the number of tokens that stand before it."""
    rest, breaks, source = list[HoursToken](), [], iter(tokens)
    for token in source:
        if token.kind == "break":
            time = next(source, token)
            if time.kind != "time":
                raise UnreadableHours(HoursFault.BAD_BREAK, token.words)
            breaks.append((len(rest), time._replace(is_apart=token.is_apart)))
        elif token.kind == "no_break":
            breaks.append((len(rest), token))
        elif token.kind == "time" and breaks and breaks[-1][0] == len(rest) and breaks[-1][1].period:
            # «перерыв 11-12, 14-15»: the second is no working time.
            breaks.append((len(rest), token._replace(is_apart=breaks[-1][1].is_apart)))
        else:
            rest.append(token)
    return rest, breaks


def _clauses(tokens: Sequence[HoursToken]) -> list[_Clause]:
    shape = "".join(x.kind[0].upper() if x.is_apart else x.kind[0] for x in tokens)
    divisions = _divisions(shape)
    if len(divisions) != 1:
        raise UnreadableHours(HoursFault.UNPAIRED)
    clauses = []
    for start, end in pairwise([0, *divisions[0]]):
        periods = sorted(x.period for x in tokens[start:end] if x.period)
        if any(earlier.end >= later.start for earlier, later in pairwise(periods)):
            raise UnreadableHours(
                HoursFault.OVERLAP, ", ".join(x.words for x in tokens[start:end] if x.period)
            )
        clauses.append(_Clause(start, [x for x in tokens[start:end] if x.kind == "days"], periods))
    return clauses


def _divisions(shape: str) -> list[list[int]]:
    """Return up to two ways to divide the text into clauses, each as the places where they end."""
    # By the place where the rest of the text starts.
    ways: dict[int, list[list[int]]] = {len(shape): [[]]}
    for start in reversed(range(len(shape))):
        ways[start] = [
            [end, *rest]
            for end in range(start + 2, len(shape) + 1)
            # Only a comma or the like can part two days, or two times.
            if ways[end] and shape[end : end + 1] != shape[end - 1].lower()
            if _CLAUSE.fullmatch(shape, start, end)
            for rest in ways[end]
        ][:2]
    return ways[0]


def _take_breaks_out(clauses: list[_Clause], breaks: list[tuple[int, HoursToken]]) -> None:
    """A break is for its own clause or, after a comma, for all the clauses since the last break."""
    since, meant, unbroken = 0, list[_Clause](), set[int]()
    for at, token in breaks:
        earlier = [x for x in clauses if since <= x.start < at and x.periods]
        if not (pause := token.period):
            unbroken.update(x.start for x in earlier[-1:])
            continue
        since, meant = at, (earlier if token.is_apart else earlier[-1:]) or meant
        meant = [x for x in meant if x.start not in unbroken]
        split = [(x, period) for x in meant for period in x.periods if _is_inside(pause, period)]
        if not split:
            raise UnreadableHours(HoursFault.BAD_BREAK, token.words)
        for clause, period in split:
            n = clause.periods.index(period)
            clause.periods[n : n + 1] = (
                OpenPeriod(period.start, pause.start),
                OpenPeriod(pause.end, period.end),
            )


def _is_inside(inner: OpenPeriod, outer: OpenPeriod) -> bool:
    return outer.start < inner.start and inner.end < outer.end


def _periods_on(day: int, clauses: Sequence[_Clause], excepted: frozenset[int]) -> tuple[OpenPeriod, ...]:
    """In «будни 9-18, пт 9-17» the narrower clause holds. Any other disagreement is refused."""
    about = [x for x in clauses if day in x.days and not (day in excepted and x.days - excepted)]
    if not about:
        return ()
    narrowest = min(about, key=lambda x: len(x.days))
    if any(x.periods != narrowest.periods and not x.days > narrowest.days for x in about):
        words = next(x.words for x in narrowest.named_days if day in x.days)
        raise UnreadableHours(HoursFault.CONFLICT, words)
    return tuple(narrowest.periods)
