"""Warnings about what is valid in a tariff, but probably not what its editor meant."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from bot.tariffs.workbook.alternatives import alternative_rows
from bot.tariffs.workbook.diagnostics import Fault, Path
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.logic import EarlierRows, contradiction
from bot.tariffs.workbook.numbers import show
from bot.tariffs.workbook.rewording import path_of
from bot.tariffs.workbook.unpriced_terms import unpriced_terms
from pricing import vocabulary as v
from pricing.conditions import ALWAYS, both
from pricing.formulas import units as u
from pricing.formulas.syntax import Formula
from pricing.glossary import Glossary
from pricing.names import TariffNames
from pricing.tariff import Cover, Tariff

Mistakes = Iterator[tuple[Path, Fault]]

# 0.31 in a cell formatted as a percentage gives a rate of 31, and 0.31% typed as a fraction one of 0.0031.
_LIKELY_RATES = (Decimal("0.01"), Decimal(10))
# A rare risk by itself may cost less.
_LEAST_FOR_A_RARE_RISK = Decimal("0.005")
# A discount of 10% gets typed as 10 or as 10%.
_LIKELY_FACTORS = (Decimal("0.3"), Decimal(5))
# Insurers print sums in thousands, and they get copied so.
_LEAST_LIKELY_SUM = Decimal(2000)


def likely_mistakes(tariff: Tariff) -> Mistakes:
    """Yield each warning with the path of the field that it is about."""
    yield from _rate_mistakes(tariff)
    yield from _cover_mistakes(tariff)
    yield from _factor_mistakes(tariff)
    yield from _condition_mistakes(tariff)
    yield from _stage_mistakes(tariff)
    yield from _sum_mistakes(tariff)


def _rate_mistakes(tariff: Tariff) -> Mistakes:
    earlier = defaultdict[tuple[str, str], EarlierRows](EarlierRows)
    covers, names = {cover.id: cover for cover in tariff.covers}, TariffNames(tariff, Glossary([tariff]))
    for index, grid in enumerate(tariff.grids):
        if not grid.rows:
            yield ("grids", index), Fault("idle-row")
        for position, row in enumerate(grid.rows):
            path: Path = ("grids", index, "rows", position)
            when = both(grid.when, row.when)
            if not row.rates:
                yield path, Fault("idle-row")
            for cover, rate in row.rates.items():
                rivals = [earlier[cover, name] for name in v.expand(row.objects)]
                if all(rows.shadow(when) for rows in rivals):
                    yield (*path, "rates", cover), Fault("shadowed-rate")
                for rows in rivals:
                    rows.add(when)
                if isinstance(rate, Decimal) and (doubt := _odd_rate(rate, covers[cover])):
                    yield (*path, "rates", cover), doubt
                if isinstance(rate, Formula) and _lacks_roubles(rate, names):
                    yield (*path, "rates", cover), Fault("rate-or-price")


def _lacks_roubles(rate: Formula, names: TariffNames) -> bool:
    """Tell whether a rate is worked out from a measure, such as the area, as only a price would be."""
    units = (names.info(name).unit for name in rate.names)
    has_measure = any(x.of and x not in (u.DAYS, u.MONTHS, u.YEARS) for x in units)
    return has_measure and names.compile(rate).unit not in (u.MONEY, u.PERCENT)


def _odd_rate(rate: Decimal, cover: Cover) -> Fault | None:
    is_rare = len(v.expand(cover.risks)) == 1 and cover.risks != ("fire",)
    if not rate:
        return Fault("zero-rate")
    if rate < (_LEAST_FOR_A_RARE_RISK if is_rare else _LIKELY_RATES[0]):
        return Fault("low-rate", value=show(rate), meant=show(rate.scaleb(2)))
    return Fault("high-rate", value=show(rate)) if rate > _LIKELY_RATES[1] else None


def _cover_mistakes(tariff: Tariff) -> Mistakes:
    priced = {name for grid in tariff.grids for row in grid.rows for name in row.rates}
    sold_singly = v.expand(
        risk for x in tariff.covers if x.id in priced and not x.package for risk in x.risks
    )
    for index, cover in enumerate(tariff.covers):
        if cover.id not in priced:
            yield ("covers", index), Fault("idle-cover")
        elif cover.package and cover.risks and sold_singly.isdisjoint(v.expand(cover.risks)):
            yield ("covers", index, "package"), Fault("empty-package")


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


def _condition_mistakes(tariff: Tariff) -> Mistakes:
    glossary, subjects = Glossary([tariff]), Lexicon.of(tariff)["subject"]
    earlier = defaultdict[tuple[str, object], EarlierRows](EarlierRows)
    for field, row in tariff.rows():
        path, table = (*path_of(field), "when"), field.partition(".")[0]
        for clauses in getattr(row, "when", ()):
            if subject := contradiction(clauses, tariff.places, glossary):
                yield path, Fault("never-holds", value=subjects.word(subject))
        if table in ("factors", "values", "sections", "starts", "boxes"):
            name = row.id if table in ("factors", "values") else ""
            rows = earlier[table, row.identity if table == "boxes" else name]
            if rows.shadow(row.when):
                yield path, Fault("shadowed-row")
            # Any other factor may give no figure, and leave the turn to the next.
            if table != "factors" or (row.kind in ("fixed", "ranged", "pro_rata") and not row.grants):
                rows.add(row.when)


def _sum_mistakes(tariff: Tariff) -> Mistakes:
    sums: list[tuple[Path, object]] = []
    for index, box in enumerate(tariff.boxes):
        sums += [(("boxes", index, "sums", n), part.amount) for n, part in enumerate(box.sums)]
    for table in ("sums", "shared_sums"):
        for index, rule in enumerate(getattr(tariff, table)):
            sums += [((table, index, x), getattr(rule, x, None)) for x in ("low", "high", "formula")]
            sums.append(((table, index, "steps"), min(rule.steps, default=None)))
    for path, amount in sums:
        if isinstance(amount, Decimal) and amount < _LEAST_LIKELY_SUM:
            yield path, Fault("low-sum", value=show(amount))


def _odd_step(kind: str, value: Decimal) -> Fault | None:
    if (kind.startswith("commission") or kind == "greatest_discount") and value < 1:
        reason = "low-discount" if kind == "greatest_discount" else "low-commission"
        return Fault(reason, value=show(value), meant=show(value.scaleb(2)))
    if (kind == "lowest_factor" and value > 1) or (kind == "highest_factor" and value < 1):
        return Fault("odd-factor", value=show(value))
    return (
        Fault("high-rate", value=show(value)) if kind == "lowest_rate" and value > _LIKELY_RATES[1] else None
    )


def _stage_mistakes(tariff: Tariff) -> Mistakes:
    if terms := unpriced_terms(tariff):
        yield ("ru",), Fault("unpriced-term", term=terms[0] if len(terms) == 1 else "any")
    for index, check in enumerate(tariff.refusals):
        if check.when == ALWAYS and check.reason in ("not_eligible", "term_not_offered"):
            yield ("refusals", index, "when"), Fault("always-refuses")
    for index, step in enumerate(tariff.finish):
        if isinstance(step.value, Decimal) and (doubt := _odd_step(step.kind, step.value)):
            yield ("finish", index, "value"), doubt
    formulas = (
        x for row in (*tariff.covers, *tariff.values) for x in vars(row).values() if isinstance(x, Formula)
    )
    named = {name for formula in formulas for name in formula.names}
    for index, shared in enumerate(tariff.shared_sums):
        if shared.id not in named:
            yield ("shared_sums", index), Fault("idle-shared-sum")
