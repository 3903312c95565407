"""Phrases as people type them, and what the reader tells of the words that it left out or changed."""

from datetime import date

import pytest

from bot.tariffs.asking import NotUnderstood, request_of_phrase
from dialogs.phrases import read_phrase
from dialogs.phrases.parts import EDGE
from dialogs.phrases.wording import reading_notes
from dialogs.texts import texts
from pricing import load_catalog, parse_request
from tests.support.cases import cases

TODAY = date(2026, 12, 21)
CATALOG = load_catalog()


def read(text, base=None):
    return read_phrase(text, TODAY, base)


def priced(text):
    return request_of_phrase(texts("ru"), text, CATALOG, TODAY)[0]


@pytest.mark.parametrize("case", cases("phrases-more"), ids=range(len(cases("phrases-more"))))
def test_a_phrase_gives_its_request_or_is_refused(case):
    if case["expect"] == "not_understood":
        with pytest.raises(NotUnderstood):
            priced(case["text"])
        return
    found, expected = priced(case["text"]), parse_request(case["expect"])
    assert set(found.facts) == set(expected.facts)
    # The cases do not list the region.
    assert found.model_copy(update={"facts": expected.facts, "answers": {}}) == expected


def test_rooms_and_finish_are_no_part_of_a_request_that_no_tariff_asks_them_for():
    assert priced("двушка с евроремонтом 8 млн").to_json() == priced("квартира 8 млн").to_json()


@pytest.mark.parametrize(
    ("text", "skipped", "corrections"),
    [
        ("Здравствуйте, квартира 5 млн, спасибо", (), ()),
        ("У нас двое детей и кошка, квартира 5 млн", ("двое детей и кошка",), ()),
        ("Дом у озера 5 млн, звоните Олегу", ("у озера", "звоните Олегу"), ()),
        ("квартира 5 млн +79161234567", ("+79161234567",), ()),
        ("купили квартиру за 9 млн, застраховать на 6 млн", ("за 9 млн",), ()),
        ("квортира 5 млн", (), (("квортира", "квартира"),)),
        ("rdfhnbhf 5 vky", (), (("rdfhnbhf 5 vky", "квартира 5 млн"),)),
        ("квартира шесть миллионов ой нет семь", (), (("шесть миллионов", "семь"),)),
        ("кв 5 млн, го 500", (), (("500", "500\u00a0000"),)),
    ],
)
def test_what_was_skipped_or_corrected_is_told(text, skipped, corrections):
    reading = read(text)
    assert (reading.doubts, reading.skipped, reading.corrections) == ((), skipped, corrections)


@pytest.mark.parametrize(
    "text", ["квартира деять миллионов", "horse 5m", "квартира 5 млн, это Гаражев", "квартира 5 млн, дачник"]
)
def test_a_word_is_not_corrected_without_one_clear_candidate(text):
    assert read(text).corrections == ()


@pytest.mark.parametrize(
    "text", ["у меня кот", "нас затопили в прошлом году", "был пожар", "мне 45 лет", "🙂"]
)
def test_talk_alone_gives_no_answer_and_keeps_those_so_far(text):
    base = read("квартира 5 млн").answers
    reading = read(text, base)
    assert (reading.understood, reading.answers) == (False, base)


def test_a_word_that_changes_no_price_gets_its_reason():
    [note] = reading_notes(texts("ru"), read("квартира 5 млн, консьерж"))
    assert note.startswith("«консьерж» — охраной считается только ЧОП")


def test_long_talk_is_shortened():
    reading = read("квартира 5 млн. " + "мы гуляем с собакой и читаем газеты, " * 30)
    [note] = reading_notes(texts("ru"), reading)
    assert note == "Не учитывал: «гуляем с собакой и читаем газеты, мы гуляем с с…»"


@pytest.mark.parametrize("text", ["ОСАГО 400 тыс", "хочу застраховать машину", "life insurance"])
def test_another_kind_of_insurance_is_named(text):
    assert "other-insurance" in [x.kind for x in read(text).doubts]


def test_a_phrase_that_ends_in_a_label_leaves_nothing_behind_for_the_next():
    read("квартира 5 млн и 6 млн застраховать стоимость")
    assert EDGE.lead == frozenset()
