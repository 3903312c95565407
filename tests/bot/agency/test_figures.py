"""One agency's February and March, in Moscow time. Every figure is worked out by hand."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from bot.agency.figures import Figures
from bot.agency.leads import Status
from bot.agency.periods import PERIODS, Period, period_named
from bot.agency.rights import Relation, Scope
from dialogs.hours.reading import read_hours
from tests.support.sales import MOSCOW, OFFICE, add_history, add_lead, add_policy, add_worked_example, at

FEBRUARY, MARCH = Period(date(2027, 2, 1), date(2027, 2, 28)), Period(date(2027, 3, 1), date(2027, 3, 31))
EVER = Period(None, MARCH.last)


def figures_of(store, period, hours=OFFICE, scope=None):
    figures = Figures(period, MOSCOW, hours)
    for outcome in store.outcomes.all(scope or Scope(0, (Relation.ANY,))):
        figures.add(outcome)
    return figures


def sold(x):
    return x.sales, f"{x.premium:.2f}", f"{x.commission:.2f}", x.without_policy, x.without_rate


@pytest.fixture
def agents(store):
    return add_worked_example(store)


def test_a_sale_belongs_to_the_day_on_which_it_was_last_won(store, agents):
    olga, boris = agents
    assert sold(figures_of(store, FEBRUARY).total()) == (1, "10000.01", "1500.00", 0, 0)
    march = figures_of(store, MARCH)
    # 14 000.10 + 7 000.20 + 5 000.03 + 3 000 + 9 900.99, and 2 100.02 + 750 + 990.10.
    assert sold(march.total()) == (5, "38901.32", "3840.12", 1, 1)
    assert sold(march.by_agent[olga]) == (3, "30901.29", "3090.12", 1, 0)
    assert sold(march.by_agent[boris]) == (2, "8000.03", "750.00", 0, 1)
    assert {key: f"{x.premium:.2f}" for key, x in march.by_source.items()} == {
        "vk": "21000.30",
        None: "5000.03",
        "agent": "3000.00",
    }
    assert sold(march.of_renewals) == (1, "9900.99", "990.10", 0, 0)
    assert sold(figures_of(store, EVER).total()) == (6, "48901.33", "5340.12", 1, 1)


def test_conversion_is_of_the_new_business_that_came_in_the_period(store, agents):
    olga, boris = agents
    february, march = figures_of(store, FEBRUARY), figures_of(store, MARCH)
    assert february.total().statuses == {"won": 3}
    assert march.total().statuses == {"won": 2, "in_work": 1, "lost": 1, "new": 1}
    assert {key: (x.won, x.leads) for key, x in march.by_agent.items()} == {
        olga: (1, 2),
        boris: (1, 2),
        None: (0, 1),
    }
    assert {key: (x.won, x.leads) for key, x in march.by_source.items()} == {
        "vk": (1, 2),
        None: (0, 2),
        "agent": (1, 1),
    }


def test_the_first_response_is_timed_in_opening_hours(store, agents):
    march, by_the_clock = figures_of(store, MARCH).total(), figures_of(store, MARCH, None).total()
    assert (sorted(march.waits), march.median_wait, march.unanswered) == ([5, 10, 45], 10, 1)
    # From Friday 17:45 to Monday 9:30 is 63 hours and 45 minutes.
    assert (sorted(by_the_clock.waits), by_the_clock.median_wait) == ([10, 545, 3825], 545)
    # 0, 5, 10, 20, 45 and 61.
    assert figures_of(store, EVER).total().median_wait == 15
    assert figures_of(store, Period(date(2026, 1, 1), date(2026, 1, 2))).total().median_wait is None


def test_a_clients_lead_stays_a_clients_once_they_are_erased(store):
    add_history(store, add_lead(store, "03-02 10:00", "new", None, client_id=None), entered="03-02 10:00")
    add_history(store, add_lead(store, "03-02 10:00", "lost", None, client_id=None), taken="03-02 10:07")
    assert figures_of(store, MARCH).total().waits == [7]


def test_a_policy_with_no_premium_is_counted_at_its_quotes_price(store):
    add_policy(store, add_lead(store, "03-02 10:00", "won", None, total="7000.20"), None, None)
    assert sold(figures_of(store, MARCH).total()) == (1, "7000.20", "0.00", 0, 1)


def test_renewals_are_of_the_policies_that_ended_in_the_period(store, agents):
    olga, boris = agents
    march = figures_of(store, MARCH)
    total = march.total()
    assert (total.ended.total(), total.renewed, total.renewing) == (4, 1, 1)
    assert [march.by_agent[x].ended for x in (olga, boris)] == [
        {"won": 1, "in_work": 1},
        {"lost": 1, None: 1},
    ]
    assert all(isinstance(x, Status) for x in total.ended if x)
    # The one that ended in February was loaded in March.
    assert figures_of(store, FEBRUARY).total().ended == {}


def test_an_agent_s_figures_hold_their_own_leads_alone(store, agents):
    _, boris = agents
    figures = figures_of(store, MARCH, scope=Scope(boris, (Relation.HOLDER,)))
    assert list(figures.by_agent) == [boris]
    assert sold(figures.total()) == (2, "8000.03", "750.00", 0, 1)


@pytest.mark.parametrize(
    ("history", "fields", "wait"),
    [
        ({"note": "10:01", "taken": "10:10"}, {}, 10),
        # The clock was set back.
        ({"taken": "09:59"}, {}, 0),
        ({"taken": "10:10", "call_made": "10:40"}, {}, 10),
        ({"taken": "10:10"}, {"answered_at": at("03-02 10:03")}, 3),
        ({"taken": "10:10", "wrote": "10:10"}, {"answered_at": at("03-02 10:30")}, 10),
        # Taking the lead does not answer what the client wrote.
        ({"wrote": "10:00", "taken": "10:10"}, {}, None),
        ({"wrote": "10:00", "taken": "10:10"}, {"answered_at": at("03-02 10:30")}, 30),
        ({"wrote": "10:00", "taken": "10:10", "call_made": "10:25"}, {"answered_at": at("03-02 10:30")}, 25),
        ({"taken": "10:10"}, {"phone": None, "erased_at": at("03-09 10:00")}, 10),
        ({"taken": "10:10"}, {"renews": 99}, None),
    ],
)
def test_what_counts_as_a_response(store, history, fields, wait):
    lead = add_lead(store, "03-02 10:00", "in_work", None, **fields)
    add_history(store, lead, **{change: f"03-02 {time}" for change, time in history.items()})
    add_history(store, lead, taken="03-02 12:00")
    for hours in (OFFICE, None):
        assert figures_of(store, MARCH, hours).total().waits == [wait] * (wait is not None)


def test_a_recorded_policy_keeps_its_sale_in_its_month_until_it_is_recorded_anew(store):
    lead = add_lead(store, "02-10 10:00", "won", None)
    add_policy(store, lead, "1000", "100")
    add_history(store, lead, won="02-28 17:00", policy_recorded="03-01 10:00", reopened="03-02 10:00")
    add_history(store, lead, won="03-02 11:00")
    assert [figures_of(store, x).total().commission for x in (FEBRUARY, MARCH)] == [100, 0]
    add_history(store, lead, policy_recorded="03-02 11:05")
    assert [figures_of(store, x).total().commission for x in (FEBRUARY, MARCH)] == [0, 100]


def test_an_entered_lead_keeps_no_client_waiting_even_once_its_author_is_erased(store):
    add_history(store, add_lead(store, "03-02 10:00", "new", None, client_id=None), entered="03-02 10:00")
    add_lead(store, "03-02 10:00", "lost", None)
    total = figures_of(store, MARCH).total()
    assert (total.leads, total.waits, total.unanswered) == (2, [], 0)


@pytest.mark.parametrize(
    ("name", "today", "first", "last"),
    [
        ("month", "2027-03-01", "2027-03-01", "2027-03-01"),
        ("month", "2027-03-31", "2027-03-01", "2027-03-31"),
        ("last-month", "2028-03-31", "2028-02-01", "2028-02-29"),
        ("last-month", "2027-01-01", "2026-12-01", "2026-12-31"),
        ("year", "2027-03-15", "2027-01-01", "2027-03-15"),
        ("last-year", "2027-03-15", "2026-01-01", "2026-12-31"),
        ("7", "2027-03-01", "2027-02-23", "2027-03-01"),
        ("30", "2027-03-30", "2027-03-01", "2027-03-30"),
        ("0", "2027-03-01", None, "2027-03-01"),
    ],
)
def test_periods(name, today, first, last):
    assert name in PERIODS
    found = period_named(name, date.fromisoformat(today))
    assert found == (first and date.fromisoformat(first), date.fromisoformat(last))


@pytest.mark.parametrize("minutes", [0, 1, 200, 700, 3000, 11000, 21000])
def test_open_time_is_the_count_of_open_minutes(minutes):
    hours = read_hours("пн-пт 9-18, обед 13-14, сб 10-15")
    start = datetime(2027, 12, 31, 12, 30, tzinfo=ZoneInfo("UTC"))
    open_minutes = sum(hours.is_open(start + timedelta(minutes=x)) for x in range(minutes))
    assert hours.seconds_open(start, start + timedelta(minutes=minutes)) == 60 * open_minutes


def test_a_sale_with_no_price_at_all_is_counted_at_zero(store):
    add_lead(store, "03-02 10:00", "won", None, total=None)
    total = figures_of(store, MARCH).total()
    assert (total.sales, total.premium, total.without_policy) == (1, Decimal(0), 1)
