"""Finds conditions that never hold, or that earlier rows make useless. In doubt, it reports nothing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import combinations, pairwise

from pricing import vocabulary as v
from pricing.conditions import COMPARE, Alternatives, Clause, is_date
from pricing.glossary import Glossary

_WITH_GROUPS = ("has", "object", "risk")
# Past this many clauses, a condition is compared only with its equals: it has too many parts to try.
_MOST_CLAUSES = 6


def contradiction(clauses: tuple[Clause, ...], places: Iterable[str], glossary: Glossary) -> str | None:
    """Return a subject on which the clauses cannot all hold, in a tariff for these places."""
    by_subject = defaultdict(list, place=[Clause("place", "=", tuple(places))])
    for clause in clauses:
        by_subject[clause.subject].append(clause)
    return next((name for name, x in by_subject.items() if not _can_hold(name, x, glossary)), None)


def _can_hold(subject: str, clauses: list[Clause], glossary: Glossary) -> bool:
    values = [value for clause in clauses for value in clause.values]
    if not any(value[0].isalpha() for value in values):
        points = sorted(map(_number, values))
        between = ((low + high) / 2 for low, high in pairwise(points))
        tried = (*points, *between, points[0] - 1, points[-1] + 1)
        return any(all(_holds_at(clause, x) for clause in clauses) for x in tried)
    expand = v.expand if subject in _WITH_GROUPS else frozenset
    wanted = [expand(x.values) for x in clauses if x.operator == "="]
    barred = frozenset[str]().union(*(expand(x.values) for x in clauses if x.operator == "!="))
    # An own object answers to two names, and two names of values may stand for one figure.
    is_single = subject in glossary.options or subject in ("place", "walls", "whole_year", "section", "cover")
    if wanted and (is_single or (subject == "object" and glossary.objects.keys().isdisjoint(values))):
        return bool(wanted[0].intersection(*wanted) - barred)
    return all(ids - barred for ids in wanted)


def _number(value: str) -> Decimal:
    return Decimal(date.fromisoformat(value).toordinal() if is_date(value) else value)


def _holds_at(clause: Clause, point: Decimal) -> bool:
    results = (COMPARE[clause.operator](point, _number(value)) for value in clause.values)
    return any(results) if clause.operator == "=" else all(results)


class EarlierRows:
    """The conditions of rows of which the first that holds is used. Each look-up takes constant time."""

    def __init__(self) -> None:
        self._whole: set[frozenset[Clause]] = set()
        # By (the other clauses, a subject, whether it is an upper bound): the widest bound so far.
        self._widest: dict[tuple[frozenset[Clause], str, bool], tuple[Decimal, bool]] = {}

    def add(self, condition: Alternatives) -> None:
        for clauses in map(frozenset, condition):
            self._whole.add(clauses)
            for clause in (x for x in clauses if x.operator == "="):
                self._whole.update(clauses - {clause} | {clause._replace(values=(x,))} for x in clause.values)
            for key, reach in _bounds(clauses):
                self._widest[key] = max(reach, self._widest.get(key, reach))

    def shadow(self, condition: Alternatives) -> bool:
        """Tell whether some earlier row holds whenever this condition does."""
        return all(any(map(self._is_covered, _parts(clauses))) for clauses in condition)

    def _is_covered(self, clauses: frozenset[Clause]) -> bool:
        return clauses in self._whole or any(
            key in self._widest and self._widest[key] >= reach for key, reach in _bounds(clauses)
        )


def _parts(clauses: tuple[Clause, ...]) -> Iterator[frozenset[Clause]]:
    sizes = range(len(clauses) + 1) if len(clauses) <= _MOST_CLAUSES else (0, len(clauses))
    return (frozenset(part) for size in sizes for part in combinations(clauses, size))


def _bounds(
    clauses: frozenset[Clause],
) -> Iterator[tuple[tuple[frozenset[Clause], str, bool], tuple[Decimal, bool]]]:
    for x in clauses:
        if x.operator[0] in "<>" and not x.values[0][0].isalpha():
            is_upper, bound = x.operator[0] == "<", _number(x.values[0])
            yield (clauses - {x}, x.subject, is_upper), (bound if is_upper else -bound, "=" in x.operator)
