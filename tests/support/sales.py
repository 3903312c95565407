"""Leads with their histories and policies, for statistics and exports. Times are Moscow's, in 2027."""

from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from bot.agency.leads import Change, HistoryEntry, Status
from bot.agency.policies import InsurancePolicy
from dialogs.hours.reading import read_hours
from tests.support.records import add_agent, make_lead

MOSCOW = ZoneInfo("Europe/Moscow")
OFFICE = read_hours("пн-пт 9-18")


def at(moment):
    return datetime.fromisoformat(f"2027-{moment}").replace(tzinfo=MOSCOW)


def add_lead(store, created, status, agent, total="13252.50", **fields):
    fields = {"created_at": at(created), "reported_status": Status(status), "agent_id": agent} | fields
    lead = make_lead(None, None, quote_id=None, total=total and Decimal(total), **fields)
    return store.leads.add(lead).id


def add_history(store, lead, **moments):
    for change, moment in moments.items():
        store.history.add(lead, HistoryEntry(at(moment), Change(change), None, None, None))


def add_policy(store, lead, premium, commission, end="2028-03-10", **fields):
    last = date.fromisoformat(end)
    amounts = (x and Decimal(x) for x in (premium, commission))
    first = last.replace(year=last.year - 1)
    store.policies.save(InsurancePolicy(lead, f"00{lead}", first, last, *amounts, **fields))


def add_worked_example(store):
    """Store sixteen leads, and return their two agents. The first of March is a Monday."""
    olga, boris = add_agent(store, 2001, "Ольга"), add_agent(store, 2002, "Борис")

    def add(created, status, agent, history=(), policy=(), **fields):
        lead = add_lead(store, created, status, agent, **fields)
        for change, moment in history:
            add_history(store, lead, **{change: moment})
        if policy:
            add_policy(store, lead, *policy)
        return lead

    # 1, 2: won in February's last second, and in March's first.
    history = [("taken", "02-10 10:20:59"), ("won", "02-28 23:59:59")]
    add("02-10 10:00", "won", olga, history, ("10000.01", "1500"))
    history = [("taken", "02-28 23:59:59"), ("won", "03-01 00:00")]
    add("02-28 23:59:59", "won", olga, history, ("14000.10", "2100.02"), source="vk")
    # 3: won twice, and its client was erased.
    history = [("taken", "02-15 13:01"), ("won", "02-16 10:00"), ("won", "03-03 10:00")]
    add("02-15 12:00", "won", boris, history, ("5000.03", "750"), erased_at=at("03-20 10:00"), phone=None)
    # 4: no policy is recorded.
    history = [("taken", "03-01 09:05"), ("won", "03-02 10:00")]
    add("03-01 00:00", "won", olga, history, total="7000.20", source="vk")
    # 5: reopened, so its policy counts for nothing.
    history = [("taken", "03-08 09:30"), ("won", "03-09 10:00")]
    add("03-05 17:45", "in_work", olga, history, ("99999", "9999", "2027-03-30"), source="vk")
    # 6: entered by an agent, and sold with no rate.
    history = [("entered", "03-10 10:00"), ("won", "03-10 11:00")]
    add("03-10 10:00", "won", boris, history, ("3000", None), entered_by=boris, source="agent")
    add("03-11 10:00", "lost", boris, [("taken", "03-11 10:10")])
    add("03-31 23:59:59", "new", None)
    # 9 to 13 were loaded, and 14 to 16 renew the first three.
    ends = [(olga, "03-01"), (olga, "03-31"), (boris, "03-15"), (boris, "03-16"), (boris, "02-28")]
    loaded = [
        add("03-01 08:00", "won", agent, policy=("8000", "800", f"2027-{end}"), is_loaded=True, total=None)
        for agent, end in ends
    ]
    add("03-01 08:30", "won", olga, [("won", "03-01 12:00")], ("9900.99", "990.10"), renews=loaded[0])
    add("03-01 08:30", "in_work", olga, renews=loaded[1])
    add("03-01 08:30", "lost", boris, renews=loaded[2])
    return olga, boris
