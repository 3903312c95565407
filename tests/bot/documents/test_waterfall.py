from decimal import Decimal

from bot.documents.waterfall import bars
from dialogs.wording.breakdown import Figure


def chart(*amounts):
    figures = [Figure(title, "", Decimal(amount), "", title == "cover") for title, amount in amounts]
    return bars(figures, base="base", others="others", total="total")


def test_items_are_added_up_and_a_factor_that_changes_nothing_is_left_out():
    found = chart(("cover", 100), ("alarm", -5), ("term", 0), ("cover", 200), ("alarm", -10), ("rent", 57))
    assert found == [
        ("base", "base", 0, 300),
        ("down", "alarm", 300, 285),
        ("up", "rent", 285, 342),
        ("total", "total", 0, 342),
    ]


def test_the_smallest_of_many_factors_share_a_bar():
    found = chart(("cover", 1000), *((f"f{n}", -n) for n in range(1, 13)))
    assert [bar.title for bar in found[1:-2]] == [f"f{n}" for n in range(4, 13)]
    assert found[-2:] == [("down", "others", 928, 922), ("total", "total", 0, 922)]
