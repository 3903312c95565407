"""Cutting a text to a length."""

import pytest

from dialogs.paging import cut_to


@pytest.mark.parametrize(
    ("text", "trim", "expected"),
    [
        ("дом и", False, "дом и"),
        ("гаражи", False, "гара…"),
        ("дом и баня", False, "дом …"),
        ("дом и баня", True, "дом…"),
    ],
)
def test_the_ellipsis_counts_towards_the_length(text, trim, expected):
    assert cut_to(text, 5, trim=trim) == expected
