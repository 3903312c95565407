"""`pricing.price` beside GoRules ZEN, on the same rates, factors and sum bands."""

import json
import random
import time
from collections.abc import Callable, Sequence
from decimal import Decimal
from importlib.metadata import version
from statistics import median
from typing import Any

import zen

from pricing import load_catalog, parse_request, price
from pricing import vocabulary as v
from pricing.conditions import clauses_of, narrow
from pricing.tariff import Tariff

TARIFF = "household"
BATCH = 200
_FLAT = {"place": ("flat",), "section": ("flat",), "object": ("flat",), "whole_year": ("yes",)}

Json = dict[str, Any]


def _rates(tariff: Tariff) -> dict[str, Decimal]:
    """The flat's row of the table, by cover."""
    rates = next(row.rates for grid in tariff.grids for row in grid.rows if "flat" in row.objects)
    return {cover: Decimal(rate) for cover, rate in rates.items()}


def _factors(tariff: Tariff) -> dict[str, Decimal]:
    """The flat's factors, by the fact that brings each."""
    return {
        clause.values[0]: factor.value
        for factor in tariff.factors
        for clause in clauses_of(narrow(factor.when, _FLAT))
        if isinstance(factor.value, Decimal) and clause.subject == "fact"
    }


def _table(given: str, found: str, rows: Sequence[tuple[str, Decimal]]) -> Json:
    content = {
        "hitPolicy": "first",
        "passThrough": True,
        "inputs": [{"id": "if", "name": given, "field": given}],
        "outputs": [{"id": "then", "name": found, "field": found}],
        "rules": [{"_id": str(n), "if": test, "then": str(value)} for n, (test, value) in enumerate(rows)],
    }
    return {"id": found, "type": "decisionTableNode", "content": content}


def _graph(tariff: Tariff) -> Json:
    """Only what these requests need: one row of rates, the bands, and one expression for all the factors."""
    steps = next(scale.steps for scale in tariff.scales if scale.id == "flat_sum")
    bands = [(f"({x.over}..{x.up_to}]" if x.up_to else f"> {x.over}", x.value) for x in steps]
    factors = " * ".join(f"('{fact}' in facts ? {value} : 1)" for fact, value in _factors(tariff).items())
    premium = {
        "id": "premium",
        "key": "premium",
        "value": f"round(amount * rate / 100 * band * {factors}, 2)",
    }
    nodes = [
        {"id": "request", "type": "inputNode"},
        _table("cover", "rate", [(f"'{cover}'", rate) for cover, rate in _rates(tariff).items()]),
        _table("amount", "band", [*bands, ("", Decimal(1))]),
        {"id": "premium", "type": "expressionNode", "content": {"expressions": [premium]}},
    ]
    ids = [node["id"] for node in nodes]
    return {
        "nodes": [{**node, "name": node["id"]} for node in nodes],
        "edges": [{"id": to, "sourceId": ids[n], "targetId": to} for n, to in enumerate(ids[1:])],
    }


def _cases(tariff: Tariff, rng: random.Random) -> list[tuple[Json, Json]]:
    """The same question as our request and as ZEN's context."""
    covers = [cover for cover in tariff.covers if cover.id in _rates(tariff) and not cover.package]
    known, cases = list(_factors(tariff)), []
    for _ in range(BATCH):
        cover, amount = rng.choice(covers), rng.randint(300_000, 6_000_000)
        facts = [fact for fact in known if rng.random() < 0.3]
        item = {"object": "flat", "sum_insured": amount, "risks": v.in_order(v.expand(cover.risks))}
        request = {"place": "flat", "items": [item], "facts": facts, "tariffs": [tariff.id]}
        cases.append((request, {"cover": cover.id, "amount": amount, "facts": facts}))
    return cases


def _timed(call: Callable[[Any], Decimal | float], inputs: Sequence[Any]) -> tuple[float, list[Decimal]]:
    """Microseconds of CPU a call, and the premiums."""
    start = time.process_time()
    premiums = [call(given) for given in inputs]
    spent = time.process_time() - start
    return spent / len(inputs) * 1e6, [Decimal(str(premium)) for premium in premiums]


def measure(quick: bool) -> tuple[float, list[str]]:
    """Ours ÷ ZEN, and the report's lines. No request is priced twice."""
    catalog, rng = load_catalog(), random.Random(1)
    tariff = catalog.known[TARIFF].tariff
    engine = zen.ZenEngine({"loader": {"type": "static", "content": {TARIFF: _graph(tariff)}}})

    def by_zen(context: Any) -> float:
        premium: float = engine.evaluate(TARIFF, context, {"trace": True})["result"]["premium"]
        return premium

    def by_zen_untraced(context: Any) -> float:
        premium: float = engine.evaluate(TARIFF, context)["result"]["premium"]
        return premium

    ours, theirs, untraced = list[float](), list[float](), list[float]()
    for _ in range(30 if quick else 200):
        cases = _cases(tariff, rng)
        requests = [parse_request(request) for request, _ in cases]
        our_time, our_premiums = _timed(lambda request: price(request, catalog).offers[0].total, requests)
        ours.append(our_time)
        contexts = [json.dumps(context) for _, context in cases]
        for call, times in ((by_zen, theirs), (by_zen_untraced, untraced)):
            zen_time, zen_premiums = _timed(call, contexts)
            assert our_premiums == zen_premiums, "the two engines disagree on a premium"
            times.append(zen_time)
    ratio = median(ours) / median(theirs)
    return ratio, [
        f"pricing.price with its breakdown: {median(ours):.1f} µs",
        f"ZEN {version('zen-engine')}, static loader, with trace: {median(theirs):.1f} µs",
        f"Ratio {ratio:.2f}; all {len(ours) * BATCH} premiums are equal",
        f"ZEN without trace: {median(untraced):.1f} µs; ratio {median(ours) / median(untraced):.2f}",
    ]


if __name__ == "__main__":
    print(*measure(quick=False)[1], sep="\n")
