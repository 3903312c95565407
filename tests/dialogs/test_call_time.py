"""It is Monday 1 March 2027, at noon."""

from dataclasses import replace
from datetime import timedelta

import pytest

from dialogs.context import PublicDetails
from dialogs.hours.reading import read_hours
from dialogs.state import Step
from tests.support.chat import Chat

PUBLIC = PublicDetails(hours=read_hours("пн-пт 9:30-18:00, обед 13-14"))


@pytest.fixture
def done(catalog):
    return Chat(catalog, public=PUBLIC).reach_contact().share_contact("79161234567")


def chosen(chat):
    return [(x.lead, f"{x.at:%d.%m %H:%M}") for x in chat.call_times]


def test_the_lead_is_stored_first_and_only_working_times_are_offered(done):
    assert len(done.leads) == 1 and "Ждите звонка сегодня до 18:00" in done.messages[-1].text
    done.tap("Выбрать время звонка")
    assert done.labels[:6] == ["Сегодня", "Завтра", "Ср 3 мар", "Чт 4 мар", "Пт 5 мар", "Пн 8 мар"]
    assert done.tap("Сегодня").labels[:-1] == ["14:00", "15:00", "16:00", "17:00"]
    done.tap("Назад", "Завтра", "9:30")
    assert chosen(done) == [(1, "02.03 09:30")] and done.dialog.step == Step.DONE
    assert "позвоним завтра, 2\u00a0марта, в 9:30" in done.messages[-1].text


def test_a_time_may_be_typed_at_each_step_and_a_phone_is_still_a_phone(done):
    done.send("перезвоните завтра в 11")
    done.tap("Выбрать время звонка").send("в пятницу после обеда")
    done.tap("Выбрать время звонка").send("в среду").send("16")
    done.send("8 903 555 00 11")
    assert chosen(done) == [(1, "02.03 11:00"), (1, "05.03 14:00"), (1, "03.03 16:00")]
    assert done.leads[-1].phone == "+79035550011"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("завтра в 20", "не работаем"),
        ("в субботу", "не работаем"),
        ("в 10", "уже прошло"),
        ("в 8", "Утром или"),
    ],
)
def test_a_time_that_cannot_be_kept_is_refused_with_its_cause(done, text, cause):
    assert cause in done.send(text).text
    assert cause in done.tap("Выбрать время звонка").send(text).text
    assert chosen(done) == []


def test_a_button_whose_time_has_passed_sets_nothing(done):
    done.tap("Выбрать время звонка", "Сегодня")
    done.context = replace(done.context, now=done.context.now + timedelta(hours=3))
    done.tap("14:00")
    assert chosen(done) == [] and "14:00" not in done.labels
