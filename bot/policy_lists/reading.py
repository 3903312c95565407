"""Reads a list's sheets into policies, with what is wrong in each row."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from bot.agency.listed_policies import ListedPolicy
from bot.policy_lists.agents import find_agent
from bot.policy_lists.days import Order, order_of
from bot.policy_lists.headings import ENDING, IDENTITY, Headings, headings_at
from bot.policy_lists.limits import MAX_POLICIES
from bot.policy_lists.rows import DATE_FIELDS, PolicyRowReader, is_blank
from bot.policy_lists.standing import Standing, doubtful_text, standing_of
from bot.tariffs.workbook.cells import FilledCell, Sheet
from bot.tariffs.workbook.diagnostics import Fault
from pricing.fields import excerpt

_PERSONAL = ("name", "surname", "first_name", "patronymic", "phone")
_MONEY = ("premium", "commission", "commission_sum")
_TOTAL = re.compile(r"((общий |под)?итог[ои]?|всего|(grand |sub)?total)\b", re.IGNORECASE)
_AMOUNTS = (*_MONEY, "commission_rate", "currency")


class RowPlace(NamedTuple):
    # Empty where the file has only one sheet with policies.
    sheet: str
    row: int


class RowFault(NamedTuple):
    place: RowPlace
    fault: Fault
    # The heading and the text of the cell at fault, if it is one cell.
    column: str = ""
    text: str = ""


@dataclass
class PolicyList:
    policies: dict[RowPlace, ListedPolicy] = field(default_factory=dict)
    # The rows that say that their policy was ended early. They are not among `policies`.
    terminated: dict[RowPlace, ListedPolicy] = field(default_factory=dict)
    # For each of `policies`, the texts in the columns that are not read, by heading.
    unread: dict[RowPlace, dict[str, str]] = field(default_factory=dict)
    faults: list[RowFault] = field(default_factory=list)
    # The rows of which something is to be said, by the attribute of the text `list-rows` that says it.
    remarks: dict[str, list[RowPlace]] = field(default_factory=dict)
    # Each heading with its field, or with None if its column is not read.
    columns: dict[str, str | None] = field(default_factory=dict)
    unread_sheets: list[str] = field(default_factory=list)
    hidden_sheets: list[str] = field(default_factory=list)
    # By the name as written: the member of staff, and the number of rows.
    agents: dict[str, int | None] = field(default_factory=dict)
    agent_rows: Counter[str] = field(default_factory=Counter)
    order: Order = None

    def remark(self, what: str, place: RowPlace) -> None:
        self.remarks.setdefault(what, []).append(place)


class _Row(NamedTuple):
    sheet: Sheet
    number: int
    headings: Headings
    cells: dict[str, FilledCell]


def read_list(
    sheets: Sequence[Sheet], today: date, team: Mapping[int, Sequence[str]], *, with_clients: bool = True
) -> PolicyList:
    """Raise Fault if nothing can be read. `team` has the names of each member of staff."""
    found, rows = PolicyList(), list[_Row]()
    for sheet in (x for x in sheets if x.rows):
        if sheet.is_hidden:
            found.hidden_sheets.append(sheet.name)
        elif own := list(_rows(sheet, with_clients)):
            rows += own
        else:
            found.unread_sheets.append(sheet.name)
    if not rows:
        raise _why_empty(sheets, with_clients)
    if sum(bool(ENDING & x.cells.keys()) for x in rows) > MAX_POLICIES:
        raise Fault("too-many", limit=MAX_POLICIES)
    found.order = order_of(x.cells[name].text for x in rows for name in DATE_FIELDS if name in x.cells)
    has_sheets = len({x.sheet.name for x in rows}) > 1
    for headings in {id(x.headings): x.headings for x in rows}.values():
        fields = {column: name for name, column in headings.columns.items()}
        found.columns |= {excerpt(title): fields.get(x) for x, title in sorted(headings.titles.items())}
    for row in rows:
        _read_row(found, row, RowPlace(row.sheet.name if has_sheets else "", row.number), today, team)
    return found


def all_headings(sheets: Sequence[Sheet]) -> Iterator[Headings]:
    return (found for sheet in sheets for n in sorted(sheet.rows) if (found := headings_at(sheet, n)))


def _why_empty(sheets: Sequence[Sheet], with_clients: bool) -> Fault:
    best = max(
        all_headings([x for x in sheets if not x.is_hidden]), key=lambda x: len(x.columns), default=None
    )
    if best is None:
        return Fault("no-headings")
    if not with_clients and "number" not in best.columns:
        return Fault("no-number-column")
    if best.is_complete:
        return Fault("no-rows")
    reason = "no-end-column" if IDENTITY & best.columns.keys() else "no-client-column"
    return Fault(reason, row=best.row)


def _rows(sheet: Sheet, with_clients: bool) -> Iterator[_Row]:
    """Yield the rows under headings. A sheet may have several tables, each with its own."""
    headings, above = None, dict[int, FilledCell]()
    for number in sorted(sheet.rows):
        if headings and number <= headings.row:
            continue
        if (new := headings_at(sheet, number)) and not with_clients:
            new = new._replace(columns={x: n for x, n in new.columns.items() if x not in _PERSONAL})
        if new and new.is_complete:
            if new.rivals:
                raise Fault("rival-columns", titles=", ".join(f"«{excerpt(x)}»" for x in new.rivals))
            headings, above = new, {}
        elif headings:
            # A cell that is merged downwards stands in each of its rows.
            shared = {x: cell for x, cell in above.items() if sheet.merged.get((number, x)) is cell}
            above = sheet.rows[number] | shared
            cells = {name: above[x] for name, x in headings.columns.items() if x in above}
            yield _Row(sheet, number, headings, {name: x for name, x in cells.items() if not is_blank(x)})


def _read_row(
    found: PolicyList, row: _Row, place: RowPlace, today: date, team: Mapping[int, Sequence[str]]
) -> None:
    if _is_no_policy(row):
        return found.remark("no-policy", place)
    if (standing := standing_of(row.cells)) is Standing.DRAFT:
        return found.remark("draft", place)
    if standing is Standing.TERMINATED:
        return _read_terminated(found, row, place, today)
    if fault := _layout_fault(row):
        return found.faults.append(RowFault(place, fault))
    reader = PolicyRowReader(row.cells, found.order, today)
    policy = reader.read()
    for name, fault in reader.faults:
        cell = (row.headings.titles[row.headings.columns[name]], row.cells[name].text) if name else ()
        found.faults.append(RowFault(place, fault, *map(excerpt, cell)))
    if not policy:
        return None
    unread = _unread_texts(row)
    if policy.end >= today and (text := doubtful_text(row.cells.get("status"), unread.values())):
        return found.faults.append(RowFault(place, Fault("doubtful-status", text=excerpt(text))))
    if "agent" in row.cells:
        if (written := excerpt(row.cells["agent"].text)) not in found.agents:
            found.agents[written] = find_agent(written, team)
        found.agent_rows[written] += 1
        policy = policy._replace(agent_id=found.agents[written])
    found.policies[place], found.unread[place] = policy, unread
    gaps = {"no-start": not policy.start, "no-premium": policy.premium is None}
    for what, applies in (gaps | {"more-phones": reader.has_more_phones}).items():
        if applies:
            found.remark(what, place)
    return None


def _read_terminated(found: PolicyList, row: _Row, place: RowPlace, today: date) -> None:
    """Read a terminated policy's row. If it has a number, its sums are ignored: they may be a refund."""
    cells = {name: x for name, x in row.cells.items() if name not in _AMOUNTS or "number" not in row.cells}
    if policy := PolicyRowReader(cells, found.order, today).read():
        found.terminated[place] = policy
    else:
        found.remark("cancelled-unread", place)


