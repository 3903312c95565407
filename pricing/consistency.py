"""Checks across the rows of a tariff. Each fault names the field it lies in."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import Any

from pricing import vocabulary as v
from pricing.conditions import ID_SUBJECTS, Stage
from pricing.errors import RequestError
from pricing.fields import unknown_id
from pricing.formulas.syntax import FUNCTIONS, LITERAL_UNITS
from pricing.glossary import Glossary, packaged_words, spelling
from pricing.names import STANDARD_UNITS, TariffNames
from pricing.references import reference_faults
from pricing.tariff import GRANTS, Bounds, Factor, FinishStep, Row, Scale, Tariff
from pricing.words import WORD_LISTS, is_standard

Faults = Iterator[RequestError]

# Fields of the request that a check may ask for, beside the questions.
REQUEST_FIELDS = ("house_value", "walls")

_FIGURES = {
    "fixed": {"value"},
    "scale": {"scale"},
    "pro_rata": set(),
    "ranged": {"low", "high"},
    "discretionary": {"low", "high"},
}
_RESERVED_NAMES = frozenset(
    {*ID_SUBJECTS, *STANDARD_UNITS, *FUNCTIONS, *LITERAL_UNITS, *REQUEST_FIELDS, "none", "on"}
)
_STANDARD_IDS = frozenset({*v.OBJECTS, *v.OBJECT_GROUPS, *GRANTS, v.WHOLE_OBJECT, "none"})


def find_faults(tariff: Tariff) -> Faults:
    """Yield every inconsistency of the tariff: repeated ids, unknown names, broken scales and formulas."""
    glossary = Glossary([tariff])
    names = TariffNames(tariff, glossary)
    for name in ("places",) if tariff.boxes else ("places", "covers", "grids"):
        if not getattr(tariff, name):
            yield RequestError("missing", name)
    for name in ("sections", "covers", "grids", "scales", "notes", "shared_sums", "boxes", *WORD_LISTS):
        yield from _repeats(
            name, "id", [(row.id, getattr(row, "question", "")) for row in getattr(tariff, name)]
        )
    yield from _repeats("amendments", "kind", [row.kind for row in tariff.amendments])
    yield from _repeats("factors", "id", [(x.id, x.when, x.grants, x.scale) for x in tariff.factors])
    yield from _repeats("values", "id", [(row.id, row.when) for row in tariff.values])
    yield from _words(tariff, glossary)
    yield from reference_faults(tariff, glossary, names)
    yield from _checks(tariff, glossary)
    covers = {cover.id: cover for cover in tariff.covers}
    for index, grid in enumerate(tariff.grids):
        yield from _repeats(f"grids.{index}.rows", "objects", [(row.objects, row.when) for row in grid.rows])
        for position, row in enumerate(grid.rows):
            yield from _row(covers, glossary, f"grids.{index}.rows.{position}", row)
    for index, scale in enumerate(tariff.scales):
        yield from _scale(f"scales.{index}.steps", scale, names)
    scales, factors = {scale.id for scale in tariff.scales}, {factor.id for factor in tariff.factors}
    for index, factor in enumerate(tariff.factors):
        yield from _factor(scales, factors, f"factors.{index}", factor)
    for index, step in enumerate(tariff.finish):
        yield from _finish_step(factors, f"finish.{index}", step)
    yield from _sums_and_boxes(tariff)
    for index, amendment in enumerate(tariff.amendments):
        for name in ("low", "high") if amendment.kind == "increase" else ("days_in_year",):
            if getattr(amendment, name) is None:
                yield RequestError("missing", f"amendments.{index}.{name}")
        yield from _range(f"amendments.{index}", amendment)


def conflicts(tariffs: Sequence[Tariff]) -> Iterator[tuple[str, RequestError]]:
    """Yield (tariff id, fault) where a tariff gives a word another meaning than an earlier one does.

    Labels may differ. What an object is a kind of, or what a question takes, may not.
    """
    seen: dict[tuple[str, str], tuple[Tariff, object]] = {}
    meanings = {"objects": ("kind_of",), "risks": ("of_liability",), "questions": ("kind", "unit_ru")}
    for tariff in tariffs:
        for name, fields in meanings.items():
            for index, word in enumerate(getattr(tariff, name)):
                meaning = [getattr(word, field) for field in fields]
                first, known = seen.setdefault((name, word.id), (tariff, meaning))
                if known != meaning:
                    yield tariff.id, RequestError("other-meaning", f"{name}.{index}.id", value=first.ru)


def _repeats(table: str, column: str, keys: Sequence[object]) -> Faults:
    seen = set()
    for index, key in enumerate(keys):
        if key in seen:
            yield RequestError("duplicate", f"{table}.{index}.{column}")
        seen.add(key)


def _range(field: str, row: Any) -> Faults:
    if isinstance(row.low, Decimal) and isinstance(row.high, Decimal) and row.low > row.high:
        yield RequestError("reversed-range", f"{field}.low")


def _adds_spellings(word_list: str, word: Any) -> bool:
    return (
        is_standard(word_list, word.id) and bool(word.typed) and getattr(word, "kind_of", word.id) == word.id
    )


def _words(tariff: Tariff, glossary: Glossary) -> Faults:
    """No own id may hide a standard one, or another that can stand in the same place."""
    values = {value.id for value in tariff.values}
    asked = (
        {question.id for question in packaged_words().questions}
        if values or tariff.questions or tariff.shared_sums
        else set()
    )
    taken: dict[str, Collection[str]] = {
        "objects": _STANDARD_IDS,
        "risks": _STANDARD_IDS | glossary.objects.keys(),
        "facts": (*v.FACTS, "none"),
        "questions": _RESERVED_NAMES | asked,
        "values": _RESERVED_NAMES | asked | {question.id for question in tariff.questions},
        "shared_sums": _RESERVED_NAMES | asked | values | {question.id for question in tariff.questions},
        "boxes": {cover.id for cover in tariff.covers},
        "options": ("none",),
    }
    for name, ids in taken.items():
        rows = ((n, x) for n, x in enumerate(getattr(tariff, name)) if not _adds_spellings(name, x))
        yield from (RequestError("id-taken", f"{name}.{n}.id", value=x.id) for n, x in rows if x.id in ids)
    for index, question in enumerate(tariff.questions):
        yield from _range(f"questions.{index}", question)
        if question.kind == "choice" and len(glossary.options.get(question.id, ())) < 2:
            yield RequestError("too-few-options", f"questions.{index}.kind")
    for index, option in enumerate(tariff.options):
        if option.question not in glossary.options:
            yield unknown_id(option.question, glossary.options, f"options.{index}.question")
        elif spelling(option.ru) and glossary.find_option(option.question, option.ru) != option.id:
            yield RequestError("duplicate", f"options.{index}.ru")


def _checks(tariff: Tariff, glossary: Glossary) -> Faults:
    for index, check in enumerate(tariff.refusals):
        if check.reason == "needs_answer" and not check.asks:
            yield RequestError("missing", f"refusals.{index}.asks")
        if check.reason == "not_eligible" and not check.ru:
            yield RequestError("missing", f"refusals.{index}.ru")
        if check.asks and check.asks not in REQUEST_FIELDS and check.asks not in glossary.questions:
            yield unknown_id(check.asks, (*REQUEST_FIELDS, *glossary.questions), f"refusals.{index}.asks")
    for name in tariff.only_with:
        if name not in glossary.fact_ids and name not in glossary.questions:
            yield unknown_id(name, (*glossary.questions, *glossary.fact_ids), "only_with")


def _row(covers: dict[str, Any], glossary: Glossary, field: str, row: Row) -> Faults:
    objects = v.expand(row.objects)
    if not objects:
        yield RequestError("missing", f"{field}.objects")
    for cover_id in row.rates:
        if not (cover := covers.get(cover_id)):
            yield unknown_id(cover_id, covers, f"{field}.rates.{cover_id}")
            continue
        risks = v.expand(cover.risks).intersection(glossary.risk_ids)
        for fitting in (glossary.risks_of(name) for name in objects if name in glossary.single_objects):
            # One charge for the policy may serve property, liability and expenses alike.
            if cover.once or cover.base:
                fits = not (fitting and risks.isdisjoint(fitting))
            else:
                fits = bool(risks) == bool(fitting) and risks.issubset(fitting)
            if not fits:
                yield RequestError("cover-misfit", f"{field}.rates.{cover_id}", value=cover_id)
                break


def _sums_and_boxes(tariff: Tariff) -> Faults:
    bounded: list[tuple[str, Bounds]] = [
        (path, row) for path, row in tariff.rows() if isinstance(row, Bounds)
    ]
    for path, row in bounded:
        yield from _range(path, row)
        if row.raises_to_low and row.low is None:
            yield RequestError("missing", f"{path}.low")
    for index, rule in enumerate(tariff.sums):
        if not rule.objects:
            yield RequestError("missing", f"sums.{index}.objects")
    shared, divided = [row.id for row in tariff.shared_sums], {x.shared for x in tariff.shares if x.objects}
    for index, share in enumerate(tariff.shares):
        if share.shared not in shared:
            yield unknown_id(share.shared, shared, f"shares.{index}.shared")
        if share.percent > 100:
            yield RequestError("out-of-bounds", f"shares.{index}.percent", low="0", high="100")
    yield from (
        RequestError("no-shares", f"shared_sums.{n}.id") for n, x in enumerate(shared) if x not in divided
    )
    for index, box in enumerate(tariff.boxes):
        objects = [name for part in box.sums for name in v.expand(part.objects)]
        if not box.sums or not all(part.objects for part in box.sums):
            yield RequestError("missing", f"boxes.{index}.sums")
        elif len(objects) != len(set(objects)):
            yield RequestError("object-twice", f"boxes.{index}.sums")


def _finish_step(factors: Collection[str], field: str, step: FinishStep) -> Faults:
    needed, unwanted = ("factor", "value") if step.kind == "factor" else ("value", "factor")
    if getattr(step, needed) is None:
        yield RequestError("missing", f"{field}.{needed}")
    if getattr(step, unwanted) is not None:
        yield RequestError("not-for-step", f"{field}.{unwanted}", value=step.kind)
    if step.factor and step.factor not in factors:
        yield unknown_id(step.factor, sorted(factors), f"{field}.factor")
    if (
        step.kind.startswith("round")
        and isinstance(step.value, Decimal)
        and 100 % step.value.as_integer_ratio()[1]
    ):
        yield RequestError("finer-than-kopeck", f"{field}.value", value=step.value)
    if step.kind.startswith("commission") and isinstance(step.value, Decimal) and step.value >= 100:
        yield RequestError("commission-too-high", f"{field}.value")
    if step.kind == "greatest_discount" and isinstance(step.value, Decimal) and step.value >= 100:
        yield RequestError("discount-too-high", f"{field}.value")


def _scale(field: str, scale: Scale, names: TariffNames) -> Faults:
    if not scale.steps:
        yield RequestError("missing", field)
        return
    by_points = scale.steps[0].at is not None
    malformed = False
    for index, step in enumerate(scale.steps):
        is_point = step.at is not None and step.over is None and step.up_to is None
        is_band = step.at is None and not (step.over is None and step.up_to is None)
        if not (is_point if by_points else is_band):
            malformed = True
            yield RequestError("point-or-band", f"{field}.{index}.{'at' if by_points else 'over'}")
        if step.low and step.low > step.value:
            yield RequestError("reversed-range", f"{field}.{index}.low")
        if step.low and _is_late(names, scale.quantity):
            yield RequestError("range-needs-request", f"{field}.{index}.low", value=scale.quantity)
        if step.over is not None and step.up_to is not None and step.over >= step.up_to:
            malformed = True
            yield RequestError("reversed-range", f"{field}.{index}.over")
    if malformed:
        return
    if by_points:
        yield from _repeats(field, "at", [step.at for step in scale.steps])
        return
    for (_, before), (index, step) in pairwise(
        sorted(enumerate(scale.steps), key=lambda pair: (pair[1].over is not None, pair[1].over or 0))
    ):
        if before.up_to is None or step.over is None or before.up_to > step.over:
            yield RequestError("scale-overlap", f"{field}.{index}.over")
        elif before.up_to != step.over:
            yield RequestError("scale-gap", f"{field}.{index}.over", low=before.up_to, high=step.over)


def _is_late(names: TariffNames, quantity: str) -> bool:
    try:
        return names.info(quantity).stage > Stage.REQUEST
    except RequestError:
        return False


def _factor(scales: Collection[str], factors: Collection[str], field: str, factor: Factor) -> Faults:
    for name in ("value", "low", "high", "scale"):
        needed = name in _FIGURES[factor.kind]
        if needed != (getattr(factor, name) is not None):
            yield RequestError("missing" if needed else "not-for-kind", f"{field}.{name}", value=factor.kind)
    yield from _range(field, factor)
    if factor.scale and factor.scale not in scales:
        yield unknown_id(factor.scale, sorted(scales), f"{field}.scale")
    if factor.instead_of and (factor.instead_of == factor.id or factor.instead_of not in factors):
        yield unknown_id(factor.instead_of, sorted({*factors} - {factor.id}), f"{field}.instead_of")
