"""The words and the pictures of /stats. `test_figures.py` works the example's figures out."""

import io
from dataclasses import replace

import pytest

from bot.documents.figures import share, wait
from bot.documents.stats import conversion, making, sales
from dialogs.texts import texts
from tests.support.client import plain
from tests.support.records import add_agent
from tests.support.sales import OFFICE, add_lead, add_policy, add_worked_example

HOSTILE = [
    '#panic("x") $ *a* <b>',
    "Щ" * 128,
    "\u202eаннА\n\n\x00",
    "😀😀",
    "Z" + "\u0336" * 200,
    "Иван",
    "Иван",
]
MARCH = {"period": "month", "date": "2027-03-31", "zone": "Europe/Moscow", "language": "ru"}


def report(store, **args):
    return making.read_report(MARCH | args, store)


def tables(content):
    return {
        x["kind"]: [plain(" | ".join([row["label"], *row["cells"]])) for row in x["rows"]]
        for x in content["sections"]
    }


def picture_height(store, **args):
    making.make(MARCH | args, store, out := io.BytesIO())
    return int.from_bytes(out.getvalue()[20:24])


@pytest.fixture
def agents(store):
    store.branding.set_details(replace(store.branding.details(), hours=OFFICE))
    return add_worked_example(store)


def test_an_admin_s_sales(store, agents):
    assert plain(sales.caption(report(store))).splitlines() == [
        "Продажи: 01.03.2027 – 31.03.2027",
        "Продано полисов: 5 на 38 901,32 ₽",
        "Комиссия: 3 840,12 ₽",
        "Продлено истёкших полисов: 1 из 4 (25 %)",
        "Ещё в работе: 1",
        "",
        "Полис не записан: 1 — по цене расчёта, без комиссии.",
        "Полисов без ставки комиссии: 1.",
        "Задать ставки: /commission",
    ]
    assert tables(sales.content(report(store))) == {
        "agents": ["Ольга | 3 | 30 901,29 | 3 090,12", "Борис | 2 | 8 000,03 | 750,00"],
        "sources": [
            "vk | 2 | 21 000,30 | 2 100,02",
            "Внесена агентом | 1 | 3 000,00 | —",
            "Напрямую | 1 | 5 000,03 | 750,00",
            "Продления | 1 | 9 900,99 | 990,10",
        ],
        "renewals": ["Ольга | 2 | 1 | 50 %", "Борис | 2 | 0 | 0 %"],
    }


def test_an_admin_s_leads(store, agents):
    assert plain(conversion.caption(report(store))).splitlines()[3:] == [
        "Всего заявок: 5, из них новых: 1",
        "Оформлено из них: 2 (40 %)",
        "Первый ответ (медиана): 10 мин рабочего времени",
        "Ждут первого ответа: 1",
    ]
    found = tables(conversion.content(report(store)))
    assert found["agents"] == [
        "Ольга | 2 | 1 | 50 % | 25 мин",
        "Борис | 2 | 1 | 50 % | 10 мин",
        "Без агента | 1 | 0 | 0 % | —",
    ]
    assert found["sources"][0] == "vk | 2 | 1 | 50 % | 25 мин"


def test_an_agent_is_shown_nothing_of_the_others_or_of_the_whole(store, agents):
    own = report(store, scope=[agents[1], ["holder"]])
    assert plain(sales.caption(own)).splitlines() == [
        "Ваши продажи: 01.03.2027 – 31.03.2027",
        "Продано полисов: 2 на 8 000,03 ₽",
        "Комиссия: 750 ₽",
        "Продлено истёкших полисов: 0 из 2 (0 %)",
        "",
        "Полисов без ставки комиссии: 1.",
    ]
    assert plain(conversion.caption(own)).splitlines()[:2] == [
        "Ваши заявки: 01.03.2027 – 31.03.2027",
        "Всего заявок: 2, из них новых: 0",
    ]
    assert [list(tables(x.content(own))) for x in (sales, conversion)] == [
        ["sources"],
        ["statuses", "sources"],
    ]


def test_the_funnel_ends_with_the_period(store):
    for day in ("01-31", "02-01", "02-28", "03-01"):
        store.db.execute("INSERT INTO funnel (day, stage, count) VALUES (?, 'start', 1)", (f"2027-{day}",))
    assert "Начали расчёт: 2\n" in conversion.caption(report(store, period="last-month"))


def test_a_request_that_an_earlier_release_queued_is_for_all_leads(store, agents):
    args = {"days": 30, "language": "ru", "zone": "Europe/Moscow", "date": "2027-03-30"}
    assert "Всего заявок: 4," in making.make(args, store, io.BytesIO())[1]


def test_fifty_agents_with_any_names_and_sums_fit_and_add_up(store):
    for number, name in enumerate([*HOSTILE, *(f"Агент {x}" for x in range(43)), None], 1):
        agent = name and add_agent(store, number, name)
        lead = add_lead(store, "03-01 10:00", "won", agent, source=name and f"tag{number}")
        add_policy(store, lead, "9999999999.99", "999999999.99", "2027-03-30")
    add_lead(store, "03-01 10:00", "won", None, renews=lead)
    add_policy(store, add_lead(store, "03-01 10:00", "won", None), "1", None)
    store.funnel.count(["start"], report(store).figures.period.last)
    *_, agents, sources = conversion.content(report(store))["sections"]
    labels = [row["label"] for row in agents["rows"]]
    assert labels[:7] == [HOSTILE[0], "Щ" * 60, "аннА", "4", "Z", "6 Иван", "7 Иван"]
    assert labels[-2:] == ["Остальные (41)", "Без агента"]
    assert [sum(int(row["cells"][0]) for row in x["rows"]) for x in (agents, sources)] == [52, 52]
    assert max(picture_height(store, part=x) for x in ("sales", "leads")) < 2560


@pytest.mark.parametrize("language", ["ru", "en"])
def test_with_no_data_the_pictures_say_so(store, language):
    empty = report(store, language=language)
    assert [(bool(x["empty"]), x["rows"]) for x in conversion.content(empty)["sections"]] == [(True, [])] * 2
    assert [plain(x[0]) for row in sales.content(empty)["tiles"] for x in row] == ["0 ₽", "0 ₽", "0", "—"]
    assert max(picture_height(store, language=language, part=x) for x in ("sales", "leads")) < 1080


@pytest.mark.parametrize(
    ("part", "whole", "shown"),
    [(0, 0, "—"), (0, 5, "0 %"), (1, 8, "13 %"), (1, 300, "0,3 %"), (7, 7, "100 %")],
)
def test_shares(part, whole, shown):
    assert plain(share(texts("ru"), part, whole)) == shown


def test_waits():
    shown = [plain(wait(texts("ru"), x)) for x in (None, 0, 59, 60, 3825)]
    assert shown == ["—", "< 1 мин", "59 мин", "1 ч", "63 ч 45 мин"]
