"""Call-backs and /today. The clock starts on Monday 1 March 2027, at noon in the agency's zone."""

from datetime import timedelta

import pytest

from bot.agency.call_backs import CallBack
from bot.agency.leads import Status
from bot.agency.policies import InsurancePolicy
from bot.desk.workflow.calling import take_clients_choice
from dialogs.context import PublicDetails
from dialogs.effects import CallTimeRefused, SetCallTime
from dialogs.hours.reading import read_hours
from tests.support.desk import PHONE, history, plant, tap_data
from tests.support.harness import Harness
from tests.support.records import NOW, person_id, rows, save_quote, store_lead
from tests.support.scenarios import forget, leave_lead, open_card


def set_hours(shell):
    with shell.store.transaction():
        shell.store.branding.set_details(PublicDetails(hours=read_hours("пн-пт 9-18")))


def count(person, words):
    return sum(words in text for text in person.texts)


@pytest.fixture
async def taken(shell, catalog, admin, boris):
    set_hours(shell)
    plant(shell, catalog, agent=2, status=Status.IN_WORK)
    await open_card(shell, boris, 1)


async def plan(agent, text):
    await agent.tap("Перенести" if "Перенести" in agent.labels else "Назначить звонок")
    await agent.send(text)


async def test_a_reminder_survives_a_restart_fires_once_and_goes_to_an_admin(api, tmp_path, catalog):
    async with Harness(api, tmp_path, admins={1}) as shell:
        boris, admin = shell.agent(2, "Борис"), shell.client(1, "Ольга")
        plant(shell, catalog, agent=2, status=Status.IN_WORK)
        await open_card(shell, boris, 1)
        await plan(boris, "завтра в 11")
        assert "Позвонить во вторник, 2 марта, в 11:00" in boris.text
    async with Harness(api, tmp_path, admins={1}) as shell:
        await shell.wait(hours=22, minutes=59)
        assert count(boris, "Пора позвонить") == 0
        await shell.wait(minutes=1)
        assert "Пора позвонить" in boris.text and PHONE in boris.text
        await shell.wait(minutes=29)
        assert admin.texts == []
        await shell.wait(minutes=1)
        await shell.wait(days=2)
        assert count(boris, "Пора позвонить") == count(admin, "отметки о нём нет") == len(admin.texts) == 1
        assert history(shell) == ["call_planned", "call_ignored"]


@pytest.mark.usefixtures("taken")
async def test_a_call_is_moved_made_and_cancelled_by_taps_and_words(shell, admin, boris):
    await boris.tap("Назначить звонок", "Завтра", "10:00")
    old_button = f"call:made:1:{int((NOW + timedelta(hours=22)).timestamp())}"
    await plan(boris, "в 9")
    assert "01.03 9:00 — это время уже прошло" in boris.text
    await boris.send("в среду")
    await boris.send("3")
    assert "в среду, 3 марта, в 15:00" in boris.text
    assert "уже изменилась" in await tap_data(shell, boris, old_button)
    await boris.tap("Звонок сделан", "Назначить звонок", "Через полчаса", "Перенести", "Отменить звонок")
    await plan(boris, "через час")
    await plan(boris, "Дозвонился")
    sent = len(boris.texts)
    await shell.wait(days=3)
    assert len(boris.texts) == sent and admin.texts == []
    ends = [x for x in history(shell) if x != "call_planned"]
    assert ends == ["call_made", "call_cancelled", "call_made"]
    await boris.tap("Ещё", "История")
    assert "Назначен звонок: 03.03.2027 15:00" in boris.text


@pytest.mark.usefixtures("taken")
async def test_out_of_hours_only_a_reminder_that_was_insisted_on_is_sent(shell, admin, boris):
    await plan(boris, "в 20")
    assert "не работает" in boris.text and boris.labels[0] == "Завтра, 9:00"
    assert shell.store.call_backs.get(1) is None
    await boris.tap("Всё равно в 20:00")
    await shell.wait(hours=8)
    assert "Пора позвонить" in boris.text
    await shell.wait(hours=13, minutes=29)
    assert admin.texts == []
    await shell.wait(minutes=1)
    assert "отметки о нём нет" in admin.text

    # The bot is down from before the call until after closing.
    await plan(boris, "в 17")
    await shell.wait(hours=12)
    assert count(boris, "время уже прошло") == 0
    await shell.wait(hours=12)
    assert "Клиент ждёт звонка" in boris.text


@pytest.mark.usefixtures("taken")
async def test_a_call_follows_its_lead_and_ends_with_it(shell, admin, boris, vera):
    await plan(boris, "через 2 часа")
    await open_card(shell, admin, 1)
    await admin.tap("Ещё", "Передать", "Вера")
    await vera.tap("Взять")
    await shell.wait(hours=2)
    assert (count(vera, "Пора позвонить"), count(boris, "Пора позвонить")) == (1, 0)
    await shell.wait(minutes=20)
    await admin.tap("Ещё", "Передать", "Борис")
    await shell.wait(minutes=1)
    assert "Пора позвонить" in boris.text
    await boris.tap("Взять")
    await shell.wait(minutes=20)
    await boris.tap("Отказ", "Дорого")
    await shell.wait(days=1)
    assert count(admin, "отметки о нём нет") == 0
    assert rows(shell.store, "SELECT * FROM call_backs") == []


