import json
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dialogs.reading.amounts import read_amount, take_amount
from dialogs.reading.errors import Unreadable
from dialogs.reading.tokens import Stream

CASES = Path(__file__).parents[2] / "cases" / "amounts.jsonl"

# Spellings are separated by "|".
READ = {
    "5000000": "5\u00a0000\u202f000|5\u2009000  000|\u200e5\u200b000\ufeff000|"
    "5'000'000|5’000’000|5 000 000,00|"
    "５００００００|5 млн.|"
    "5млн р|5 лямов|5млнруб|5 МЛH|5M|5м|5kк|пяти миллионов|5-ти млн|~5 млн|где-то 5 млн|"
    "ну пусть будет 5 млн, пожалуйста|5 млн!!!|5000000=|5 000 000.-|5000000-00|₽5000000|RUB 5,000,000|"
    "5000000p|сумма — 5 млн|миллионов пять|5 000 тыс|«5 млн»|"
    "5 млн в рублях|ок.5 млн|5 млн 🙂|5 000 000 р. 00 к.",
    "500000": "500 тыщ|500т|500 т.р.|500тр|500.000|500,000|"
    "пол миллиона|пол-ляма|полляма|0,500 млн|0.5m|"
    "five hundred thousand|half a million|тысяч пятьсот|тысяч 500|пятисот тысяч рублей|500 тыc",
    "2500000": "два с половиной миллиона|2 с половиной млн|"
    "два миллиона с половиной|two and a half million|"
    "две целых пять десятых миллиона|two point five million|2 млн. 500 тыс.|2 млн 500 000|2м500к",
    "1500000": "полтора ляма|1.5 million|a million and a half|миллиона полтора|полутора миллионов|1500к",
    "1000000": "миллион|лям|около миллиона|a million|один миллион",
    "1200000": "миллион двести тысяч|около миллиона двухсот тысяч|one million two hundred thousand",
    "3000000": "трёх миллионов|трех миллионов|тре\u0308х миллионов|3х млн|миллиона три",
    "250000": "четверть миллиона|a quarter of a million|two hundred and fifty thousand",
    "125000": "сто двадцать пять тысяч|a hundred twenty-five thousand",
    "1500": "тысяча пятьсот|1.500|1,500 руб|полторы тысячи|1 тыс 500|fifteen hundred",
    "500": "500 руб|500₽|пятьсот рублей|рублей 500|0,5к",
    "5000000.50": "5.000.000,50|5 000 000,5|5000000.50|5 млн 50 коп",
    "1250000.50": "1,250,000.50|1'250'000.50|1 250 000 р. 50 к.",
    "1250500.50": "1 млн 250 тыс 500 руб 50 коп",
    "1000.05": "1000 руб. 05 коп.|тысяча рублей и пять копеек",
    "1200000000": "1,2 млрд|1,200 млрд|1.2bn",
    "1000000000000": "1 трлн|1 000 000 000 000",
}

REFUSED = {
    "too-long": "5" * 201,
    "no-number": "| |много|не знаю|руб|млн|тысяч|к|🙂",
    "unknown-words": "5 млн с бассейном|не 5 млн|5OOOOO|5 месяцев|"
    "1/2 млн|2*500000|½ млн|пару миллионов|5 млн 中",
    "bad-number": "5 00 000|50 0000|5000 000|5.000.00|5,00,000|"
    "5000.000|5 000,000|5.000 000|1e9|1E+9|10^6|10⁶|"
    "05 млн|,5 млн|.5m|01.02.2027|1 5 млн",
    "no-unit": "5|5,5|500|пятьсот|полтора|999,99|около 5",
    "ambiguous": "миллион двести|5 млн 300|1.500 млн|1,500 млн|1,500 тыс|"
    "2к5|2к 5|миллион двести рублей|тысячи 22",
    "range": "2-3 млн|2 – 3 млн|от 2 до 3 млн|до 5 млн|5+ млн|>5 млн|два-три миллиона|миллион-полтора|"
    "5 млн с лишним|2 или 3 млн|2..3 млн|up to 5m|500 000 - 600 000|двадцать-тридцать тысяч",
    "several": "5 млн 6 млн|500 тыс 5 млн|500000 600000|5 млн и 300 тыс|5 млн, 300 тыс|1,5 млн 300 тыс|"
    "два три миллиона|500\n300|5 млн 1500 тыс|1, 5 млн|2х500|5 млн руб 50к|5000 руб, 50к|5m and 300k",
    "not-roubles": "$70000|70000 долларов|5 млн €|70k usd|5000 у.е.|5 млн тенге|10%|5000 белорусских рублей",
    "out-of-range": "0|0 руб|0 млн|ноль|-100000|−5 млн|- 5 млн|"
    "сумма -5 млн|минус 5 млн|50 коп|0,5 руб|2 трлн|"
    "1000000000001|" + "9" * 200,
    "too-fine": "1000,555|1,2345678 тыс|1000." + "0" * 40 + "1 тыс",
}


