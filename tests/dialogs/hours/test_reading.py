"""Opening hours as people type them, against what is echoed back."""

import random

import pytest

from dialogs.hours.reading import read_hours
from dialogs.hours.scanning import UnreadableHours
from dialogs.hours.week import OpeningHours, OpenPeriod
from dialogs.hours.wording import hours_text
from dialogs.texts import LANGUAGES, texts

READ = {
    "пн–пт 9:00–18:00": [
        "пн-пт 9-18",
        "Пн.-Пт.: 09.00 — 18.00",
        "ПН – ПТ с 9-00 до 18-00",
        "пн-пт 9-00-18-00",
        "с понедельника по пятницу с 9 утра до 6 вечера",
        "с 9 до 18 по будням",
        "Режим работы: в рабочие дни с 9 до 18 часов, без обеда.",
        "пн, вт, ср, чт и пт 9ч-18ч",
        "пн-пт 9-18, сб-вс выходные",
        "пн-пт 9-18 сб вс выходной",
        "пн-пт 9-18; сб, вс — выходные дни",
        "будни 9-18, выходные: сб, вс",
        "будни 9-18, в выходные не работаем",
        "ежедневно 9-18, кроме сб, вс",
        "ежедневно кроме выходных с 9 до 18",
        "Mon-Fri 9am-6pm, weekends closed",
    ],
    "пн–пт 9:00–18:00, сб 10:00–15:00": [
        "пн-пт 9-18, сб 10:00–15:00",
        "пн-пт 9-18 сб 10-15",
        "Пн-Пт\u00a09:00-18:00\nСб 10:00-15:00\nВс выходной",
        "с 9 до 18 по будням, в субботу с 10 утра до 3 дня",
        "9-18 пн-пт, 10-15 сб",
        "ежедневно 9-18 кроме сб и вс; 10-15 сб",
    ],
    "ежедневно 9:00–21:00": ["ежедневно с 9 до 21", "9-21 без выходных", "пн-вс 9-21 без обеда и выходных"],
    "круглосуточно": ["Круглосуточно", "24/7", "круглосуточно, без выходных", "ежедневно 00:00-24:00"],
    "пн–пт 9:00–19:00 (перерыв 13:00–14:00)": [
        "будни 9-19, обед 13-14",
        "пн-пт 9-13, 14-19",
        "пн-пт с 9 до 19 с перерывом на обед с 13 до 14",
        "9-19 (обед 13-14) пн-пт",
    ],
    "пн–чт 9:00–18:00 (перерыв 13:00–13:45), пт 9:00–17:00 (перерыв 13:00–13:45)": [
        "пн-чт 9-18, пт 9-17, обед 13-13:45",
        "будни 9-18, пятница 9-17, обед 13.00-13.45",
    ],
    "пн–пт 9:00–18:00 (перерыв 13:00–14:00), сб 10:00–15:00": [
        "пн-пт 9-18, обед 13-14, сб 10-15",
        "сб 10-15 без обеда, пн-пт 9-18, обед 13-14",
        "сб 10-15, пн-пт 9-18 (обед 13-14)",
        "пн-пт 9-18, сб 10-15 без обеда, обед 13-14",
        "пн-пт 9-18 обед 13-14 сб 10-15",
    ],
    "пн–пт 9:00–20:00, сб–вс 10:00–16:00": ["будни 9-20, выходные 10-16", "ежедневно 9-20, сб, вс 10-16"],
    "пн 10:00–12:00, ср 10:00–12:00, пт 10:00–12:00": [
        "пн-ср-пт 10-12",
        "пн/ср/пт 10-12",
        "пн. ср. пт. 10-12",
    ],
    "пн–сб 7:00–19:00": ["Выходной: вс. Пн-сб 7-19"],
    "пн 10:00–24:00, сб–вс 10:00–24:00": ["сб-пн 10-24", "сб-пн 10:00-00:00", "сб-пн с 10 до 12 ночи"],
    "пн–пт круглосуточно, сб 8:00–11:00": ["будни круглосуточно, сб 8:00-11:00"],
}
REFUSED = {
    "unknown_words": ["по договорённости", "пн-пт 9-18 кроме праздников", "пн-пт 9-18 мск", "пн-пт до 18"],
    "bad_time": ["пн-пт 9", "пн-пт с 9-00", "пн-пт 9-25", "пн-пт 9:75-18", "пн-пт 900-1800", "пн 9-13-14"],
    "unclear_time": ["пн-пт 9-6", "пн-пт с 2 до 7", "ежедневно с 8 до 10", "пт 22:00-06:00", "сб 10-10"],
    "no_days": ["9-18", "с 9 до 18, обед 13-14"],
    "no_times": ["пн-пт", "вс выходной", "...", "ежедневно"],
    "unpaired": [
        "пн-пт 9-18, сб",
        "9-18 пн, вт, ср 10-15",
        "ежедневно 9-21, обед 13-14 кроме выходных",
        "ежедневно 9-21, обед 13-14 по будням, вс 10-15",
        # It can be begun in millions of ways, and finished in none.
        "9-18 пн,вт,ср 9-18," * 13 + "пн",
        "ежедневно кроме сб, вс 9-18",
        "9-18, вс выходной",
        "выходные: сб, вс. 9-18",
        "пн-пт 9-18, выходные сб, вс 10-15",
        "Выходные: сб, вс. Пн-пт 9-18",
        "10-15 сб, вс. Пн-пт 9-18",
    ],
    "conflict": ["пн-ср 9-18, ср-пт 10-19", "пн 9-13, пн 14-18", "пн-пт 9-18 без выходных"],
    "overlap": ["пн-пт 9-18, 13-14"],
    "bad_break": ["пн-пт 9-18, обед", "пн-пт 9-13, обед 13-14", "обед 13-14, пн-пт 9-18"],
}


