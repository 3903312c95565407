"""When the agency is open, and what a client is told of it. 1 March 2027 is a Monday."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from dialogs.context import PublicDetails
from dialogs.hours.reading import read_hours
from dialogs.hours.wording import call_text
from dialogs.texts import texts
from tests.support.chat import Chat

USUAL = "пн-пт 9-18, обед 13-14, сб 10-15"


def march(day, hour, minute=0, zone="Asia/Yekaterinburg"):
    return datetime(2027, 3, day, hour, minute, tzinfo=ZoneInfo(zone))


@pytest.mark.parametrize(
    ("hours", "now", "opening", "told"),
    [
        (USUAL, march(1, 8, 59), march(1, 9), "сегодня после 9:00"),
        (USUAL, march(1, 9), None, "сегодня до 18:00"),
        (USUAL, march(1, 13), march(1, 14), "сегодня после 14:00"),
        (USUAL, march(1, 17, 59), None, "сегодня до 18:00 или завтра после 9:00"),
        (USUAL, march(1, 18), march(2, 9), "завтра после 9:00"),
        (USUAL, march(5, 23), march(6, 10), "завтра после 10:00"),
        (USUAL, march(6, 15), march(8, 9), "в понедельник после 9:00"),
        ("пн 9-18", march(1, 19), march(8, 9), "через неделю после 9:00"),
        ("круглосуточно", march(7, 23, 59), None, "в ближайшее время"),
        ("будни круглосуточно", march(5, 23, 30), None, "сегодня до 24:00 или в понедельник после 0:00"),
    ],
)
def test_the_next_opening_and_when_to_expect_a_call(hours, now, opening, told):
    week = read_hours(hours)
    assert (week.is_open(now), week.next_opening(now)) == (opening is None, opening or now)
    assert call_text(texts("ru"), week, now) == f"Ждите звонка {told}."


def test_an_opening_keeps_its_local_time_when_the_clocks_change():
    opening = read_hours("пн 9-18").next_opening(march(27, 12, zone="Europe/Berlin"))
    assert opening.isoformat() == "2027-03-29T09:00:00+02:00"


def test_a_client_is_greeted_and_told_how_to_reach_the_agency_and_when_it_calls(catalog):
    public = PublicDetails("Щит", "Добрый день!", "+7 843 200-00-00", read_hours("будни 14-19"))
    chat = Chat(catalog, name="ООО «Ромашка»", public=public).send("/start")
    assert chat.text.startswith("Щит\nДобрый день!\n\n")
    assert "+7 843 200-00-00\n🕘 Работаем пн–пт 14:00–19:00" in chat.send("/help").messages[-1].text
    chat.reach_contact().share_contact()
    assert chat.messages[-1].text.endswith("Ждите звонка сегодня после 14:00.")
    consent = chat.leads[0].consent.text
    assert "ООО «Ромашка»" in consent and "Щит" not in consent


def test_with_no_hours_no_time_is_promised(catalog):
    chat = Chat(catalog).reach_contact().share_contact()
    assert chat.messages[-1].text.endswith("+79161234567.")
