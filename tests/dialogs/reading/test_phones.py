import pytest

from dialogs.reading.errors import Unreadable
from dialogs.reading.phones import contact_phone, read_phone

READ = {
    "+79161234567": "8 (916) 123-45-67|+7 916 123 45 67|"
    "79161234567|9161234567|8-916-123-4567|(916) 123.45.67|"
    "тел. 89161234567|тел:+7(916)1234567|мой номер 8 916 123 45 67, Анна|"
    "\u202a+7\u00a0916\u00a0123‑45–67\u202c|"
    "+8 916 123 45 67|+89161234567|+ 7 916 1234567|+7 8 916 123 45 67|007 916 123 45 67|"
    "89161234567 или +79161234567|8 9 1 6 1 2 3 4 5 6 7|"
    "Анна, 8 916 123-45-67, после 18|после 18:30 89161234567|9161234567 с 9 до 18|89161234567 18:00|"
    "с 10-19ч, +79161234567|+79161234567 after 6pm|8 916 123-45-67, кв. 12|89161234567, 2 квартиры|"
    "звоните с 8 916 123 45 67|8, 916, 123, 45, 67|8 916 123 45 67 Анна",
    "+78121234567": "812 123-45-67|8 812 123 45 67",
    "+375291234567": "+375 29 123-45-67|375291234567|8 10 375 29 123 45 67|00375291234567",
    "+77011234567": "+7 701 123 45 67|87011234567",
    "+998901234567": "998901234567",
    "+84912345678": "+84 91 234 56 78|+84912345678",
    "+442079460958": "+44 (0)20 7946 0958",
}
REFUSED = {
    "no-number": "|позвоните мне",
    "phone-length": "123-45-67|8916123456|8 343 123 45 6|891612345678|+7 916 123 45 6|92612345678|"
    "49512345678|+375 29 12|+7 834 312 34 567|8-800-FLOWERS|8 916 123 45 после 18|8 916 123 45 18:00",
    "bad-phone": "+7 000 000 00 00|80291234567|+999 123 456 789",
    "bad-number": "8 916 l23 45 67|8916I234567|8 916 ABC 45 67|8 916 123 45 6O",
    "several": "89161234567, 89261234567|89161234567 89261234567|8 495 123 45 67 доб. 12|"
    "89161234567 или 68|89161234567, в конце 68|375 потом 9161234567",
    "ambiguous": "+8 491 234 56 78",
}


@pytest.mark.parametrize(("text", "expected"), [(t, e) for e, ts in READ.items() for t in ts.split("|")])
def test_reads(text, expected):
    assert read_phone(text) == expected


@pytest.mark.parametrize(("text", "reason"), [(t, r) for r, ts in REFUSED.items() for t in ts.split("|")])
def test_refuses(text, reason):
    with pytest.raises(Unreadable) as caught:
        read_phone(text)
    assert caught.value.reason == reason


def test_a_refusal_keeps_the_number_out_of_its_message():
    with pytest.raises(Unreadable, match=r"^phone-length$"):
        read_phone("8916123456")


@pytest.mark.parametrize("is_own", [True, False])
@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        *((raw, "+79161234567") for raw in ("79161234567", "89161234567", "9161234567", "+89161234567")),
        ("8 (916) 123-45-67", "+79161234567"),
        ("+7 916 123-45-67", "+79161234567"),
        ("8 (495) 123-45-67", "+74951234567"),
        ("8 10 375 29 123 45 67", "+375291234567"),
        ("77011234567", "+77011234567"),
        ("375291234567", "+375291234567"),
        ("4915112345678", "+4915112345678"),
        ("12025550123", "+12025550123"),
        # As typed, these would pass for Russian numbers with a digit too many.
        ("8613812345678", "+8613812345678"),
        ("821020000000", "+821020000000"),
        ("34612345678", "+34612345678"),
    ],
)
def test_a_contact_is_read_as_typed_or_with_its_country_code(raw, expected, is_own):
    assert contact_phone(raw, is_own=is_own) == expected


def test_digits_that_fit_two_countries_are_foreign_only_in_one_s_own_contact():
    assert contact_phone("84912345678", is_own=True) == "+84912345678"
    assert contact_phone("84912345678", is_own=False) == "+74912345678"


@pytest.mark.parametrize("is_own", [True, False])
@pytest.mark.parametrize(
    "raw",
    [
        *("", "1234", "42777", "1" * 16, "7916ABC4567", "*100#", "7916123456", "791612345678"),
        *("70000000000", "+70000000000", "+999123456789", "88801234567", "+88801234567", "123-45-67"),
    ],
)
def test_a_contact_that_cannot_be_called_is_refused(raw, is_own):
    with pytest.raises(Unreadable):
        contact_phone(raw, is_own=is_own)
