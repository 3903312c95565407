"""The vocabulary of a request, and the rules that all five tariffs share."""

from calendar import monthrange
from dataclasses import dataclass, field
from datetime import date, timedelta
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import floor, prod

BUILDINGS = ("house", "outbuilding", "bathhouse")
MOVABLES = ("furniture", "appliances", "belongings", "valuables", "contents")
PRIVATE_EXPENSES = (
    "temporary_housing", "debris_removal", "lock_replacement", "early_return", "relocation", "rescue",
    "lost_rent",
)  # fmt: skip
EXPENSES = (*PRIVATE_EXPENSES, "business_interruption")

PROPERTY_RISKS = (
    "fire", "lightning", "explosion", "burst_pipes", "water_from_neighbours", "natural", "aircraft",
    "vehicle", "foreign_objects", "theft", "vandalism", "glass", "surge", "pollution", "terrorism",
    "works_nearby", "other_external", "basic_cover", "careless_handling", "climate", "depreciation",
    "transit", "loading", "refrigeration", "seizure", "machinery_breakdown", "electronics",
)  # fmt: skip
HARMS = ("bodily_injury", "property_damage")
EXTENSIONS = (
    "employee_intoxication", "rule_breach", "renovation_damage", "heritage", "lost_profit", "moral_harm",
    "victim_legal_costs", "own_legal_costs",
)  # fmt: skip
WATER = ("burst_pipes", "water_from_neighbours")
UNLAWFUL = ("theft", "vandalism")
GROUPS = {
    "water": WATER,
    "unlawful": UNLAWFUL,
    "impact": ("aircraft", "vehicle", "foreign_objects"),
    "main": ("fire", "explosion", *WATER, "natural", "aircraft", "vehicle", *UNLAWFUL),
}
OPTIONS = ("non_aggregate", "foreign_currency", "instalments")


class Declined(Exception):
    """The argument is the reason."""


def exact(number):
    return Fraction(str(number))


def expand(names):
    return frozenset(risk for name in names for risk in GROUPS.get(name, (name,)))