def _unread_texts(row: _Row) -> dict[str, str]:
    own, read = row.sheet.rows[row.number], set(row.headings.columns.values())
    return {title: own[x].text for x, title in row.headings.titles.items() if x in own and x not in read}


def _is_no_policy(row: _Row) -> bool:
    """Say whether it is a total, a section's title, a signature, or the columns' numbers."""
    texts = [cell.text for _, cell in sorted(row.sheet.rows[row.number].items())]
    if texts[1:] and texts == [str(n) for n in range(1, len(texts) + 1)]:
        return True
    dates = [row.cells[x].text for x in (*DATE_FIELDS, "months") if x in row.cells]
    if any(re.search(r"\d", x) and not _TOTAL.match(x) for x in dates) and texts[1:]:
        return False
    return any(map(_TOTAL.match, texts)) or len(row.cells) < 2 or not IDENTITY & row.cells.keys()


def _layout_fault(row: _Row) -> Fault | None:
    own, columns = row.sheet.rows[row.number], row.headings.columns
    # In a CSV, a separator inside a value moves the rest of the row to the right.
    if not row.sheet.name and max(own) > max(row.headings.titles):
        return Fault("shifted")
    is_shared = {name for name in row.cells if columns[name] not in own}
    if is_shared.intersection(_MONEY) and "number" not in is_shared:
        return Fault("shared-money")
    return None
