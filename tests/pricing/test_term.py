import pytest

from pricing import RequestError
from pricing.fields import parse
from pricing.term import YEAR, Term


@pytest.mark.parametrize(
    ("given", "days", "months", "is_whole_year"),
    [
        ({"months": 1}, None, 1, False),
        ({"months": 11}, None, 11, False),
        ({"months": 12}, None, 12, True),
        ({"months": 60}, None, 60, True),
        ({"days": 1}, 1, 1, False),
        ({"days": 30}, 30, 1, False),
        ({"start": "2027-03-01", "end": "2027-03-01"}, 1, 1, False),
        ({"start": "2027-03-10", "end": "2027-04-09"}, 31, 1, False),
        ({"start": "2027-03-10", "end": "2027-04-10"}, 32, 2, False),
        ({"start": "2027-03-10", "end": "2028-03-08"}, 365, 12, False),
        ({"start": "2027-03-10", "end": "2028-03-09"}, 366, 12, True),
        ({"start": "2027-01-01", "end": "2031-12-31"}, 1826, 60, True),
    ],
)
def test_a_term_in_days_and_in_months(given, days, months, is_whole_year):
    term = parse(Term, given)
    assert (term.day_count, term.started_months, term.is_whole_year) == (days, months, is_whole_year)


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"months": 0}, "out-of-bounds"),
        ({"days": 0}, "out-of-bounds"),
        ({"end": "2027-03-01"}, "term-form"),
        ({"months": 1, "end": "2027-03-01"}, "term-form"),
        ({"days": 1, "start": "2027-03-01", "end": "2027-03-01"}, "term-form"),
    ],
)
def test_a_faulty_term_is_refused(given, reason):
    with pytest.raises(RequestError) as refusal:
        parse(Term, given)
    assert refusal.value.reason == reason


def test_the_default_term_is_twelve_months():
    assert YEAR.months == 12