@pytest.mark.parametrize(("echo", "typed"), READ.items())
def test_hours_are_read_and_echoed(echo, typed):
    assert {text: hours_text(texts("ru"), read_hours(text)) for text in typed} == dict.fromkeys(typed, echo)


def fault_of(text):
    try:
        return read_hours(text)
    except UnreadableHours as error:
        assert texts("ru").has(f"hours-fault-{error.fault}")
        return error.fault


@pytest.mark.parametrize(("fault", "typed"), REFUSED.items())
def test_unclear_hours_are_refused_with_the_cause(fault, typed):
    assert {text: fault_of(text) for text in typed} == dict.fromkeys(typed, fault)


def random_day(rng):
    marks = sorted(rng.sample(range(6 * 60, 24 * 60 + 1, 15), rng.choice((0, 2, 2, 4, 6))))
    return tuple(map(OpenPeriod, marks[::2], marks[1::2]))


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_echo_can_be_typed_back(language):
    rng = random.Random(language)
    for _ in range(100):
        kinds = [random_day(rng) for _ in range(3)]
        hours = OpeningHours(tuple(rng.choice(kinds) for _ in range(7)))
        if any(hours.days):
            assert read_hours(hours_text(texts(language), hours)) == hours


def test_any_jumble_is_read_into_a_sound_week_or_refused():
    words = "пн сб-вс будни выходные выходной кроме обед , , 9-18 13-14 10:30-15 24/7 с до 9 - ٩-١٨".split()  # noqa: SIM905
    rng, weeks = random.Random(1), []
    for _ in range(1500):
        found = fault_of(" ".join(rng.choices(words, k=rng.randint(1, 6))))
        weeks += [found] if isinstance(found, OpeningHours) else []
    assert len(weeks) > 30
    for week in weeks:
        assert any(week.days)
        for marks in ([minute for period in day for minute in period] for day in week.days):
            assert marks == sorted(set(marks))
