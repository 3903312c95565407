"""A policy's renewal, retention and erasure, with a moved clock.

The flat is 5 000 000 ₽ × 0.31% × 0.9 for its sum × 0.95 for its alarm = 13 252.50 ₽.
"""

from dataclasses import replace
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from bot.agency.leads import Change, Status
from bot.agency.policies import InsurancePolicy
from bot.desk.showing import draw
from bot.desk.timed_jobs import run_timer
from bot.desk.views import card_of
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.client_reminders import stop_reminders
from bot.desk.workflow.erasing import expire_old_data, forget_clients, forget_person
from bot.desk.workflow.policies import lose_lead, record_policy, win_lead
from bot.storage.timers import TimerKind
from dialogs.answers import Adjustment
from dialogs.context import PublicDetails
from dialogs.effects import SaveQuote
from dialogs.estimate import make_estimate
from dialogs.hours.week import OpeningHours, OpenPeriod
from pricing import parse_request
from pricing.catalog import Catalog
from tests.support.client import plain
from tests.support.packed import readable_dump
from tests.support.policy_lists import csv_of, loaded
from tests.support.records import CONSENT, FLAT, NOW, add_agent, person_id, rows, store_lead
from tests.support.tariffs import dearer_flats, garden_alone, small_tariff
from tests.support.transactions import chat, make_transaction

BORIS, ANNA = 12, 1001
POLICY = InsurancePolicy(1, "ИФЛ-77", date(2027, 3, 15), date(2028, 3, 14), Decimal("13252.50"))
# Thirty days before its end: 14 days of March, and 16 of a leap February.
DUE = "2028-02-13 09:00"
NO_QUOTE = dict.fromkeys(("estimate", "tariff", "tariff_version", "total", "quote_id"))


class Agency:
    def __init__(self, store, catalog, folder):
        self.store, self.catalog, self.folder, self.settings = store, catalog, folder, {}
        self.boris, self.now = add_agent(store, BORIS, "Борис"), NOW

    @property
    def tx(self):
        tx = make_transaction(self.store, self.catalog, self.folder, self.now, has_crm=False)
        tx.config = replace(tx.config, **self.settings)
        return tx

    def sell(self, request=FLAT, *, offer="household", discount=None, lead=None, **policy):
        by_hand = (Adjustment(offer, "expert_down", Decimal(discount), self.boris, NOW),) if discount else ()
        request = request | {"adjustments": {offer: {"expert_down": discount}} if discount else {}}
        estimate = make_estimate(parse_request(request, self.catalog), self.catalog)
        quote = SaveQuote(estimate, date(2027, 3, 15), adjustments=by_hand)
        quote_id = self.store.quotes.save(quote, person_id(self.store, ANNA), NOW)
        sold = store_lead(self.store, quote_id, offer=offer, agent_id=self.boris, reported_status=Status.WON)
        self.store.leads.save(sold := replace(sold, **lead or {}))
        record_policy(self.tx, sold, replace(POLICY, lead_id=sold.id, **policy))

    def correct(self, **changes):
        record_policy(self.tx, self.lead(1), replace(self.store.policies.get(1), **changes))

    def go_to(self, moment):
        self.now = datetime.fromisoformat(moment).replace(tzinfo=UTC)
        tx = self.tx
        for timer in self.store.timers.due(tx.seconds, 100):
            run_timer(tx, timer)
        assert not rows(self.store, "SELECT kind FROM timers WHERE failures")

    def lead(self, number=2):
        return self.store.leads.get(number)

    def card(self, number=2):
        return plain(draw(self.tx, chat(BORIS), card_of(number)).screen.text)

    def queued(self, user, words):
        sql = f"SELECT content FROM outbox WHERE chat = '{user}' AND kind = 'screen'"
        return sum(words in content for (content,) in rows(self.store, sql))

    def due(self):
        seconds = self.store.timers.due_at(TimerKind.RENEWAL, 1)
        return seconds and f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%d %H:%M}"


@pytest.fixture
def agency(store, catalog, tmp_path):
    with store.transaction():
        yield Agency(store, catalog, tmp_path)


