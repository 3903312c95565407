"""What a first, a second and a corrected load do to the database."""

from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest

from bot.agency.leads import Status
from bot.agency.policies import InsurancePolicy
from bot.desk.timed_jobs import prune, run_timer
from bot.desk.workflow.erasing import forget_clients
from bot.desk.workflow.renewals import start_renewal
from bot.policy_lists import applying, planning
from bot.policy_lists.wording import proposal_of
from bot.storage.timers import TimerKind
from dialogs.texts import texts
from tests.support.packed import readable_dump
from tests.support.policy_lists import HEAD, csv_of, finished, loaded, planned, proposed
from tests.support.records import NOW, add_agent, person_id, rows, save_quote, store_lead
from tests.support.transactions import make_transaction

NOW = NOW.replace(year=2026, month=12, day=1)
ANNA = "АВ-0012;Иванова Анна;+79161234567;15.03.2026;14.03.2027;12500,50"
PETR = "777;Петров Пётр;+79035550011;01.06.2026;31.05.2027;8400"


@pytest.fixture
def tx(store, catalog, tmp_path):
    with store.transaction():
        yield make_transaction(store, catalog, tmp_path, NOW)


def policies(store):
    return rows(
        store, "SELECT number, name, last_day, premium FROM policies JOIN leads ON id = lead_id ORDER BY id"
    )


def report(store, *lines, **options):
    return proposal_of(texts("ru"), planned(store, csv_of(*lines, **options), NOW)).report.replace(
        "\xa0", " "
    )


def many(count):
    return csv_of(*(f"N{n};Клиент;;15.03.2026;14.03.2027;100" for n in range(count)))


def test_a_row_becomes_a_won_lead_of_which_nobody_is_told(tx, store):
    add_agent(store, 2, "Мария Орлова")
    loaded(store, csv_of(f"{ANNA};РЕСО;10%;Орлова М.", head=f"{HEAD};СК;КВ;Агент"), NOW)
    lead, days = store.leads[1], (date(2026, 3, 15), date(2027, 3, 14))
    assert store.policies.get(1) == InsurancePolicy(
        1, "АВ-0012", *days, Decimal("12500.50"), Decimal("1250.05"), "РЕСО"
    )
    assert (lead.status, lead.is_loaded, lead.phone) == (Status.WON, True, "+79161234567")
    assert lead.agent_id == person_id(store, 2)
    assert (store.crm.leads_waiting("webhook"), rows(store, "SELECT * FROM outbox")) == ([], [])


@pytest.mark.parametrize(
    "again",
    [
        ANNA,
        ANNA.replace("АВ-0012", "ab 12"),
        ANNA.replace("АВ-0012", ""),
        "АВ-0012;;;;14.03.2027;",
    ],
)
def test_a_second_load_adds_and_changes_nothing(tx, store, again):
    loaded(store, csv_of(ANNA), NOW)
    plan = planned(store, csv_of(again), NOW)
    assert (plan.rows, plan.unchanged, plan.listed.faults) == ([], 1, [])


@pytest.mark.parametrize(
    ("old", "new", "said", "stored"),
    [
        (
            "12500,50",
            "13000",
            "премия 12 500,50 ₽ → 13 000 ₽",
            ("АВ-0012", "Иванова Анна", "2027-03-14", 1300000),
        ),
        (
            "14.03.2027",
            "14.04.2027",
            "14.03.2027 → 14.04.2027",
            ("АВ-0012", "Иванова Анна", "2027-04-14", 1250050),
        ),
        ("0012", "0021", "номер АВ-0012 → АВ-0021", ("АВ-0021", "Иванова Анна", "2027-03-14", 1250050)),
        (
            "Иванова",
            "Белова",
            "Иванова Анна → Белова Анна",
            ("АВ-0012", "Белова Анна", "2027-03-14", 1250050),
        ),
    ],
)
def test_a_corrected_row_changes_its_policy_and_the_preview_says_how(tx, store, old, new, said, stored):
    loaded(store, csv_of(ANNA), NOW)
    assert said in report(store, ANNA.replace(old, new))
    load = loaded(store, csv_of(ANNA.replace(old, new)), NOW)
    assert (load.added, load.changed, policies(store)) == (0, 1, [stored])


def test_an_empty_cell_clears_nothing(tx, store):
    loaded(store, csv_of(ANNA), NOW)
    loaded(store, csv_of("АВ-0012;;;;14.03.2027;100"), NOW)
    assert policies(store) == [("АВ-0012", "Иванова Анна", "2027-03-14", 10000)]


def test_a_clients_like_policies_stay_apart_however_often_they_are_loaded(tx, store):
    next_year = ANNA.replace("2027", "2028").replace("15.03.2026", "14.03.2027")
    unnumbered = [PETR.replace("777", "б/н").replace("8400", x) for x in ("100", "200")]
    lines = [ANNA, ANNA.replace("0012", "0013"), next_year, *unnumbered]
    assert loaded(store, csv_of(*lines), NOW).added == 5
    assert planned(store, csv_of(*lines[::-1]), NOW).rows == []