def refusal(text):
    with pytest.raises(Unreadable) as caught:
        read_amount(text)
    return caught.value


def rows(table):
    return [(text, expected) for expected, texts in table.items() for text in texts.split("|")]


@pytest.mark.parametrize("case", [json.loads(line) for line in CASES.read_text("utf-8").splitlines()])
def test_cases_file(case):
    if case["expect"] == "ask_again":
        refusal(case["text"])
    else:
        assert str(read_amount(case["text"])) == case["expect"]


@pytest.mark.parametrize(("text", "expected"), rows(READ))
def test_reads(text, expected):
    assert str(read_amount(text)) == expected


@pytest.mark.parametrize(("text", "reason"), rows(REFUSED))
def test_refuses(text, reason):
    assert refusal(text).reason == reason


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("5", [5_000, 5_000_000]),
        ("5,5", [5_500, 5_500_000]),
        ("миллион двести", [1_200_000, 1_000_200]),
        ("5 млн 3", [5_300_000, 5_003_000, 5_000_003]),
        ("1.500 млн", [1_500_000, 1_500_000_000]),
        ("2-3 млн", []),
    ],
)
def test_offers_the_possible_meanings(text, options):
    assert list(refusal(text).options) == options


def test_names_the_words_as_typed():
    assert refusal("Гараж за 5\u200b млн с  Бассе\u00adйном").words == "Гараж, с  Бассе\u00adйном"
    assert refusal("70000 USD").words == "USD"


def test_takes_an_amount_from_the_middle_of_a_line():
    stream = Stream("го 500к 1 этаж")
    assert take_amount(stream) is None
    stream.advance()
    stream.stop = stream.position + 2
    assert take_amount(stream) == 500_000
    assert stream.typed(stream.position) == "1 этаж"


@given(
    st.integers(100_000, 10**14),
    st.sampled_from(["|,", "|.", " |,", " |.", "\u00a0|,", "\u202f|,", ".|,", ",|.", "'|."]),
    st.sampled_from(["", " ₽", "р.", " руб", " рублей", ".-"]),
)
def test_any_style_of_digits_reads_back(kopecks, style, currency):
    separator, point = style.split("|")
    roubles, rest = divmod(kopecks, 100)
    text = f"{roubles:,}".replace(",", separator) + (f"{point}{rest:02}" if rest else "") + currency
    assert read_amount(text) == Decimal(kopecks) / 100


@given(st.integers(1, 999), st.integers(1, 999), st.integers(1, 999), st.integers(0, 99))
def test_parts_add_up(millions, thousands, roubles, kopecks):
    text = f"{millions} млн {thousands} тыс. {roubles} руб. {kopecks:02} коп."
    assert read_amount(text) == Decimal(f"{millions}{thousands:03}{roubles:03}.{kopecks:02}")


@given(st.integers(1, 99_999), st.sampled_from([("к", 10), (" тыс", 10), ("m", 10**4), (" млн", 10**4)]))
def test_decimals_scale_exactly(hundredths, multiplier):
    word, scale = multiplier
    assert read_amount(f"{hundredths // 100},{hundredths % 100:02}{word}") == hundredths * scale
