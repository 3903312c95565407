"""Warnings about what is valid in a tariff, but probably not what its editor meant."""

from collections.abc import Iterator
from decimal import Decimal

from bot.tariffs.workbook.alternatives import alternative_rows
from bot.tariffs.workbook.diagnostics import Fault, Path
from bot.tariffs.workbook.numbers import show
from pricing import vocabulary as v
from pricing.tariff import Tariff

Mistakes = Iterator[tuple[Path, Fault]]

# 0.31 in a cell formatted as a percentage gives a rate of 31.
_LIKELY_RATE = Decimal(10)
# A discount of 10% gets typed as 10 or as 10%.
_LIKELY_FACTORS = (Decimal("0.3"), Decimal(5))


def likely_mistakes(tariff: Tariff) -> Mistakes:
    """Yield each warning with the path of the field that it is about."""
    yield from _rate_mistakes(tariff)
    yield from _factor_mistakes(tariff)


def _rate_mistakes(tariff: Tariff) -> Mistakes:
    priced, seen = set[str](), set[object]()
    for index, grid in enumerate(tariff.grids):
        if not grid.rows:
            yield ("grids", index), Fault("idle-row")
        for position, row in enumerate(grid.rows):
            path: Path = ("grids", index, "rows", position)
            if not row.rates:
                yield path, Fault("idle-row")
            priced.update(row.rates)
            for cover, rate in row.rates.items():
                cases = {(grid.when, row.when, cover, name) for name in v.expand(row.objects)}
                if cases <= seen:
                    yield (*path, "rates", cover), Fault("shadowed-rate")
                seen |= cases
                if isinstance(rate, Decimal) and rate > _LIKELY_RATE:
                    yield (*path, "rates", cover), Fault("high-rate", value=show(rate))
    for index, unsold in enumerate(tariff.covers):
        if unsold.id not in priced:
            yield ("covers", index), Fault("idle-cover")


def _factor_mistakes(tariff: Tariff) -> Mistakes:
    used = {factor.scale for factor in tariff.factors}
    for index, scale in enumerate(tariff.scales):
        if scale.id not in used:
            yield ("scales", index, "id"), Fault("idle-scale")
        ends = [step.up_to for step in scale.steps]
        if scale.quantity == "months" and all(ends) and (last := max(filter(None, ends), default=12)) < 11:
            yield ("scales", index, "id"), Fault("short-scale", value=show(Decimal(last)))
    for index, (factor, group) in enumerate(zip(tariff.factors, alternative_rows(tariff), strict=True)):
        first = tariff.factors[group[0]]
        if first.ru != factor.ru and factor.kind == "fixed":
            yield ("factors", index, "id"), Fault("shared-code", value=first.ru)
        if isinstance(factor.value, Decimal) and not _LIKELY_FACTORS[0] < factor.value < _LIKELY_FACTORS[1]:
            yield ("factors", index, "value"), Fault("odd-factor", value=show(factor.value))
