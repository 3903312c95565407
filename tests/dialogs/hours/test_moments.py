"""Typed times of a call. It is Monday 11 January 2027, 10:07, and the expected values are written by hand."""

from datetime import date, datetime, timedelta
from random import Random
from zoneinfo import ZoneInfo

import pytest

from dialogs.hours.moment_words import UnreadableMoment
from dialogs.hours.moments import read_moment
from dialogs.hours.reading import read_hours

NOW = datetime(2027, 1, 11, 10, 7, tzinfo=ZoneInfo("Europe/Moscow"))
HOURS = read_hours("пн-пт 9-18, сб 10-15")
CASES = {
    "12.01 11:00": "завтра в 11|Завтра в 11.|завтра 11|в 11 завтра|завтра в11|завтра к 11|завтра в 11 утра"
    "|завтра в одиннадцать|завтра в 11 часов|завтра 11ч|завтра, в 11-00|завтра 11 00|завтра в 11.00"
    "|перезвоните мне завтра в 11, пожалуйста|завтра с 11 до 12|завтра часов в 11|во вторник в 11|вт 11:00"
    "|12 января в 11|12 янв 11|12-го в 11|12 числа в 11|двенадцатого в 11|12.01 в 11|12.01.27 в 11"
    "|12.01.2027 11:00|2027-01-12 11:00|вт 12.01 в 11|через день в 11|завтра до обеда|ЗАВТРА  В 11!"
    "|завтра часиков в 11|завтра в районе 11|завтра 11:00-12:00"
    "|tomorrow at 11|tomorrow 11am|11 a.m. tomorrow|Jan 12 at 11|12th of January at 11|on Tuesday at 11:00",
    "15.01 14:00": "в пятницу после обеда|пт после обеда|в эту пятницу в 2|friday afternoon|Fri 2pm"
    "|в пятницу во второй половине дня|в пятницу в 2 часа дня",
    "15.01 15:30": "15.01 в 15:30|15.01 15.30|15.30 15.01|15/01 15:30|в пятницу в полчетвертого"
    "|пт в половине четвёртого|пятница 3:30|пт в пятнадцать тридцать|пт в 15 часов 30 минут|friday 3:30 pm",
    "11.01 12:07": "через 2 часа|через два часа|через 2ч|через пару часов|часа через 2|через 120 минут"
    "|сегодня через 2 часа|in 2 hours|in two hours|in a couple of hours",
    "11.01 11:07": "через час|через часик|in an hour",
    "11.01 10:37": "через полчаса|через пол часа|через 30 мин|in half an hour|через тридцать минут",
    "11.01 11:37": "через полтора часа|через 1,5 часа|через 1 час 30 минут|через час 30 минут|через 1ч30м",
    "11.01 10:22": "через минут 15|минут через 15|через 15-20 минут",
    "11.01 14:30": "half past 2|в пол-третьего|в два тридцать",
    "11.01 10:32": "через двадцать пять минут",
    "11.01 15:00": "в 3|в три|в 15|15:00|15.00|после 15|сегодня в 3 дня|at 3|3pm|на 15:00|в 3 часа",
    "11.01 13:00": "в час|в час дня|в обед|днём",
    "11.01 12:00": "в 12|в полдень|в 12 дня|at noon|12pm",
    "11.01 11:10": "в 11.10|сегодня 11.10",
    "11.01 10:30": "утром",
    "11.01 17:30": "вечером|сегодня вечером|this evening",
    "11.01 20:00": "в 8 вечера|в 20|8 pm",
    "12.01 03:00": "завтра в 03:00|завтра в 3 ночи",
    "13.01 10:00": "послезавтра утром|после завтра с утра|через 2 дня в 10|day after tomorrow in the morning",
    "18.01 09:00": "в понедельник в 9|через неделю в 9|в следующий понедельник в 9",
    "22.01 11:00": "на следующей неделе в пятницу в 11|friday next week at 11",
    "21.01 11:00": "двадцать первого января в 11",
    "10.05 11:10": "10.05 11.10",
    "12.01": "завтра|tomorrow|12.01|на завтра|12 января",
    "11.02": "через месяц",
    "05.02": "5-го",
    "past": "в 9|сегодня в 10|вчера в 15|10.01 в 15|25 декабря в 11|01.01.2027 в 11",
    "morning_or_evening": "в 8|завтра в 7",
    "which_week": "в понедельник с утра|в пн|в следующую пятницу в 11|next friday at 3",
    "unclear_number": "10.10|15,01|13-01|15|на 2 часа|2 часа|завтра 11-12"
    "|05/02/2027 в 11|в 12 ночи|через полтора дня",
    "several": "завтра в 11 в 15|завтра послезавтра|в среду 15.01 в 11|завтра через час|в 15 утра"
    "|в 11 после обеда|завтра в 10 вечером утром",
    "bad_time": "в 25|завтра в 11:75",
    "bad_date": "31.02 в 11|30 февраля|32-го",
    "too_far": "через 13 месяцев|15.01.2030 в 11|через 9999 часов|через 9999 недель",
    "unknown_words": "не завтра|завтра до 12|завтра или в среду|в 11 по Омску|без четверти три|кроме пятницы"
    "|квартира 5 млн|часа 2 назад|после пятницы|после 15.01",
    "nothing": "|позвоните|на следующей неделе",
}


def outcome(text, now=NOW, hours=HOURS, day=None):
    try:
        found = read_moment(text, now, hours, day)
    except UnreadableMoment as error:
        return error.fault
    return f"{found:%d.%m %H:%M}" if isinstance(found, datetime) else f"{found:%d.%m}"


@pytest.mark.parametrize("expected", CASES)
def test_what_people_type(expected):
    found = {text: outcome(text) for text in CASES[expected].split("|")}
    assert {text: x for text, x in found.items() if x != expected} == {}


def test_the_agencys_hours_tell_morning_from_evening():
    assert outcome("завтра в 8", hours=read_hours("ежедневно 12-22")) == "12.01 20:00"
    assert outcome("завтра в 8", hours=read_hours("ежедневно 8-17")) == "12.01 08:00"
    assert outcome("завтра в 8", hours=None) == "morning_or_evening"


def test_a_day_that_was_already_chosen_takes_a_lone_number():
    friday = date(2027, 1, 15)
    found = [outcome(text, day=friday) for text in ("11", "10.10", "завтра в 11")]
    assert found == ["15.01 11:00", "15.01 10:10", "12.01 11:00"]


def test_a_date_with_no_year_crosses_the_new_year():
    assert read_moment("15.01 в 11", NOW.replace(month=12, day=24), HOURS).year == 2028


def test_a_span_is_real_time_when_the_clocks_change():
    night = datetime(2027, 3, 28, 1, 30, tzinfo=ZoneInfo("Europe/Berlin"))
    assert outcome("через 2 часа", night) == "28.03 04:30"


def test_any_mix_of_these_words_is_a_time_ahead_or_a_refusal():
    rng, words = Random(13), " ".join(CASES.values()).replace("|", " ").split()
    for _ in range(1500):
        try:
            found = read_moment(" ".join(rng.choices(words, k=rng.randint(1, 5))), NOW, HOURS)
        except UnreadableMoment:
            continue
        now = NOW if isinstance(found, datetime) else NOW.date()
        assert now <= found < now + timedelta(days=368)