def test_a_repeat_is_skipped_and_rows_that_disagree_are_both_faults(tx, store):
    text = report(store, ANNA, ANNA, PETR, PETR.replace("8400", "8500"))
    assert "Новых полисов: 1" in text and "Пропущены повторы (1): стр. 3" in text
    assert "стр. 4: тот же полис есть с другими данными (стр. 5)" in text and "стр. 5: тот же" in text


def test_another_clients_policy_is_not_overwritten(tx, store):
    loaded(store, csv_of(f"{ANNA};РЕСО", head=f"{HEAD};СК"), NOW)
    same_number = PETR.replace("777", "АВ-0012")
    assert "записан на другого клиента, в заявке № 1" in report(store, same_number)
    assert "Новых полисов: 1" in report(store, f"{same_number};Альфа", head=f"{HEAD};СК")


def test_a_policy_that_an_agent_recorded_is_neither_doubled_nor_changed(tx, store, catalog):
    load = proposed(store, csv_of(ANNA), NOW)
    lead = store_lead(store, save_quote(store, catalog), reported_status=Status.WON)
    store.policies.save(InsurancePolicy(lead.id, "АВ-0012", date(2026, 3, 15), date(2027, 3, 14), Decimal(1)))
    assert finished(store, applying.confirm(store, load), NOW).added == 0
    assert planned(store, csv_of(ANNA), NOW).rows == []


def test_a_policy_past_retention_is_not_loaded(tx, store):
    plan = planned(store, csv_of("1;;;;30.11.2025;", "2;;;;01.12.2025;"), NOW)
    assert (list(plan.new), plan.listed.remarks["too-old"]) == ([("", 3)], [("", 2)])


def test_of_two_previews_only_the_first_to_be_confirmed_is_loaded(tx, store):
    first, second = (proposed(store, csv_of(ANNA), NOW) for _ in range(2))
    finished(store, applying.confirm(store, first), NOW)
    with pytest.raises(applying.LoadOutdated):
        applying.confirm(store, second)


def test_a_piece_that_fails_is_done_again_by_the_timer_and_nothing_twice(tx, store, monkeypatch):
    monkeypatch.setattr(applying, "ROWS_AT_ONCE", 2)
    load = applying.apply_piece(store, applying.confirm(store, proposed(store, many(5), NOW)), NOW)
    with pytest.raises(KeyboardInterrupt), store.savepoint():
        applying.apply_piece(store, load, NOW)
        raise KeyboardInterrupt
    assert len(policies(store)) == 2
    while due := [x for x in store.timers.due(tx.seconds, 100) if x.kind == TimerKind.POLICY_LOAD]:
        run_timer(tx, due[0])
    assert [number for number, *_ in policies(store)] == ["N0", "N1", "N2", "N3", "N4"]
    assert store.policy_loads.get(load.id).added == 5


@pytest.mark.parametrize("again", [ANNA, "ab12;;;;14.03.2027;", ";;89161234567;;14.03.2027;"])
def test_an_old_list_does_not_bring_an_erased_client_back(tx, store, again):
    loaded(store, csv_of(ANNA, PETR), NOW)
    forget_clients(tx, [store.leads[1]])
    plan = planned(store, csv_of(again, PETR), NOW)
    assert (plan.rows, plan.listed.remarks["erased"]) == ([], [("", 2)])


def test_an_erasure_reaches_previews_reports_and_rows_that_wait(tx, store):
    loaded(store, csv_of(ANNA), NOW)
    another = ANNA.replace("0012", "99").replace("2027", "2028")
    proposed(store, csv_of(another), NOW)
    running = applying.confirm(store, proposed(store, csv_of(another, PETR), NOW))
    forget_clients(tx, [store.leads[1]])
    dump = readable_dump(store.db)
    assert [x for x in ("Иванова", "9161234567", "АВ-0012") if x in dump] == []
    assert finished(store, running, NOW).added == 1


def test_a_lead_that_was_reopened_since_the_preview_is_left_alone(tx, store):
    loaded(store, csv_of(ANNA), NOW)
    load = proposed(store, csv_of(ANNA.replace("12500,50", "1")), NOW)
    store.leads.save(replace(store.leads[1], reported_status=Status.LOST))
    assert finished(store, applying.confirm(store, load), NOW).changed == 0


@pytest.mark.parametrize(("hours", "is_kept"), [(23, True), (24, False)])
def test_a_preview_is_kept_for_a_day(tx, store, catalog, tmp_path, hours, is_kept):
    proposed(store, csv_of(ANNA), NOW)
    prune(make_transaction(store, catalog, tmp_path, NOW + timedelta(hours=hours)))
    assert ("Иванова" in readable_dump(store.db)) == is_kept


def renewal_days(store):
    """In how many days from now each policy's renewal is due."""
    due = (store.timers.due_at(TimerKind.RENEWAL, n) for n in range(1, len(policies(store)) + 1))
    return [x and (datetime.fromtimestamp(x, UTC).date() - NOW.date()).days for x in due]


