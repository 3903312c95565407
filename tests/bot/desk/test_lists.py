import re

from bot.agency.leads import Status
from tests.support.desk import plant, tap_data


def listed(person):
    return [int(number) for number in re.findall(r"^№ (\d+)", person.text, re.MULTILINE)]


async def test_filters_show_an_agent_the_pool_and_their_own(shell, catalog, admin, boris, vera):
    plant(shell, catalog)
    for agent in (2, 3):
        for status in (Status.IN_WORK, Status.WON, Status.LOST):
            plant(shell, catalog, agent=agent, status=status)
    await boris.send("/leads")
    assert listed(boris) == [2, 1]
    for name, numbers in {
        "Свободные": [1],
        "Мои": [2],
        "Успешные": [3],
        "Отказы": [4],
        "Все": [4, 3, 2, 1],
    }.items():
        await boris.tap(name)
        assert listed(boris) == numbers
    await boris.send("/leads анна")
    assert listed(boris) == [4, 3, 2, 1]

    await admin.send("/leads")
    await admin.tap("Все")
    assert listed(admin) == [7, 6, 5, 4, 3, 2]
    await tap_data(shell, admin, "desk:list:999999999999999999:all")
    assert listed(admin) == [1]
    await admin.tap("Найти")
    await admin.send("Анна")
    await admin.tap("Дальше")
    assert listed(admin) == [1]


async def test_search_reads_what_people_type(shell, catalog, boris):
    plant(shell, catalog, name="Пётр Королёв", phone="+79161234567")
    plant(shell, catalog, name="Алена O'Neil [*]", phone="+79035550011")
    cases = {
        (1,): [
            "8 (916) 123-45-67",
            "\u202a+7 916 123‑45‑67\u202c",
            "9161234567",
            "45-67",
            "8916",
            "+7916",
            "тел. 89161234567",
            "ПЕТР",
            "королев пётр",
            "корол",
            "№ 1",
            "#1",
            "1",
        ],
        (2,): ["алёна", "o'neil", "алена [*]", "2", "0011"],
        (2, 1): ["@Anna"],
        (): ["%", "_", "*", "п?тр", "петр алена", "+916", "#916", "9" * 40, "@"],
    }
    for numbers, queries in cases.items():
        for query in queries:
            await boris.send(f"/leads {query}")
            assert tuple(listed(boris)) == numbers and "Поиск" in boris.text, query
    await boris.send("/leads " + "я" * 101)
    assert "не больше 100" in boris.text
