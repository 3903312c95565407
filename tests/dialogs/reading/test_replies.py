import random
from datetime import date

import pytest

from dialogs.reading.errors import Unreadable
from dialogs.reading.replies import matching_options, read_reply
from dialogs.texts import LANGUAGES, texts
from dialogs.wording.refusals import unreadable
from pricing.answers import read_answer
from pricing.glossary import Glossary
from pricing.words import Question, Words

TODAY = date(2027, 3, 1)
OWN = (
    Question(id="lift", kind="yes_no", ru="Лифт"),
    Question(id="storey", kind="number", ru="Этаж", low=-2, high=100, is_whole=True),
    Question(id="plot", kind="number", ru="Участок", unit_ru="сотки"),
    Question(id="bought", kind="date", ru="Дата покупки", is_past=True),
)
GLOSSARY = Glossary([Words(questions=OWN)])
TAKEN = {
    (
        "area",
        "54",
    ): "54|54 кв.м|54м2|54 м²|54 квадрата|площадь: 54 кв. м.|54м|54 кв|метров 54|54 sq m|около 54",
    ("area", "54.5"): "54,5|54.50 м2|пятьдесят четыре с половиной",
    ("built_year", "2010"): "2010|в 2010 году|2010г|2010 г.|построен в 2010-м|2010 г.п.|2010 года постройки",
    ("loan_balance", "3500000"): "3,5 млн|3 500 000 ₽|остаток — 3,5 млн|осталось 3 млн 500 тыс",
    ("loan_margin", "12.5"): "12,5%|12.5|надбавка 12,5 процента|12,500 %",
    ("loan_margin", "0"): "0|0%|нет|без надбавки|надбавки нет",
    ("loan_signed", "2025-02-01"): "1 февраля 2025|01.02.25|2025-02-01|договор от 1.02.2025 г.|от 01.02.2025",
    ("bank", "sber"): "сбер|в Сбербанке|СБЕРБАНК!|sber|у меня в сбере|банк Сбербанк|Cбербанк",
    ("bank", "tbank"): "Т-Банк|тбанк|в т банке|Тинькофф",
    ("bank", "bank_spb"): "банк Санкт-Петербург",
    ("region", "tver"): "Тверская обл|в Тверской области|тверская обл.|Tver Oblast",
    ("region", "petersburg"): "Питер|в Питере|г. Санкт-Петербург|спб",
    ("lift", "yes"): "да|Да!|есть|да, лифт есть|yes",
    ("lift", "no"): "нет|лифта нет|без лифта|no",
    ("storey", "5"): "5|этаж 5|5 этаж|пять",
    ("storey", "-1"): "-1|минус 1",
    ("plot", "6"): "6 соток|6 сот.",
}
REFUSED = {
    "area": {"0": "below-least", "50-60": "range", "54 сотки": "unknown-words", "1.500": "ambiguous"},
    "built_year": {"2028": "in-the-future", "98": "no-year", "1500": "below-least", "до 2010": "range"},
    "loan_balance": {"3": "no-unit", "нет": "no-number", "30000 $": "not-roubles"},
    "loan_margin": {
        "101%": "above-greatest",
        "5 млн": "several",
        "-5": "out-of-range",
        "не знаю": "no-number",
    },
    "loan_signed": {
        "1 февраля": "no-year",
        "01.02.98": "no-year",
        "31.02.2025": "bad-date",
        "2025": "bad-date",
    },
    "bank": {"не сбер": "no-option", "сбер или втб": "several-options", "банк": "no-option"},
    "region": {"Алтай": "no-option", "под Москвой": "no-option"},
    "lift": dict.fromkeys(("да нет", "не знаю", "вроде да", "лифт", "", "5"), "yes-or-no"),
    "storey": {"5,5": "not-whole"},
    "bought": {"02.03.2027": "in-the-future"},
}


def read(name, text):
    return read_reply(text, GLOSSARY.questions[name], GLOSSARY, TODAY)


@pytest.mark.parametrize(("name", "kept"), TAKEN)
def test_an_answer_is_read_as_people_type_it(name, kept):
    typed = TAKEN[name, kept].split("|")
    assert {text: read(name, text) for text in typed} == dict.fromkeys(typed, kept)


@pytest.mark.parametrize(("name", "text"), [(name, text) for name in REFUSED for text in REFUSED[name]])
def test_a_refusal_names_its_cause(name, text):
    with pytest.raises(Unreadable) as caught:
        read(name, text)
    assert caught.value.reason == REFUSED[name][text]
    assert all(unreadable(texts(code), caught.value, "answer") for code in LANGUAGES)


def test_a_bound_is_named():
    with pytest.raises(Unreadable) as caught:
        read("loan_margin", "150")
    assert unreadable(texts("ru"), caught.value, "answer") == "Здесь должно быть не больше 100."


def test_every_name_of_an_option_gives_that_option():
    for name, options in GLOSSARY.options.items():
        for option in options.values():
            assert {read(name, x) for x in (option.ru, option.en, *option.typed)} == {option.id}


@pytest.mark.parametrize(
    ("name", "text", "ids"),
    [
        ("region", "Алтай", {"altai_republic", "altai_krai"}),
        ("region", "Тверь", {"tver"}),
        ("region", "Свирдловская область", {"sverdlovsk"}),
        ("bank", "сбер или втб", {"sber", "vtb"}),
        ("bank", "газпром", {"gazprombank"}),
        ("bank", "жираф", set()),
        ("bank", "сбер " * 100, set()),
    ],
)
def test_near_options_are_offered(name, text, ids):
    assert {x.id for x in matching_options(text, GLOSSARY.questions[name], GLOSSARY)} == ids


def test_whatever_is_taken_is_a_valid_answer():
    rng = random.Random(1)
    pieces = [*" ".join(TAKEN.values()).replace("|", " ").split(), *"\n\0-/%.,²", "9" * 40, "0,0000001"]
    for _ in range(2000):
        question = rng.choice(list(GLOSSARY.questions.values()))
        try:
            kept = read(question.id, " ".join(rng.choices(pieces, k=rng.randint(0, 3))))
        except Unreadable:
            continue
        assert read_answer(question, kept, GLOSSARY) == kept