def test_renewals_that_are_due_already_come_a_few_a_day_and_the_urgent_first(tx, store, monkeypatch):
    monkeypatch.setattr(planning, "RENEWALS_A_DAY", 1)
    ends = ["25.12.2026", "03.12.2026", "03.12.2026", "03.12.2026", "30.11.2026", "10.02.2027"]
    loaded(store, csv_of(*(f"N{n};;;;{end};" for n, end in enumerate(ends))), NOW)
    assert renewal_days(store) == [3, 0, 1, 1, None, 41]


def test_a_corrected_phone_reaches_the_open_renewal_and_the_crm(tx, store):
    tx.config = replace(tx.config, destinations=("webhook",))
    due = ANNA.replace("14.03.2027", "14.12.2026")
    loaded(store, csv_of(due), NOW)
    start_renewal(tx, 1)
    loaded(store, csv_of(due.replace("4567", "4568")), NOW)
    assert store.leads[store.policies.renewal_of(1)].phone == "+79161234568"
    for timer in store.timers.due(tx.seconds, 10):
        if timer.kind != TimerKind.RENEWAL:
            run_timer(tx, timer)
    phones = rows(store, "SELECT lead_id, json_extract(body, '$.lead.phone') FROM crm_outbox ORDER BY id")
    assert phones == [(2, "+79161234567"), (2, "+79161234568")]


@pytest.mark.parametrize(("title", "a", "b"), [("Риск", "Отделка", "ГО"), ("Дата оплаты", "15.03", "15.09")])
def test_a_policy_split_into_equal_parts_is_not_loaded_at_one_parts_premium(tx, store, title, a, b):
    text = report(store, f"{ANNA};{a}", f"{ANNA};{b}", head=f"{HEAD};{title}")
    assert "Новых полисов: 0" in text and text.count(f"различаются в столбце «{title}»") == 2


def test_row_numbers_and_notes_do_not_tell_repeats_apart(tx, store):
    text = report(store, f"1;{ANNA};звонить", f"2;{ANNA};писать", head=f"№ п/п;{HEAD};Примечание")
    assert "Новых полисов: 1" in text and "Пропущены повторы (1)" in text


def test_like_policies_on_two_flats_are_two_even_without_numbers(tx, store):
    lines = (f"{PETR.replace('777', '')};{x}" for x in ("Мира 5", "Ленина 1", "мира, 5"))
    content = csv_of(*lines, head=f"{HEAD};Адрес")
    assert loaded(store, content, NOW).added == 2
    assert planned(store, content, NOW).rows == []


@pytest.mark.parametrize(
    ("title", "mark"),
    [("Статус", "Расторгнут"), ("Статус", "Досрочно прекращён"), ("Дата расторжения", "20.11.2026")],
)
def test_a_terminated_row_closes_its_policy_and_the_renewal_for_good(tx, store, title, mark):
    due, head = ANNA.replace("14.03.2027", "14.12.2026"), f"{HEAD};{title}"
    loaded(store, csv_of(due, PETR), NOW)
    start_renewal(tx, 1)
    refund = f"{due.replace('12500,50', '-300')};{mark}"
    assert "Закроются как расторгнутые\n• стр. 2: АВ-0012" in report(store, refund, head=head)
    loaded(store, csv_of(refund, head=head), NOW)
    for timer in store.timers.due(tx.seconds, 100):
        run_timer(tx, timer)
    assert [store.leads[x].status for x in (1, 2, 3)] == [Status.LOST, Status.WON, Status.LOST]
    assert store.timers.due_at(TimerKind.RENEWAL, 1) is None
    assert planned(store, csv_of(due), NOW).rows == planned(store, csv_of(refund, head=head), NOW).rows == []


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ([f"{ANNA.replace('0012', '0013')};Расторгнут"], "Пропущены расторгнутые (1)"),
        ([f"{PETR.replace('777', 'АВ-0012')};Расторгнут"], "Пропущены расторгнутые (1)"),
        ([f"{ANNA};Расторгнут", f"{ANNA};Действует"], "а в другой расторгнут (стр. 2)"),
        (["АВ-0012;Иванова;;;;;Расторгнут"], "остались действующими"),
        (["5;;;;30.11.2026;;Прекращён"], "Пропущены расторгнутые (1)"),
    ],
    ids=["other number", "other client", "also in force", "no dates", "already ended"],
)
def test_a_terminated_row_closes_nothing_in_doubt(tx, store, lines, said):
    loaded(store, csv_of(ANNA, "5;;;;30.11.2026;"), NOW)
    text = report(store, *lines, head=f"{HEAD};Статус")
    assert text.startswith("Загружать нечего") and said in text


def test_a_policy_issued_in_place_of_a_terminated_one_is_new(tx, store):
    loaded(store, csv_of(ANNA), NOW)
    loaded(store, csv_of(f"{ANNA};Аннулирован", ANNA.replace("0012", "0013"), head=f"{HEAD};Статус"), NOW)
    found = [(store.policies.get(x).number, store.leads[x].status) for x in (1, 2)]
    assert found == [("АВ-0012", Status.LOST), ("АВ-0013", Status.WON)]