def test_the_agent_gets_one_renewal_thirty_days_before_the_end(agency):
    agency.sell()
    agency.go_to("2028-02-13 08:59")
    assert not agency.lead()
    agency.go_to(DUE)
    renewal = agency.lead()
    assert (renewal.status, renewal.agent_id, renewal.renews) == ("in_work", agency.boris, 1)
    assert (renewal.phone, renewal.total) == ("+79161234567", Decimal("13252.50"))
    assert "с 15.03.2028 по 14.03.2029" in agency.card()
    assert "Цена прежняя: 13 252,50 ₽" in agency.card()
    agency.correct(number="ИФЛ-78")
    agency.go_to("2028-02-28 09:00")
    assert (agency.lead(3), agency.queued(BORIS, "Пора продлевать"), agency.queued(ANNA, "")) == (None, 1, 0)


@pytest.mark.parametrize(
    ("start", "end", "due"),
    [
        ("2027-03-02", "2027-03-31", "2027-03-21 09:00"),
        ("2027-03-02", "2027-03-08", "2027-03-06 09:00"),
        ("2026-03-11", "2027-03-10", "2027-03-01 09:15"),
        ("2026-03-01", "2027-02-28", None),
    ],
    ids=["a month", "a week", "nine days left", "ended"],
)
def test_short_and_late_policies(agency, start, end, due):
    agency.sell(start=date.fromisoformat(start), end=date.fromisoformat(end))
    assert agency.due() == due


def test_a_renewal_waits_for_the_agencys_hours_even_if_they_were_set_later(agency):
    agency.sell()
    weekdays = OpeningHours((*[(OpenPeriod(600, 1080),)] * 5, (), ()))
    agency.store.branding.set_details(PublicDetails(hours=weekdays))
    agency.go_to(DUE)  # A Sunday.
    assert (agency.lead(), agency.due()) == (None, "2028-02-14 10:00")
    agency.go_to("2028-02-14 10:00")
    assert agency.lead()


def test_the_renewal_of_an_agent_who_has_left_goes_to_the_pool(agency):
    agency.sell()
    add_agent(agency.store, 13, "Вера")
    agency.store.staff.set_agent(agency.boris, False)
    agency.go_to(DUE)
    assert (agency.lead().status, agency.lead().agent_id) == ("new", None)
    assert [agency.queued(x, "Пора продлевать") for x in (BORIS, 13)] == [0, 1]
    # Vera may not see the old lead, and a change of it does not take the renewal from her.
    agency.correct(number="ИФЛ-78")
    assert agency.queued(13, "ИФЛ-78") == 1


def test_many_renewals_at_once_do_not_flood_the_chat(agency):
    for _ in range(7):
        agency.sell(lead=NO_QUOTE)
    agency.go_to(DUE)
    assert agency.lead(14)
    assert [agency.queued(BORIS, x) for x in ("Пора продлевать", "/today")] == [5, 1]


def test_a_mistyped_year_withdraws_the_renewal_until_its_real_time(agency):
    agency.sell(start=date(2026, 3, 15), end=date(2027, 3, 14))
    agency.go_to("2027-03-01 09:15")
    agency.correct(start=POLICY.start, end=POLICY.end)
    assert (agency.lead().status, agency.due()) == ("lost", DUE)
    agency.go_to(DUE)
    assert (agency.lead().status, agency.lead().agent_id, agency.lead(3)) == ("new", agency.boris, None)
    assert "с 15.03.2028 по 14.03.2029" in agency.card()


@pytest.mark.parametrize("is_refused", [False, True])
def test_a_small_change_of_dates_moves_an_open_renewal_and_leaves_a_refused_one(agency, is_refused):
    agency.sell()
    agency.go_to(DUE)
    if is_refused:
        lose_lead(agency.tx, agency.lead(), "Дорого")
    agency.correct(start=date(2027, 3, 10), end=date(2028, 3, 9))
    agency.go_to("2028-02-13 10:00")
    expected = ("lost", 15) if is_refused else ("in_work", 10)
    assert (agency.lead().status, agency.lead().estimate.request.term.start.day) == expected


