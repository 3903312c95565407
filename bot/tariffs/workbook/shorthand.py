"""What a simple product's sheet may leave unsaid: its one grid, its covers, and its one-year term."""

from collections.abc import Iterable

from bot.tariffs.workbook.codes import code_of
from bot.tariffs.workbook.diagnostics import Fault
from bot.tariffs.workbook.layout import PLAIN_RATE
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.words import fold
from pricing import vocabulary as v
from pricing.fields import MAX_TITLE_LENGTH
from pricing.tariff import Cover, DeclineRule, Grid, Tariff

ONE_YEAR = DeclineRule.model_validate({"reason": "term_not_offered", "when": "whole_year = no | months > 12"})
ONLY_GRID = Grid(id="rates", source="Ставки", rows=())
# What the column «Ставка» buys for property, for liability and for an expense.
PLAIN_COVERS = (
    Cover(id="plain_property", ru="Основные риски", en="Main risks", risks=("main",)),
    Cover(id="plain_liability", ru="Вред здоровью и имуществу", en="Injury and damage", risks=v.HARMS),
    Cover(id="plain_expense", ru="Дополнительные расходы", en="Extra expenses"),
)
PLAIN_HEADINGS = frozenset(map(fold, (PLAIN_RATE.heading, *PLAIN_RATE.also)))


def plain_cover(objects: Iterable[str], kinds: dict[str, str]) -> Cover:
    """Return the cover that a row's plain rate is for. `kinds` holds the standard object of each own one."""
    first = min(v.expand(objects), default="")
    kind = kinds.get(first, first)
    return PLAIN_COVERS[1 if kind == v.LIABILITY else 2 if kind in v.EXPENSES else 0]


def cover_of_risks(heading: str, lexicon: Lexicon) -> Cover | None:
    """Return the cover that a column sells if its heading names risks."""
    faults: list[Fault] = []
    risks = lexicon["risk"].read_all(heading, faults)
    if faults or not risks:
        return None
    title = ", ".join(map(lexicon["risk"].word, risks))[:MAX_TITLE_LENGTH]
    return Cover(id=code_of(title), ru=title[0].upper() + title[1:], risks=risks)


def has_only_grid(tariff: Tariff) -> bool:
    heads = [grid.model_copy(update={"rows": ()}) for grid in tariff.grids]
    return heads == [ONLY_GRID] and bool(tariff.grids[0].rows)


def implies_covers(tariff: Tariff, lexicon: Lexicon) -> bool:
    """Tell whether the headings of the rates alone give the tariff's covers, in their order."""
    if not has_only_grid(tariff):
        return False
    rows, kinds = tariff.grids[0].rows, {x.id: x.kind_of for x in tariff.objects}
    priced = {name for row in rows for name in row.rates}
    plain = [cover for cover in PLAIN_COVERS if cover.id in priced]
    others = [cover_of_risks(x.ru, lexicon) for x in tariff.covers[len(plain) :] if x.id in priced]
    return list(tariff.covers) == [*plain, *others] and all(
        cover == plain_cover(row.objects, kinds) for row in rows for cover in plain if cover.id in row.rates
    )
