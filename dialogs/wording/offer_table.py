"""Offers side by side, for the chat and the PDF alike. It knows nothing that is for staff alone."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest

from dialogs.answers import Answers, Entry
from dialogs.estimate import Estimate
from dialogs.screen import ScreenTable, TableCell, TableColumn, TableRow
from dialogs.texts import Texts
from dialogs.wording import names, verdicts
from dialogs.wording.cover import PLACEHOLDER, covered_items, covered_risks
from dialogs.wording.deductibles import own_deductibles, policies_with
from dialogs.wording.given_sums import sum_rows
from dialogs.wording.numbers import day, money, percent
from dialogs.wording.prices import price_text
from dialogs.wording.remarks import terms
from dialogs.wording.vocabulary import is_liability_risk
from pricing import vocabulary as v
from pricing.result import Gap, Offer

_YES, _NO, _BLANK = TableCell(mark="yes"), TableCell(mark="no"), TableCell()
# With more items than this, a risk is "partly" covered.
_NAMED_IN_A_CELL = 2


def ranked(estimate: Estimate) -> list[Offer]:
    """Return every offer, the recommended one first. An offer's number in a table is its place here."""
    best = estimate.best
    return sorted(estimate.choices, key=lambda offer: offer is not best)


def groups(estimate: Estimate, columns: int) -> list[list[Offer]]:
    """Split the offers among tables, each of which starts with the recommended one."""
    offers = ranked(estimate)
    return [[offers[0], *offers[n : n + columns - 1]] for n in range(1, len(offers), columns - 1)]


def column_title(t: Texts, offer: Offer) -> str:
    return t("result-pair") if offer.halves else offer.title.get(t.language)


def table(t: Texts, estimate: Estimate, offers: Sequence[Offer]) -> ScreenTable:
    """Return the table of one of `groups`. What does not differ is in its footer."""
    answers, order = Answers.of(estimate.request), ranked(estimate)
    columns = tuple(
        TableColumn(
            order.index(offer) + 1,
            column_title(t, offer),
            offer.title.get(t.language) if offer.halves else "",
            "" if position else t("table-recommended"),
        )
        for position, offer in enumerate(offers)
    )
    prices = TableRow(
        t("table-price", term=names.for_term(t, answers.term)), tuple(_price(t, x, offers[0]) for x in offers)
    )
    rows = [
        *_item_sums(t, answers, offers),
        *_terms(t, answers, offers),
        *_unasked_sums(t, answers, offers),
    ]
    risks = list(_risks(t, answers, offers))
    differing = [
        *(row for row in rows if len(set(row.cells)) > 1),
        # A blank cell is no difference: the offer insures nothing that the risk applies to, as its sums show.
        *(row for row in risks if len(set(row.cells) - {_BLANK}) > 1),
    ]
    same = [row for row in (*rows, *risks) if row not in differing]
    footer = (*_limits(t, answers, offers), *_alike(t, answers, same))
    key = "table-title" if len(offers) == len(order) else "table-title.part"
    title = t(key, shown=len(offers), count=len(order))
    return ScreenTable(title, columns, (prices, *differing), footer, t.language)


def remarks(t: Texts, offers: Sequence[Offer]) -> list[str]:
    """Return what no table holds: the offers' terms, then the tariffs' own notes, taken in turns."""
    found = [named(t, offer, row) for offer in offers for row in terms(t, offer)]
    policies = {policy.tariff: policy for offer in offers for policy in offer.halves or [offer]}
    notes = (
        [named(t, policy, x.text.get(t.language)) for x in policy.notes if x.text and not x.is_term]
        for policy in policies.values()
    )
    return [*found, *(row for rows in zip_longest(*notes) for row in rows if row)]


def named(t: Texts, offer: Offer, row: str) -> str:
    """Return the row after the title of the offer that it is about."""
    return t("term-of-half", tariff=column_title(t, offer), term=row)


