import pytest

from dialogs.reading.errors import Unreadable
from dialogs.reading.percents import read_percent

READ = {
    "0": "0|0%|ноль",
    "0.5": "0,5 %|0.50%|полпроцента|пол процента|half a percent|ноль целых пять десятых процента",
    "1": "1|1%|1 проц.|франшиза 1%|1,0|один процент",
    "1.125": "1,125%",
    "1.5": "полтора процента|1,5",
    "2": "two percent|2 per cent|процента два|примерно 2 %",
    "10": "10|десять процентов",
    "99.99": "99,99",
}
REFUSED = {
    "out-of-range": "100|100%|-1|10 000|10 тыс|0,05к",
    "range": "1-2%|до 5%|1% или 2%",
    "several": "1% 2%|ноль пять",
    "ambiguous": "5.000",
    "unknown-words": "50 руб|1/2|1‰",
    "bad-number": "05%|,5%",
    "no-number": "|%|немного",
}


@pytest.mark.parametrize(("text", "expected"), [(t, e) for e, ts in READ.items() for t in ts.split("|")])
def test_reads(text, expected):
    assert str(read_percent(text)) == expected


@pytest.mark.parametrize(("text", "reason"), [(t, r) for r, ts in REFUSED.items() for t in ts.split("|")])
def test_refuses(text, reason):
    with pytest.raises(Unreadable) as caught:
        read_percent(text)
    assert caught.value.reason == reason