def months_end(start, months):
    """The last day of a term of so many months."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    last = monthrange(year, month + 1)[1]
    if start.day > last:
        return date(year, month + 1, last)
    return date(year, month + 1, start.day) - timedelta(days=1)


class Item:
    def __init__(self, index, raw):
        self.index = index
        self.object = raw["object"]
        self.sum = exact(raw["sum_insured"])
        self.value = exact(raw["value"]) if "value" in raw else None
        self.first_risk = raw.get("first_risk", False)
        self.is_liability = self.object == "liability"
        self.is_expense = self.object in EXPENSES
        self.is_property = not (self.is_liability or self.is_expense)
        default = HARMS if self.is_liability else ("main",) if self.is_property else ()
        self.risks = expand(raw.get("risks", default))

    @property
    def share(self):
        return self.sum / self.value * 100


class Request:
    def __init__(self, raw):
        self.place = raw["place"]
        self.items = [Item(index, item) for index, item in enumerate(raw["items"])]
        self.walls = raw.get("walls")
        self.house_value = exact(raw["house_value"]) if "house_value" in raw else None
        self.facts = set(raw.get("facts", ()))
        self.claim_free_years = raw.get("claim_free_years", 0)
        self.adjustments = {
            tariff: {name: exact(value) for name, value in values.items()}
            for tariff, values in raw.get("adjustments", {}).items()
        }
        deductible = raw.get("deductible", {"percent": 0})
        self._deductible = {deductible.get("kind", "unconditional"): exact(deductible["percent"])}

        term = raw.get("term", {"months": 12})
        self.days = term.get("days")
        self.months = term.get("months", 1)
        self.whole_year = self.months == 12
        if "start" in term:
            start, end = date.fromisoformat(term["start"]), date.fromisoformat(term["end"])
            self.days = (end - start).days + 1
            while months_end(start, self.months) < end:
                self.months += 1
            self.whole_year = end == months_end(start, 12)

    def deductible(self, kind="unconditional"):
        """The percent, or 0 when the deductible is of another kind."""
        return self._deductible.get(kind, 0)

    def by_facts(self, table):
        return [factor for fact, factor in table.items() if fact in self.facts]


def scale(points, factors):
    return dict(zip(map(Fraction, points.split()), map(Fraction, factors.split()), strict=True))


def read_scale(table, value):
    """The dearer of the points around the value, as a list; empty under the first point."""
    below = [point for point in table if point <= value]
    above = [point for point in table if point >= value]
    if not below:
        return []
    if not above:
        return [table[max(below)]]
    return [max(table[max(below)], table[min(above)])]


def chosen(adjustments, *names):
    """Those of the discretionary factors that are set."""
    return [adjustments[name] for name in names if name in adjustments]


def ranged(adjustments, name, bounds):
    return adjustments.get(name, bounds)


@dataclass(frozen=True)
class Cover:
    name: str
    rate: str
    risks: frozenset


def cover(name, rate, includes=None):
    """Without `includes`, the name is that of the risk or group."""
    return Cover(name, rate, expand([name] if includes is None else includes))


def row_covers(columns, row, package, packed):
    """The covers of one row of a grid, where "-" is an empty cell."""
    cells = {name: rate for name, rate in zip(columns, row, strict=True) if rate != "-"}
    includes = [name for name in packed if name in cells]
    return tuple(cover(name, rate, includes if name == package else None) for name, rate in cells.items())


@cache
def cheapest(covers, asked):
    """Try every set of covers; the lowest rate wins, then the fewest covers."""
    useful = [c for c in covers if c.risks & asked]
    wanted = asked & included(useful)
    # A cover that alone holds some risk is in every answer, so it need not double the search.
    forced = [c for c in useful if wanted - included(other for other in useful if other != c)]
    free = [c for c in useful if c not in forced]
    rest = wanted - included(forced)
    rates = {c.name: Fraction(c.rate) for c in free}
    sets = (s for size in range(len(free) + 1) for s in combinations(free, size) if rest <= included(s))
    best = min(sets, key=lambda s: (sum(rates[c.name] for c in s), len(s)))
    return tuple(c for c in useful if c in forced or c in best)


def included(covers):
    return frozenset().union(*(c.risks for c in covers))


def kopecks(roubles):
    return floor(roubles * 100 + Fraction(1, 2))


def money(amount):
    """Kopecks as roubles with two decimals."""
    return f"{amount // 100}.{amount % 100:02}"


@dataclass
class Offer:
    lines: list = field(default_factory=list)
    gaps: list = field(default_factory=list)
    total: int = 0
    total_min: int = 0

    def line(self, item, rate, factors):
        """A factor is a number, a decimal string, or a (lower, upper) pair."""
        pairs = [f if isinstance(f, tuple) else (f, f) for f in factors]
        base = item.sum * Fraction(rate) / 100
        premium = kopecks(base * prod(Fraction(upper) for _, upper in pairs))
        self.total += premium
        self.total_min += kopecks(base * prod(Fraction(lower) for lower, _ in pairs))
        self.lines.append({"item": item.index, "rate": rate, "premium": money(premium)})

    def gap(self, item, what):
        self.gaps.append({"item": item.index, "what": what})

    def item_gaps(self, item, covers, granted=(), first_risk_given=True):
        if not covers:
            self.gap(item, "object")
            return
        missing = item.risks - included(covers) - set(granted)
        for risk in (*PROPERTY_RISKS, *HARMS, *EXTENSIONS):
            if risk in missing:
                self.gap(item, risk)
        if item.first_risk and not first_risk_given:
            self.gap(item, "first_risk")

    def option_gaps(self, request):
        self.gaps += [{"item": None, "what": option} for option in OPTIONS if option in request.facts]