def _alike(t: Texts, answers: Answers, same: Sequence[TableRow]) -> Iterator[str]:
    said: dict[str, list[str]] = {
        "table-in-none": [],
        "table-in-all": [t("table-term", term=names.term_name(t, answers.term))],
        "table-where-insured": [],
    }
    for label, cells in same:
        text, mark, note = next((cell for cell in cells if cell != _BLANK), _NO)
        key = (
            "table-in-none" if mark == "no" else "table-where-insured" if _BLANK in cells else "table-in-all"
        )
        said[key].append(names.lower(label) + (f" — {text}" if text else "") + (f" ({note})" if note else ""))
    return (t(key, list="; ".join(rows)) for key, rows in said.items() if rows)


def _limits(t: Texts, answers: Answers, offers: Sequence[Offer]) -> Iterator[str]:
    """Yield each offer's limits on the parts of a shared sum that are no item of the request."""
    for offer in offers:
        pairs = zip(offer.sums, sum_rows(t, answers, offer), strict=True)
        if rows := [f"{names.lower(x.title)} — {x.amount}" for y, x in pairs if y.is_share and not y.items]:
            yield named(t, offer, t("table-limits", list="; ".join(rows)))


def _price(t: Texts, offer: Offer, first: Offer) -> TableCell:
    price = price_text(t, offer)
    if times := verdicts.times_dearer(t, offer, first):
        return TableCell(price, "warning", times)
    # Ranges have no one difference.
    if offer.total == first.total or any(x.total_min != x.total for x in (offer, first)):
        return TableCell(price)
    key = "table-dearer" if offer.total > first.total else "table-cheaper"
    return TableCell(price, note=t(key, amount=money(t, abs(offer.total - first.total))))


def _item_sums(t: Texts, answers: Answers, offers: Sequence[Offer]) -> Iterator[TableRow]:
    rows = [
        TableRow(title, tuple(_item_sum(t, answers, offer, item) for offer in offers))
        for item, title in enumerate(names.item_titles(t, answers))
    ]
    if len(rows) <= names.NAMED_ITEMS + 1:
        yield from rows
        return
    # In a long list, items that fare alike share a row.
    alike: dict[tuple[TableCell, ...], list[TableRow]] = {}
    for row, entry in zip(rows, answers.entries, strict=True):
        asked = _sum_cell(t, entry.sum_insured or Decimal(0), [entry])
        outcome = tuple(x._replace(text=t("table-as-asked")) if x == asked else x for x in row.cells)
        alike.setdefault(outcome, []).append(row)
    for outcome, found in alike.items():
        label = names.several(t, [row.label for row in found], shorten=True)
        yield TableRow(label, outcome) if found[1:] else found[0]


def _item_sum(t: Texts, answers: Answers, offer: Offer, item: int) -> TableCell:
    if item not in covered_items(answers, offer):
        return _NO
    entry = answers.entries[item]
    cell, whole = _sum_cell(t, entry.sum_insured, [entry]) if entry.sum_insured else _YES, ""
    for given in offer.sums:
        amount = money(t, given.amount)
        if not given.is_share:
            whole = amount
        if item not in given.items:
            continue
        if given.is_share:
            return TableCell(t("sums-up-to", amount=amount), note=t("table-share", amount=whole))
        is_shared = len(given.items) > 1 or len(given.objects) > 1
        cell = _sum_cell(t, given.amount, [answers.entries[n] for n in given.items], is_shared=is_shared)
    return cell


def _sum_cell(t: Texts, amount: Decimal, entries: Sequence[Entry], *, is_shared: bool = False) -> TableCell:
    """Return the sum for these entries. It is an estimate only if it is made of theirs, unlike a box's."""
    is_estimated = any(x.is_estimated for x in entries) and amount == sum(x.sum_insured or 0 for x in entries)
    notes = [t("table-shared")] * is_shared + [t("table-estimated")] * is_estimated
    return TableCell(money(t, amount), note=", ".join(notes))


def _unasked_sums(t: Texts, answers: Answers, offers: Sequence[Offer]) -> Iterator[TableRow]:
    """Yield the sums for what was not asked. Another offer may hold that within an item's sum."""
    found = [
        {
            row.title: TableCell(row.amount)
            for given, row in zip(offer.sums, sum_rows(t, answers, offer), strict=True)
            if not (given.items or given.is_share)
        }
        for offer in offers
    ]
    for title in dict.fromkeys(title for cells in found for title in cells):
        yield TableRow(title, tuple(cells.get(title, _BLANK) for cells in found))


