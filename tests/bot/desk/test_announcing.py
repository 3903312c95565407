import json

from bot.agency.people import Chat
from bot.storage.team_group import TeamGroup
from tests.support.client import plain
from tests.support.desk import PHONE, apply, attribute, history, sees, standing, tap_data
from tests.support.harness import Harness
from tests.support.records import rows


async def test_of_two_who_tap_at_once_one_gets_the_lead(shell, admin, boris, vera, anna):
    await apply(anna)
    for words in (
        "Анна Каренина",
        f"{PHONE} — подтверждён",
        "13 252,50 ₽",
        "«Жильё»",
        "сигнализация",
    ):
        assert words in boris.text
    boris.press("Взять")
    vera.press("Взять")
    await shell.settle()

    assert standing(shell) == ("in_work", 2) and history(shell) == ["created", "taken"]
    assert vera.user.toasts == ["Эту заявку уже ведёт Борис."]
    assert vera.texts == ["Заявка № 1 передана в работу: Борис."] and vera.labels == []
    assert len(boris.texts) == 1 and "Оформлена" in boris.labels
    assert "Агент: Борис" in admin.text and "Взять" not in admin.labels
    assert "заявкой № 1 занимается Борис" in anna.text


async def test_each_hears_in_their_own_language(shell, boris, anna):
    john = shell.agent(4, "John", language_code="en")
    await john.send("/id")
    await apply(anna)
    assert "A new lead" in john.text and "Новая заявка" in boris.text
    await john.tap("Take")
    assert "занимается John" in anna.text


async def test_a_referred_lead_goes_to_its_agent_and_then_reminds_once(shell, admin, boris, vera, anna):
    attribute(shell, anna, 2, "spring")
    await apply(anna)
    assert "Источник: spring" in boris.text and admin.texts == vera.texts == []
    await shell.wait(minutes=29)
    assert len(boris.texts) == 1
    await shell.wait(minutes=2)
    await shell.wait(hours=5)
    assert len(boris.texts) == 2 and "до сих пор не взяли" in boris.text
    assert len(admin.texts) == 1 and "не взял свою заявку" in admin.text and vera.texts == []


async def test_a_taken_lead_needs_no_reminder_and_a_gone_agent_gets_none(shell, boris, anna):
    attribute(shell, anna, 77)
    await apply(anna)
    assert standing(shell) == ("new", None)
    await boris.tap("Взять")
    await shell.wait(hours=1)
    assert len(boris.texts) == 1


async def test_the_group_gets_the_pool_and_only_staff_may_tap(shell, group, admin, boris, anna):
    await apply(anna)
    card = group.last
    assert PHONE in plain(card.text) and boris.texts == admin.texts == []
    assert "только сотрудникам" in await tap_data(shell, anna, "desk:take:1", card)
    assert "не действует" in await tap_data(shell, admin, "desk:list:0:all", card)
    boris.user.tap(card, "Взять")
    await shell.settle()
    assert plain(group.last.text) == "Заявка № 1 передана в работу: Борис." and PHONE in boris.text

    admin.user.send("/group off", chat=group)
    await shell.settle()
    await boris.tap("Ещё", "Освободить")
    assert "снова свободна" in admin.text


async def test_an_upgraded_group_is_followed_and_a_lost_one_is_dropped(shell, group, admin, anna):
    group.upgrade()
    await apply(anna)
    assert "Новая заявка" in group.last.text
    group.kick_bot()
    await shell.settle()
    assert sees(admin, "удалили из группы")
    await apply(shell.client(1002, "Кити"))
    assert "Кити" in admin.text


async def test_an_undelivered_lead_falls_back_to_the_others(shell, admin, boris, vera, anna):
    with shell.store.transaction():
        shell.store.team_group.set(TeamGroup([Chat("telegram", "-404")], "ru"))
    attribute(shell, anna, 2)
    boris.user.block()
    await apply(anna)
    await shell.wait(minutes=1)
    await shell.wait(minutes=1)
    await shell.wait(minutes=1)
    assert standing(shell) == ("new", None) and history(shell) == ["created", "unreached"]
    assert len(vera.texts) == len(admin.texts) == 1 and PHONE in vera.text
    assert set(rows(shell.store, "SELECT content FROM undelivered")) == {(None,)}


async def test_with_nobody_to_tell_the_first_to_appear_is_told(shell, anna):
    await apply(anna)
    await shell.wait(minutes=1)
    admin = shell.client(1, "Ольга")
    await admin.send("/start")
    await admin.send("/id")
    assert sum("ждёт агента" in text for text in admin.texts) == 1


async def test_a_repeat_tells_only_the_holder_and_only_of_news(shell, boris, vera, anna):
    await apply(anna)
    await boris.tap("Взять")
    await apply(anna)
    assert len(boris.texts) == 1
    await apply(anna, "79035550011")
    assert len(shell.leads()) == 1 and history(shell) == ["created", "taken", "repeated"]
    assert "обратился повторно" in boris.text and all("+7 903 555-00-11" in text for text in boris.texts)
    assert not sees(vera, "903")


async def test_an_agent_s_own_entry_is_in_work_at_once(shell, admin, boris):
    for phone in ("8 916 123 45 67", "+79161234567", "89035550011"):
        await boris.send("/new")
        await boris.reach_result()
        await boris.tap("Заявка клиента", "Устно")
        await boris.send("Анна Каренина")
        await boris.send(phone)
    found = [
        [x[key] for key in ("user_id", "username", "entered_by", "agent", "status", "source")]
        for x in shell.leads()
    ]
    him = {"id": 2, "name": "Борис"}
    assert found == [[None, None, him, him, "in_work", "agent"]] * 2 and admin.texts == []


async def test_the_form_mode_and_the_crm(api, tmp_path):
    settings = {"form_url": "https://example.ru/form", "crm_url": f"{api.url}/crm", "crm_secret": "s" * 32}
    async with Harness(api, tmp_path, **settings) as shell:
        shell.store.db.executescript(
            "CREATE TEMP TABLE seen (body); CREATE TEMP TRIGGER keep AFTER INSERT ON crm_outbox"
            " BEGIN INSERT INTO seen VALUES (new.body); END"
        )
        boris, anna = shell.agent(2, "Борис"), shell.client(1001, "Анна")
        await anna.reach_result()
        await anna.tap("Оставить заявку")
        assert "через форму оператора" in boris.text and "Анна" not in boris.text
        await boris.tap("Взять", "Ещё", "Освободить", "Взять", "Оформлена")
        events = [json.loads(body)["lead"]["status"] for (body,) in rows(shell.store, "SELECT * FROM seen")]
        assert events == ["new", "in_work", "new", "in_work", "won"]