async def test_a_clients_choice_reaches_the_agent_and_is_erased_with_them(shell, boris, anna):
    await leave_lead(anna, "+79161234567")
    await anna.tap("Выбрать время звонка", "Завтра", "11:00")
    assert len(boris.texts) == 1 and "Клиент просит позвонить во вторник, 2 марта, в 11:00" in boris.text
    await boris.tap("Взять")
    await anna.send("завтра в 12")
    await anna.send("/new")
    await anna.send("/status")
    for hour in range(13, 17):
        await anna.tap("Время звонка по заявке № 1")
        await anna.send(f"завтра в {hour}")
    assert "больше изменить нельзя" in anna.text and "в 15:00" in boris.text
    assert sum("Клиент выбрал время" in (x.params.get("text") or "") for x in shell.api.calls) == 4
    await forget(anna)
    for sql in ("call_backs", "timers WHERE lead_id", "lead_events WHERE text IS NOT NULL"):
        assert rows(shell.store, f"SELECT * FROM {sql}") == []


async def test_a_reply_to_a_reminder_moves_the_call_and_is_not_relayed(shell, catalog, anna, boris):
    await anna.send("/id")
    plant(shell, catalog, agent=2, status=Status.IN_WORK, client_id=shell.person_id(1001))
    await open_card(shell, boris, 1)
    await plan(boris, "через час")
    await shell.wait(hours=1)
    reminder = boris.card
    await boris.reply(reminder, "вредный клиент")
    assert "Клиенту ничего не отправлено" in boris.text
    await boris.reply(reminder, "Не дозвонился, завтра в 11")
    assert "во вторник, 2 марта, в 11:00" in boris.text
    await boris.reply(reminder, "в среду")
    await boris.send("в 12")
    assert "в среду, 3 марта, в 12:00" in boris.text
    await boris.reply(reminder, "дозвонился")
    assert shell.store.call_backs.get(1) is None and len(anna.texts) == 1


async def test_a_client_is_told_what_becomes_of_the_call_that_they_chose_and_of_no_other(boris, anna):
    await leave_lead(anna, "+79161234567")
    await anna.tap("Выбрать время звонка", "Завтра", "11:00")
    await boris.tap("Взять")
    for hour in (12, 13):
        await plan(boris, f"завтра в {hour}")
        assert count(anna, f"позвонит во вторник, 2 марта, в {hour}:00") == 1
    for text in ("отменить звонок", "завтра в 14", "завтра в 15", "отменить звонок"):
        await plan(boris, text)
    assert (count(anna, "перенёс звонок"), count(anna, "отменил звонок")) == (2, 1)


def test_retention_counts_from_a_planned_call(store, catalog):
    lead = store_lead(store, save_quote(store, catalog))
    store.call_backs.save(CallBack(lead.id, NOW + timedelta(100)))
    expired = [store.erasure.leads_unchanged_since(NOW + timedelta(x), 5) for x in (99, 101)]
    assert expired == [[], [lead.id]]


@pytest.mark.parametrize(("user", "status"), [(1002, Status.NEW), (1001, Status.LOST)])
def test_a_client_chooses_only_for_an_open_lead_of_their_own(tx, store, catalog, user, status):
    lead = store_lead(store, save_quote(store, catalog), reported_status=status)
    tx.actor = store.people.get(person_id(store, user))
    assert take_clients_choice(tx, SetCallTime(lead.id, NOW + timedelta(1))) == CallTimeRefused("closed")
    assert store.call_backs.get(lead.id) is None


async def test_today_holds_an_agents_own_work_and_an_admins_teams(shell, catalog, admin, boris, vera):
    await boris.send("/today")
    assert "Срочных дел нет" in boris.text
    store, work = shell.store, Status.IN_WORK
    for name, agent, hours in (
        ("Поздний", 2, 5),
        ("Забытый", 2, -26),
        ("Чужой", 3, 1),
        ("Завтрашний", 2, 12),
    ):
        lead_id = plant(shell, catalog, agent=agent, status=work, name=name)
        store.call_backs.save(CallBack(lead_id, NOW + timedelta(hours=hours)))
    plant(shell, catalog, agent=2, status=work, name="Ждущий", waiting_since=NOW)
    sold = plant(shell, catalog, agent=2, status=Status.WON, name="Купивший")
    store.policies.save(InsurancePolicy(sold, "1", NOW.date(), NOW.date() + timedelta(20), None, None, None))
    plant(shell, catalog, agent=2, name="Продлевающий", renews=sold)
    for n in range(14):
        plant(shell, catalog, name=f"<b>{n}")

    await boris.send("/today")
    assert boris.text.split("\n\n")[1:] == [
        "📞 Звонки: 2\n❗28 февр 10:00 · № 2 Забытый\n17:00 · № 1 Поздний",
        "💬 Ждут ответа: 1\n12:00 · № 5 Ждущий",
        "🔔 Новые заявки: 14\n" + "\n".join(f"12:00 · № {8 + n} <b>{n}" for n in range(4)),
        "🔄 Продления: 1\nдо 21 мар · № 7 Продлевающий",
    ]
    await boris.tap("Все новые заявки · 14", "Дальше")
    assert boris.labels[:2] == ["№ 20 <b>12", "№ 21 <b>13"]
    await boris.tap("Мой день", "Звонки в другие дни · 1", "№ 4 Завтрашний")
    assert "Заявка № 4" in boris.text

    await admin.send("/today")
    assert "№ 3 Чужой · ведёт Вера" in admin.text
    await admin.tap("Только мои")
    assert "Звонки" not in admin.text and "Новые заявки: 14" in admin.text


async def test_today_marks_a_new_lead_that_was_given_to_its_reader(shell, catalog, boris):
    plant(shell, catalog, agent=2, name="Переданный")
    await boris.send("/today")
    assert "№ 1 Переданный · ваша" in boris.text