def _terms(t: Texts, answers: Answers, offers: Sequence[Offer]) -> Iterator[TableRow]:
    def lacking(label: str, gaps: set[Gap]) -> TableRow:
        return TableRow(label, tuple(_NO if gaps.intersection(x.gaps) else _YES for x in offers))

    if any(_has_note(x, "not_for_loan") for x in offers):
        cells = tuple(_NO if _has_note(x, "not_for_loan") else _YES for x in offers)
        yield TableRow(t("table-for-loan"), cells)
    if answers.deductible and (size := answers.deductible.percent):
        label = t(f"table-deductible.{answers.deductible.kind}")
        having = ([y for y in x.halves or [x] if not _has_note(y, "deductible_kind")] for x in offers)
        cells = tuple(
            _deductible(t, x, y, percent(t, size), "none") for x, y in zip(offers, having, strict=True)
        )
        yield TableRow(label, cells)
    for question, answer in own_deductibles(t, answers):
        cells = tuple(_deductible(t, x, policies_with(x, question), answer, "ignored") for x in offers)
        yield TableRow(question.label.get(t.language), cells)
    if any(x.starts for x in offers):
        cells = tuple(TableCell(day(t, x.starts)) if x.starts else _BLANK for x in offers)
        yield TableRow(t("table-starts"), cells)
    if any(x.needs_approval for x in offers):
        cells = tuple(TableCell(t("table-approval.needed")) if x.needs_approval else _BLANK for x in offers)
        yield TableRow(t("table-approval"), cells)
    gaps = dict.fromkeys(gap for offer in offers for gap in offer.gaps)
    if first_risk := {gap for gap in gaps if gap.what == v.FIRST_RISK}:
        yield lacking(t("table-first-risk"), first_risk)
    yield from (lacking(t(f"fact-{x.what}", place=answers.place), {x}) for x in gaps if x.item is None)


def _has_note(offer: Offer, note: str) -> bool:
    return any(x.id == note for x in offer.notes)


def _deductible(t: Texts, offer: Offer, having: Sequence[Offer], size: str, otherwise: str) -> TableCell:
    """Return the cell of an offer, of whose policies those in `having` are priced with the deductible."""
    if not having:
        return TableCell(t(f"table-deductible.{otherwise}"))
    is_partial = len(having) < len(offer.halves)
    return TableCell(size, note=t("table-only", list=having[0].title.get(t.language)) if is_partial else "")


def _risks(t: Texts, answers: Answers, offers: Sequence[Offer]) -> Iterator[TableRow]:
    """Yield a row for each set of risks that fare alike, with the asked ones first."""
    covered = [covered_risks(t, answers, offer) for offer in offers]
    asked = frozenset[str]().union(*(entry.asked for entry in answers.entries))
    given = frozenset[str]().union(*(risks for by_item in covered for risks in by_item.values()))
    alike: dict[tuple[TableCell, ...], list[str]] = {}
    for risk in (*v.in_order(asked - {PLACEHOLDER}), *v.in_order(given - asked - {PLACEHOLDER})):
        cells = tuple(_risk(t, answers, risk, by_item) for by_item in covered)
        alike.setdefault(cells, []).append(risk)
    for cells, risks in alike.items():
        yield TableRow(names.capital(names.risk_names(t, risks)), cells)


def _risk(t: Texts, answers: Answers, risk: str, covered: dict[int, frozenset[str]]) -> TableCell:
    """Return the cell that says whether an offer covers the risk for all, some or none of its items."""
    entries, of_liability = answers.entries, is_liability_risk(t, risk)
    exposed = [
        n for n in covered if (entries[n].kind == v.LIABILITY if of_liability else entries[n].is_property)
    ]
    if not exposed:
        return _BLANK
    having = [n for n in exposed if risk in covered[n]]
    if not having or having == exposed:
        return _YES if having else _NO
    if len(having) > _NAMED_IN_A_CELL:
        return TableCell(mark="yes", note=t("table-partly"))
    titles = names.item_titles(t, answers)
    only = names.lower(names.several(t, [titles[n] for n in having]))
    return TableCell(mark="yes", note=t("table-only", list=only))
