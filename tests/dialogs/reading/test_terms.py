from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialogs.reading.dates import read_date
from dialogs.reading.errors import Unreadable
from dialogs.reading.terms import read_term

TODAY = date(2026, 10, 15)

MONTHS = {
    3: "квартал|месяца три|3-х месяцев|a quarter",
    6: "полгода|на пол года|пол-года|6 months|half a year|0,5 года|6-month|полугодие|месяцев 6",
    7: "7 мес|7мес.|7 м|семь месяцев|сроком на 7 месяцев, пожалуйста",
    12: "год|на год|1 г.|a year|12 месяцев",
    15: "1 год 3 месяца|год и три месяца|1г3м|1.25 года|1 year, 3 months",
    18: "полтора года|1.5 года|год с половиной|a year and a half",
    60: "5 лет|60 мес",
}
DAYS = {1: "сутки|1 день", 10: "10 дней|дней десять|неделя и 3 дня", 14: "2 недели|two weeks", 30: "30 дн."}
DATES = {
    ("2027-02-01", "2027-07-31"): "01.02.2027 - 31.07.2027|01.02.2027—31.07.2027|с 1.02.27 по 31.07.27|"
    "с 1 февраля по 31 июля 2027|2027-02-01 - 2027-07-31|"
    "2027-02-01 2027-07-31|c 01.02.2027г. до 31.07.2027г.|"
    "01.02-31.07|с 01.02.2027 на 6 месяцев|на полгода с 1 февраля|from Feb 1 to July 31, 2027|"
    "с первого февраля по тридцать первое июля включительно|с 1-го фев. 27 года по 31 июля|1 февраля 31 июля",
    ("2026-11-01", "2027-03-31"): "с 1 ноября по 31 марта|с 1 ноября по 31 марта 2027",
    ("2028-02-01", "2028-07-31"): "с 1 февраля по 31 июля 2028",
    ("2027-02-01", "2027-02-15"): "с 1 по 15 февраля|1-15 февраля 2027|с 1 февраля на 15 дней",
    ("2027-02-01", "2027-03-17"): "с 01.02.2027 на 45 дней",
    ("2026-10-16", "2027-10-15"): "с завтра на год|с 16 октября 12 месяцев",
    ("2027-01-31", "2027-02-28"): "с 31.01.2027 на месяц",
    ("2027-01-29", "2027-02-28"): "с 29.01.2027 на месяц",
    ("2027-01-28", "2027-02-27"): "с 28.01.2027 на месяц",
    ("2028-02-29", "2029-02-28"): "с 29 февраля на год",
    ("2027-02-13", "2027-07-31"): "13/02/2027 - 31/07/2027|2/13/27 to 7/31/27|13-02-2027 - 31-07-2027",
}
REFUSED = {
    "no-number": "|надолго|мес",
    "no-unit": "6|1.5|на шесть",
    "unknown-words": "через месяц|6 часов|5 млн|1/2 года",
    "range": "3-6 месяцев|до года|от 3 месяцев|год-два|1.5-2 года|6 месяцев или год",
    "several": "6 месяцев 1 год|год, 18 месяцев|3 мес 4 мес|год два",
    "out-of-range": "0 мес|61 месяц|6 лет|-3 мес|с 1 мая на 999999999 дней",
    "too-fine": "полмесяца|1,5 месяца|полторы недели",
    "too-many-days": "31 день|5 недель|365 дней|месяц и 10 дней",
    "bad-date": "с 1 февраля по 29 февраля|"
    "31.02.2027 - 31.07.2027|с февраля по июль|01.02.2027 - 31.07.207|01.02.0027 - 31.07.2027",
    "ambiguous-date": "01/02/2027 - 31/07/2027|с 1 февраля по 1 февраля",
    "one-date": "с 1 февраля|до 31.07.2027|01.02.2027|завтра",
    "end-before-start": "31.07.2027 - 01.02.2027|с 20 по 10 февраля|с 31 июля по 1 февраля 2027",
}


def rows(table):
    return [(text, expected) for expected, texts in table.items() for text in texts.split("|")]


@pytest.mark.parametrize(("text", "months"), rows(MONTHS))
def test_months(text, months):
    assert read_term(text, TODAY) == {"months": months}


@pytest.mark.parametrize(("text", "days"), rows(DAYS))
def test_days(text, days):
    assert read_term(text, TODAY) == {"days": days}


@pytest.mark.parametrize(("text", "dates"), rows(DATES))
def test_dates(text, dates):
    assert read_term(text, TODAY) == {"start": dates[0], "end": dates[1]}


@pytest.mark.parametrize(("text", "reason"), rows(REFUSED))
def test_refuses(text, reason):
    with pytest.raises(Unreadable) as caught:
        read_term(text, TODAY)
    assert caught.value.reason == reason


@pytest.mark.parametrize(
    ("text", "expected"),
    rows(
        {
            "2026-10-15": "сегодня|15 октября|today",
            "2026-10-16": "завтра|с завтрашнего дня",
            "2027-10-14": "14.10",
            "2027-07-01": "1 июля|01.07.2027|1.7.27|2027-07-01|July 1st|the 1st of July|1 июля 2027 г.",
            "2027-07-07": "07/07/2027",
        }
    ),
)
def test_reads_a_date(text, expected):
    assert read_date(text, TODAY).isoformat() == expected


@pytest.mark.parametrize(
    ("text", "reason"),
    rows(
        {
            "bad-date": "30 февраля|июль|15|01.13.2027|июль 2027|29.02.2027",
            "ambiguous-date": "01/07/2027|1/7|01-07-2027",
            "several": "сегодня завтра|1 июля 2 июля",
        }
    ),
)
def test_refuses_a_date(text, reason):
    with pytest.raises(Unreadable) as caught:
        read_date(text, TODAY)
    assert caught.value.reason == reason


@given(
    st.lists(st.dates(date(2000, 1, 1), date(2099, 12, 31)), min_size=2, max_size=2).map(sorted),
    st.sampled_from(["{:%d.%m.%Y}-{:%d.%m.%Y}", "с {:%d.%m.%y} по {:%d.%m.%y}", "{} – {}", "{}-{}"]),
)
def test_any_two_dates_read_back(dates, style):
    assert read_term(style.format(*dates), TODAY) == {"start": str(dates[0]), "end": str(dates[1])}
