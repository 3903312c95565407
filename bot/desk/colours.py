"""The agency's colour: the named ones, and reading one that an admin typed."""

import re

from bot.documents.palette import DEFAULT_COLOUR
from dialogs.texts import LANGUAGES, Texts, texts

# Each is named by the text `colour-NAME`, which may list other names in `.also`.
NAMED_COLOURS = {
    "navy": DEFAULT_COLOUR,
    "blue": "#1d5fd1",
    "teal": "#0b7a80",
    "green": "#1e7a46",
    "orange": "#f28c1b",
    "red": "#c62828",
    "purple": "#6a3fb5",
    "graphite": "#37404a",
    "sky": "#5cb8ec",
    "lime": "#9bd14b",
    "forest": "#14502e",
    "yellow": "#ffd426",
    "gold": "#c9a227",
    "pink": "#f07fae",
    "crimson": "#c2185b",
    "burgundy": "#7b1e32",
    "lilac": "#b79ce0",
    "brown": "#6d4527",
    "beige": "#e6d5b8",
    "grey": "#8a929b",
    "black": "#000000",
    "white": "#ffffff",
}
# Offered as buttons.
PRESET_COLOURS = tuple(NAMED_COLOURS)[:8]

# What a Russian keyboard gives for the look of a hex code.
_LOOKALIKES = str.maketrans("№асевоo", "#aceb00")
_LABEL = re.compile(r"^(?:(?:цвет|colou?r|код|hex|rgb|0x)[\s:]*)+")
_RGB = re.compile(r"\(?\s*(\d{1,3})[\s,;/]+(\d{1,3})[\s,;/]+(\d{1,3})\s*\)?")


def read_colour(text: str) -> str | None:
    """Return the colour as `#rrggbb`, from a hex code, RGB levels or a name in any language; else None."""
    typed = _LABEL.sub("", text.casefold().strip()).rstrip(".;")
    if found := _RGB.fullmatch(typed):
        levels = [int(x) for x in found.groups()]
        return f"#{bytes(levels).hex()}" if max(levels) <= 255 else None
    code = "".join(typed.split()).translate(_LOOKALIKES)
    if found := re.fullmatch(r"#?([0-9a-f]{6})", code):
        return f"#{found[1]}"
    if found := re.fullmatch(r"#([0-9a-f]{3})", code):
        return "#" + "".join(digit * 2 for digit in found[1])
    by_name = {
        _bare(spelling): colour
        for name, colour in NAMED_COLOURS.items()
        for t in map(texts, LANGUAGES)
        for spelling in _names(t, name)
    }
    return by_name.get(_bare(text))


def colour_text(t: Texts, colour: str) -> str:
    return next((t(f"colour-{name}") for name, x in NAMED_COLOURS.items() if x == colour), colour.upper())


def _names(t: Texts, name: str) -> list[str]:
    others = t(key).split(",") if t.has(key := f"colour-{name}.also") else []
    return [t(f"colour-{name}"), *others]


def _bare(name: str) -> str:
    """Return the name's letters alone, without the word «colour» or a Russian adjective's ending."""
    letters = re.sub(r"цвет|colou?r|[\W_]", "", name.casefold().replace("ё", "е"))
    return re.sub(r"(?:[ыио]й|[ая]я|[ое]е)$", "", letters)