def test_a_reopened_lead_gets_no_renewal_until_it_is_won_again(agency):
    agency.sell()
    change_lead(agency.tx, agency.lead(1), Change.REOPENED, agent_id=agency.boris)
    agency.go_to(DUE)
    assert not agency.lead()
    win_lead(agency.tx, agency.lead(1))
    agency.go_to("2028-02-13 09:15")
    assert agency.lead().renews == 1


def test_losing_a_reopened_lead_ends_its_policy_and_renewal(agency):
    agency.sell()
    agency.go_to(DUE)
    lose_lead(
        agency.tx, change_lead(agency.tx, agency.lead(1), Change.REOPENED, agent_id=agency.boris), "Нет"
    )
    assert (agency.store.policies.get(1), agency.lead().status) == (None, "lost")
    assert "отказ" in agency.card()


def test_the_difference_is_explained_line_by_line(agency):
    # With 10% off, the quote is 11 927.25. At 0.4% that is 15 390, and 17 100 without the discount.
    agency.sell(discount="0.9", premium=Decimal(12_000))
    agency.catalog = dearer_flats()
    agency.go_to(DUE)
    assert (
        "Дороже на 5 100 ₽: было 12 000 ₽, стало 17 100 ₽\n"
        "−72,75 ₽ — прошлый полис оформлен не по цене расчёта (11 927,25 ₽)\n"
        "+3 462,75 ₽ — изменился тариф: квартира, ставка 0,31 % → 0,4 %\n"
        "+1 710 ₽ — коэффициенты, заданные вручную, больше не действуют\n"
    ) in agency.card()
    agency.correct(premium=Decimal("11927.25"))
    assert "Дороже на 5 172,75 ₽: было 11 927,25 ₽, стало 17 100 ₽\n+3 462,75 ₽" in agency.card()


def test_a_withdrawn_tariff_gives_way_to_the_best_one(agency):
    agency.sell(discount="0.9", premium=Decimal("11927.25"))
    agency.catalog = Catalog([small_tariff()])
    agency.go_to(DUE)
    assert (agency.lead().tariff, agency.lead().total) == ("small", 5000)
    assert (
        "\n−6 927,25 ₽ — другой тариф: прежний тариф «Жильё» больше не предлагается; коэфф" in agency.card()
    )


def test_retired_words_are_named(agency):
    rows = """facts = [{ id = "safe", ru = "Сейф", group = "protection" }]
factors = [{ id = "safe", ru = "Сейф", value = 0.8, when = "fact = safe", source = "Скидки" }]"""
    agency.catalog = Catalog([small_tariff(rows=rows)])
    agency.sell(FLAT | {"facts": ["safe"]}, offer="small", premium=Decimal(4000))
    agency.catalog = Catalog([small_tariff()])
    agency.go_to(DUE)
    assert "стало 5 000 ₽\n+1 000 ₽ — изменился тариф; части прежних условий больше нет" in agency.card()


def test_a_policy_sold_for_a_year_after_a_quote_for_half_of_it(agency):
    # Six months cost the yearly rate, with neither discount: 15 500.
    agency.sell(FLAT | {"term": {"months": 6}}, premium=Decimal(15_500))
    agency.go_to(DUE)
    assert "стало 13 252,50 ₽\n−2 247,50 ₽ — другой срок" in agency.card()


@pytest.mark.parametrize("is_loaded", [True, False])
def test_with_no_quote_or_no_offer_the_renewal_comes_without_a_price(agency, is_loaded):
    agency.sell(lead=NO_QUOTE | {"is_loaded": True} if is_loaded else {}, product="Заря, квартира")
    agency.catalog = garden_alone()
    agency.go_to(DUE)
    assert (agency.lead().total, agency.lead().is_loaded) == (None, False)
    screen = draw(agency.tx, chat(BORIS), card_of(2)).screen
    assert "Заря, квартира\n№ ИФЛ-77" in screen.text
    assert "policy:quote:2" in [x.data for row in screen.buttons for x in row]


def test_a_policy_from_a_list_is_renewed_by_its_latest_dates(agency):
    row = "АВ-12;Иванова Анна;+79161234567;15.03.2027;{};12500"
    loaded(agency.store, csv_of(row.format("14.03.2028")), NOW)
    assert agency.due() == DUE
    loaded(agency.store, csv_of(row.format("13.03.2028")), NOW)
    agency.go_to("2027-03-02 09:00")
    agency.go_to("2028-02-12 09:00")
    assert (agency.lead().renews, agency.lead().name, agency.lead().total) == (1, "Иванова Анна", None)


