"""Whatever is typed, a reader gives a value within its bounds or refuses."""

from contextlib import suppress
from datetime import date
from functools import partial

from hypothesis import given, settings
from hypothesis import strategies as st

from dialogs.reading import vocabulary
from dialogs.reading.amounts import read_amount
from dialogs.reading.dates import read_date
from dialogs.reading.errors import Unreadable
from dialogs.reading.factors import read_factor
from dialogs.reading.percents import read_percent
from dialogs.reading.phones import contact_phone, read_phone
from dialogs.reading.terms import read_duration, read_term

TODAY = date(2026, 10, 15)

pieces = st.one_of(
    st.sampled_from(sorted(vocabulary.KNOWN)),
    st.sampled_from(
        ["млн", "тыс", "руб", "коп", "с", "по", "мая", "год", "дней", "01.02.27", "29.02", "000"]
    ),
    st.integers(0, 3000).map(str),
    st.sampled_from(".,-/+'%²\n"),
)
near_misses = st.lists(st.tuples(pieces, st.sampled_from(["", " "])).map("".join), max_size=7).map("".join)


@settings(max_examples=400)
@given(st.one_of(near_misses, st.text(max_size=210), st.text("0123456789 .,-/+()", max_size=30)))
def test_a_value_or_a_refusal(text):
    with suppress(Unreadable):
        amount = read_amount(text)
        assert 1 <= amount <= 10**12
        assert amount * 100 % 1 == 0
    with suppress(Unreadable):
        assert 0 <= read_percent(text) < 100
    with suppress(Unreadable):
        term = read_term(text, TODAY)
        assert 1 <= term.get("months", 1) <= 60
        assert 1 <= term.get("days", 1) <= 30
        assert term.get("start", "") <= term.get("end", "")
    with suppress(Unreadable):
        assert 2000 <= read_date(text, TODAY).year < 2100
    with suppress(Unreadable):
        assert abs(read_factor(text)) < 1000
    with suppress(Unreadable):
        assert read_duration(text)[1] >= 0
    for read in (read_phone, partial(contact_phone, is_own=True)):
        with suppress(Unreadable):
            assert read(text).removeprefix("+").isdecimal()
