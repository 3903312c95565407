"""The colours of a document, derived from the agency's one so that all text stays readable."""

from typing import NamedTuple

DEFAULT_COLOUR = "#1b3a5c"
# WCAG 2's level AA for ordinary text.
LEAST_CONTRAST = 4.5

_WHITE, _BLACK = "#ffffff", "#000000"


class Palette(NamedTuple):
    """Each is `#rrggbb`."""

    # The agency's colour itself, for backgrounds, and the colour of text on it.
    fill: str
    on_fill: str
    # For text and lines on white or on `pale`: the colour, darkened if it must be.
    ink: str
    # A light background.
    pale: str


def palette(colour: str) -> Palette:
    on_fill = _WHITE if _contrast(colour, _WHITE) >= LEAST_CONTRAST else _BLACK
    pale = _mixed(colour, _WHITE, 0.92)
    shades = (_mixed(colour, _BLACK, step / 50) for step in range(51))
    return Palette(colour, on_fill, next(x for x in shades if _contrast(x, pale) >= LEAST_CONTRAST), pale)


def _mixed(colour: str, other: str, share: float) -> str:
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in pairs).hex()


def _contrast(one: str, other: str) -> float:
    darker, lighter = sorted(map(_luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: str) -> float:
    shares = (x / 255 for x in bytes.fromhex(colour[1:]))
    red, green, blue = (x / 12.92 if x <= 0.04045 else float(((x + 0.055) / 1.055) ** 2.4) for x in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