def test_a_corrected_premium_keeps_its_rate_of_commission(agency):
    agency.sell(premium=Decimal(10_000), commission=Decimal(1500))
    agency.correct(premium=Decimal(12_000))
    assert agency.store.policies.get(1).commission == 1800


@pytest.mark.parametrize(
    ("moment", "is_kept"),
    [("2027-12-01 09:00", True), ("2028-04-13 23:00", True), ("2028-04-16 09:00", False)],
)
def test_retention_counts_from_the_end_of_the_policy(agency, moment, is_kept):
    agency.sell()
    agency.go_to(min(moment, DUE))
    agency.go_to(moment)
    expire_old_data(agency.tx)
    assert set(rows(agency.store, "SELECT phone FROM leads")) == {("+79161234567" if is_kept else None,)}
    assert agency.store.policies.get(1).number == ("ИФЛ-77" if is_kept else None)


def test_a_renewal_that_outlives_its_policy_stops_showing_it(agency):
    agency.sell()
    agency.go_to(DUE)
    agency.go_to("2028-04-16 09:00")
    change_lead(agency.tx, agency.lead(), Change.NOTE, text="Думает")
    assert agency.queued(BORIS, "ИФЛ-77") == 1
    expire_old_data(agency.tx)
    assert (agency.lead().status, agency.queued(BORIS, "ИФЛ-77")) == ("in_work", 0)


@pytest.mark.parametrize("by_admin", [False, True])
def test_erasure_on_request_takes_a_running_policy_and_tells_its_agent(agency, by_admin):
    agency.settings = {"reminds_clients": True}
    agency.sell(product="Заря")
    anna = agency.store.people.get(agency.lead(1).client_id)
    agency.store.reminder_consents.give(anna.id, CONSENT)
    agency.store.policy_sendings.add(1, "pay.example.ru", NOW)
    if by_admin:
        forget_clients(agency.tx, [agency.lead(1)])
    else:
        forget_person(agency.tx, anna)
    assert agency.store.policies.get(1) == replace(POLICY, number=None)
    dump = readable_dump(agency.store.db)
    assert not any(x in dump for x in ("ИФЛ-77", "Заря", "pay.example.ru", 'INTO "reminder_consents"'))
    assert (agency.due(), agency.queued(BORIS, "запись о полисе по заявке № 1 стёрта")) == (None, 1)


@pytest.mark.parametrize("erased", [1, 2])
def test_a_policy_and_its_renewal_are_erased_together_even_with_no_phone(agency, erased):
    agency.sell(lead={"client_id": None, "phone": None})
    agency.go_to(DUE)
    forget_clients(agency.tx, [agency.lead(erased)])
    assert rows(agency.store, "SELECT name FROM leads") == [(None,), (None,)]


@pytest.mark.parametrize(
    ("settings", "answer", "reminders"),
    [
        ({"reminds_clients": True}, "yes", 1),
        ({"reminds_clients": True}, "none", 0),
        ({"reminds_clients": True}, "withdrawn", 0),
        ({"reminds_clients": True}, "withdrawn while it waits", 0),
        ({}, "yes", 0),
        ({"reminds_clients": True, "form_url": "https://example.ru/form"}, "yes", 0),
    ],
)
def test_a_client_is_reminded_only_with_the_setting_and_an_opt_in(agency, settings, answer, reminders):
    agency.settings = settings
    agency.sell()
    assert agency.queued(ANNA, "Напомнить, когда") == (settings == {"reminds_clients": True})
    anna = agency.store.people.get(agency.lead(1).client_id)
    if answer != "none":
        agency.store.reminder_consents.give(anna.id, CONSENT)
    if answer == "withdrawn":
        stop_reminders(agency.tx, anna)
    agency.go_to(DUE)
    if answer == "withdrawn while it waits":
        stop_reminders(agency.tx, anna)
    assert [agency.queued(ANNA, x) for x in ("Ваш полис действует", "Больше не напоминать")] == [
        reminders
    ] * 2
