"""Text stays readable in any colour. Contrast is worked out here from WCAG 2's definition."""

from itertools import product

import pytest

from bot.documents.palette import palette


def contrast(*colours):
    def linear(value):
        return value / 255 / 12.92 if value <= 10 else ((value / 255 + 0.055) / 1.055) ** 2.4

    weights = (0.2126, 0.7152, 0.0722)
    light = [sum(w * linear(x) for w, x in zip(weights, bytes.fromhex(c[1:]), strict=True)) for c in colours]
    return (max(light) + 0.05) / (min(light) + 0.05)


def test_text_has_enough_contrast_whatever_the_colour():
    # The lightest grey that passes on white, as commonly quoted.
    assert contrast("#767676", "#ffffff") == pytest.approx(4.54, abs=0.005)
    colours = [*product(range(0, 256, 51), repeat=3), *((x, x, x) for x in range(110, 130))]
    for colour in (f"#{bytes(x).hex()}" for x in colours):
        fill, on_fill, ink, pale = palette(colour)
        assert fill == colour
        assert min(contrast(fill, on_fill), contrast(ink, "#ffffff"), contrast(ink, pale)) >= 4.5, colour


def test_a_dark_colour_is_used_as_it_is():
    assert palette("#1b3a5c")[:3] == ("#1b3a5c", "#ffffff", "#1b3a5c")
