"""A policy's details and payment link, as agents type and paste them."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from bot.agency.policies import InsurancePolicy
from bot.desk.payment_links import read_payment_link
from bot.desk.policy_reading import with_details, with_field
from dialogs.errors import Refused
from dialogs.texts import texts

RU, TODAY = texts("ru"), date(2027, 3, 1)
BEFORE = InsurancePolicy(1, None, date(2027, 3, 2), date(2028, 3, 1), Decimal("13252.50"))
FROM_15 = {"start": date(2027, 3, 15), "end": date(2028, 3, 14)}
ALL = {"number": "ИФЛ-0012345", **FROM_15, "premium": 14200}


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        ("ИФЛ-0012345, с 15 марта, 14 200 ₽", ALL),
        ("ИФЛ-0012345 с 15.03.27 по 14.03.28 14200", ALL),
        ("ИФЛ-0012345,15.03.2027-14.03.2028,14200р.", ALL),
        ("Полис №ИФЛ-0012345\nСрок: с 15 марта на год\nПремия: 14,2 тыс", ALL),
        ("14200 руб; ИФЛ-0012345; 15.03", ALL),
        ("полис ИФЛ-0012345 премия 14200 с 15 марта 2027", ALL),
        ("ИФЛ-0012345 с 15 марта 14 200 ₽", ALL),
        ("No. IFL-7, from 15 March, premium 14200", ALL | {"number": "IFL-7"}),
        ("серия 1800 № 0456789", {"number": "1800 № 0456789"}),
        ("SYS 2345678901", {"number": "SYS 2345678901"}),
        ("001PP-23/000123", {"number": "001PP-23/000123"}),
        ("0012345", {"number": "0012345"}),
        ("7700123456", {"number": "7700123456"}),
        ("№ 14200", {"number": "14200"}),
        ("14 200,50", {"premium": Decimal("14200.50")}),
        ("14200", {"premium": 14200}),
        ("премия 950", {"premium": 950}),
        ("с 1 апреля 2027", {"start": date(2027, 4, 1), "end": date(2028, 3, 31)}),
        # The policy began a few days ago, and not next year.
        ("с 25.02", {"start": date(2027, 2, 25), "end": date(2028, 2, 24)}),
        ("с 20 декабря", {"start": date(2026, 12, 20), "end": date(2027, 12, 19)}),
        ("с сегодня", {"start": date(2027, 3, 1), "end": date(2028, 2, 29)}),
        ("до 31 декабря", {"end": date(2027, 12, 31)}),
        ("с 15.03, по 14.09", {"start": date(2027, 3, 15), "end": date(2027, 9, 14)}),
        ("6 месяцев", {"end": date(2027, 9, 1)}),
        ("с 15 марта, 6 месяцев", {"start": date(2027, 3, 15), "end": date(2027, 9, 14)}),
        ("6 месяцев, с 15 марта", {"start": date(2027, 3, 15), "end": date(2027, 9, 14)}),
        ("с 1 ноября, до 31 октября", {"start": date(2026, 11, 1), "end": date(2027, 10, 31)}),
        ("10 дней", {"end": date(2027, 3, 11)}),
        ("до 14.03.27", {"end": date(2027, 3, 14)}),
        ("премия 300 тыс", {"premium": 300000}),
        ("45 дней", {"end": date(2027, 4, 15)}),
    ],
)
def test_details_are_read_in_any_order_and_the_rest_stays(text, changes):
    assert with_details(RU, BEFORE, text, TODAY) == replace(BEFORE, **changes)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("456789", "номер или премия"),
        ("ИФЛ 123456 14200", "Разделите"),
        ("14200 ₽, 15000 ₽", "уже второй"),
        ("с 31.02.2027", "Не могу разобрать дату"),
        ("с 15.03.2072", "Проверьте год"),
        ("15.03.2027-14.03.2026", "раньше даты начала"),
        ("с 15.03.2027 по 14.03.2033", "до 5 лет"),
        ("премия 200 $", "в рублях"),
        ("премия 14,5", "рубли или тысячи"),
        ("страховая сумма 3000000 руб", "Страховую сумму"),
        ("ИФЛ-7, 3 млн", "намного больше"),
        ("1200 в месяц", "за весь срок"),
        ("№ 123 от 01.03.2027", "дата договора"),
        ("до 14.03", "с годом"),
        ("с 15.03 по 16.03", "с годом"),
        ("клиент думает", "Не могу разобрать"),
        ("квартира 5 млн", "Не могу разобрать"),
        ("дом 5 млн", "Не могу разобрать"),
    ],
)
def test_what_could_be_misread_is_refused_with_the_cause(text, reason):
    with pytest.raises(Refused) as refusal:
        with_details(RU, BEFORE, text, TODAY)
    assert reason in refusal.value.message


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("number", "№ 456789", "456789"),
        ("number", "<b>1</b> от 15.03", "<b>1</b> от 15.03"),
        ("premium", "456789", 456789),
    ],
)
def test_a_field_that_was_asked_for_needs_no_label(field, text, value):
    assert with_field(RU, BEFORE, field, text, TODAY) == replace(BEFORE, **{field: value})


@pytest.mark.parametrize("text", ["нет", "7" * 61])
def test_a_number_has_digits_and_a_limit(text):
    with pytest.raises(Refused):
        with_field(RU, BEFORE, "number", text, TODAY)


@pytest.mark.parametrize(
    ("text", "url", "host"),
    [
        (
            "Оплатите полис: https://Pay.Example.ru/i?id=7&a=%20.",
            "https://pay.example.ru/i?id=7&a=%20",
            "pay.example.ru",
        ),
        ("(HTTPS://example.ru:8443/a)", "https://example.ru:8443/a", "example.ru"),
        ("https://пример.рф/я", "https://xn--e1afmkfd.xn--p1ai/%D1%8F", "пример.рф"),
        # Its «а» is Cyrillic.
        ("https://аpple.com", "https://xn--pple-43d.com", "xn--pple-43d.com"),
    ],
)
def test_a_link_is_shown_with_its_real_host(text, url, host):
    assert read_payment_link(RU, text) == (url, host)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("http://example.ru/pay", "защищённой"),
        ("tg://resolve?domain=x", "защищённой"),
        ("example.ru/pay", "Не вижу ссылки"),
        ("https://example.ru/a https://example.ru/b", "несколько"),
        ("https://bank.example@other.example/", "на какой сайт"),
        ("https://bank.example\\.other.example/", "на какой сайт"),
        ("https://192.0.2.1/pay", "на какой сайт"),
        ("https://example.ru:x/", "на какой сайт"),
        ("https://example.ru/\u202egpj", "на какой сайт"),
        ("https://example.ru/" + "a" * 2000, "не больше"),
    ],
    ids=lambda x: x[:30],
)
def test_any_other_link_is_refused_with_the_cause(text, reason):
    with pytest.raises(Refused) as refusal:
        read_payment_link(RU, text)
    assert reason in refusal.value.message
