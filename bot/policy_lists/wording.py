"""A plan in words."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import groupby, islice

from bot.agency.listed_policies import ListedPolicy
from bot.policy_lists.planning import LoadPlan, PlannedChange
from bot.policy_lists.preview import ReportSection, dump_preview, whole_text
from bot.policy_lists.reading import RowFault, RowPlace
from bot.storage.policy_loads import LoadProposal, packed
from bot.tariffs.workbook.diagnostics import Fault
from dialogs.texts import Texts
from dialogs.wording.numbers import day, money
from pricing.money import add_up

_FIRST_ROWS = 3
_FIRST_FAULTS = 5
_FIRST_REMARKS = 8


def proposal_of(t: Texts, plan: LoadPlan) -> LoadProposal:
    parts = _sections(t, plan)
    rows = [packed(x) for x in plan.rows]
    return LoadProposal(plan.revision, rows, dump_preview(t, parts), whole_text(parts))


def terminal_text(t: Texts, plan: LoadPlan) -> str:
    """Return the whole report, but only the first of the new policies."""
    return whole_text(_sections(t, plan, most_new=_FIRST_ROWS))


def fault_text(t: Texts, fault: Fault) -> str:
    """Word a fault by the list's own text for it or, with none, by the tariff workbook's."""
    key = f"list-fault.{fault.reason}"
    details = {name: str(x) for name, x in fault.details.items()}
    if "row" in details and "sheet" in details:
        details["place"] = _place(t, RowPlace(details["sheet"], int(details["row"])))
    return t.private(key if t.has(key) else f"workbook-{fault.reason}", **details)


def _sections(t: Texts, plan: LoadPlan, most_new: int | None = None) -> list[ReportSection]:
    faults = [_fault(t, x) for x in plan.listed.faults]
    new = [f"{_place(t, place)}: {_policy(t, plan, x)}" for place, x in islice(plan.new.items(), most_new)]
    if len(plan.new) > len(new):
        new.append(t("tariffs-more", count=len(plan.new) - len(new)))
    changes = [f"{_place(t, place)}: {_change(t, plan, x)}" for place, x in plan.changes.items()]
    closings = [f"{_place(t, place)}: {_title(x.policy)}" for place, x in plan.closings.items()]
    summary = _summary(t, plan)
    parts = [
        ReportSection(t("list-part.summary" if plan.rows else "list-part.nothing"), summary, len(summary)),
        ReportSection(t("list-part.faults"), faults, _FIRST_FAULTS),
        ReportSection(t("list-part.closings"), closings, _FIRST_ROWS),
        ReportSection(t("list-part.changes"), changes, _FIRST_ROWS),
        ReportSection(t("list-part.new"), new, _FIRST_ROWS),
        ReportSection(t("list-part.remarks"), _remarks(t, plan), _FIRST_REMARKS),
        ReportSection(t("list-part.columns"), _columns(t, plan), _FIRST_REMARKS, folded=True),
    ]
    return [part for part in parts if part.rows]


def _summary(t: Texts, plan: LoadPlan) -> list[str]:
    new, today = plan.new.values(), plan.today
    counts = {
        "new": len(new),
        "changed": len(plan.changes),
        "closed": len(plan.closings),
        "unchanged": plan.unchanged,
        "faulty": len({x.place for x in plan.listed.faults}),
        "due": len(plan.due),
        "ended": sum(x.end < today for x in new),
    }
    rows = [t(f"list-count.{name}", count=str(x)) for name, x in counts.items() if x or name == "new"]
    for name in ("commission", "premium"):
        if amounts := [amount for x in new if (amount := getattr(x, name)) is not None]:
            rows.insert(1, t.private(f"list-count.{name}", amount=money(t, add_up(amounts))))
    return rows


def _remarks(t: Texts, plan: LoadPlan) -> list[str]:
    listed = plan.listed
    rows = [
        t.private(f"list-rows.{what}", count=str(len(places)), rows=_places(t, places))
        for what, places in listed.remarks.items()
        if places
    ]
    unknown = [f"«{name}» ({listed.agent_rows[name]})" for name, x in listed.agents.items() if x is None]
    lists = {"unknown-agents": unknown, "hidden": _quoted(listed.hidden_sheets)}
    lists["unread"] = _quoted(listed.unread_sheets)
    about_file = [t.private(f"list-about.{x}", names=", ".join(names)) for x, names in lists.items() if names]
    return [*[t("list-about.month-first")] * (listed.order == "month"), *about_file, *rows]


def _columns(t: Texts, plan: LoadPlan) -> list[str]:
    columns, agents = plan.listed.columns, plan.listed.agents
    lists = {
        "ignored": _quoted([title for title, field in columns.items() if not field]),
        "read": _quoted([title for title, field in columns.items() if field]),
        "agents": [f"«{name}» → {plan.staff_names[x]}" for name, x in agents.items() if x],
    }
    return [t.private(f"list-about.{x}", names=", ".join(names)) for x, names in lists.items() if names]


def _quoted(names: Sequence[str]) -> list[str]:
    return [f"«{name}»" for name in names]


def _place(t: Texts, place: RowPlace) -> str:
    return _places(t, [place])


def _places(t: Texts, places: Sequence[RowPlace]) -> str:
    """«стр. 2–4, 9», for each sheet."""
    sheets = []
    for sheet, own in groupby(places, lambda x: x.sheet):
        runs = [[x.row for _, x in run] for _, run in groupby(enumerate(own), lambda x: x[1].row - x[0])]
        rows = ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs)
        sheets.append(t.private("list-place.on-sheet" if sheet else "list-place", sheet=sheet, rows=rows))
    return "; ".join(sheets)


def _fault(t: Texts, x: RowFault) -> str:
    cell = f", {x.column} «{x.text}»" if x.column else ""
    return f"{_place(t, x.place)}{cell}: {fault_text(t, x.fault)}"


def _policy(t: Texts, plan: LoadPlan, x: ListedPolicy) -> str:
    lines = (
        (x.number and f"№\u00a0{x.number}", x.product),
        (x.name, x.phone),
        (f"{day(t, x.first_day)} – {day(t, x.end)}",),
        (
            x.premium is not None and money(t, x.premium),
            x.commission is not None and f"{t('list-field.commission')} {money(t, x.commission)}",
        ),
        (x.agent_id and f"{t('list-field.agent_id')} {plan.staff_names[x.agent_id]}",),
    )
    return "\n  ".join(" · ".join(value for value in line if value) for line in lines if any(line))


def _change(t: Texts, plan: LoadPlan, change: PlannedChange) -> str:
    def shown(policy: ListedPolicy, field: str) -> str:
        match getattr(policy, field):
            case Decimal() as amount:
                return money(t, amount)
            case date() as value:
                return day(t, value)
            case int(agent_id):
                return plan.staff_names.get(agent_id, "—")
            case value:
                return str(value or "—")

    old = change.old.policy
    fields = (f"{t(f'list-field.{x}')} {shown(old, x)} → {shown(change.new, x)}" for x in change.fields)
    return f"{_title(old)} · {'; '.join(fields)}"


def _title(x: ListedPolicy) -> str | None:
    return x.number or x.name or x.phone
