"""A plan's report: its beginning for a message or a terminal, and the whole for a file."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from bot.storage.policy_loads import PolicyLoad
from bot.tariffs.report import fits
from dialogs.paging import cut_to
from dialogs.screen import Block, Screen, bold, italic
from dialogs.texts import Texts

# The longest row, to try in turn until the preview fits in a message.
_WIDTHS = (260, 160, 100, 50)


class ReportSection(NamedTuple):
    heading: str
    rows: Sequence[str]
    # How many of the rows a preview shows.
    shown: int
    folded: bool = False


def whole_text(parts: Sequence[ReportSection]) -> str:
    return "\n\n".join("\n".join([x.heading, *(f"• {row}" for row in x.rows)]) for x in parts) + "\n"


def dump_preview(t: Texts, parts: Sequence[ReportSection]) -> str:
    for width in _WIDTHS:
        short = [
            [
                x.heading,
                [cut_to(row, width) for row in x.rows[: x.shown]],
                t("tariffs-more", count=len(x.rows) - x.shown) if x.rows[x.shown :] else "",
                x.folded,
            ]
            for x in parts
        ]
        if fits(Screen(preview_blocks(text := json.dumps(short, ensure_ascii=False)))):
            break
    return text


def preview_blocks(preview: str) -> list[Block]:
    return [
        Block([bold(heading), *(f"• {row}" for row in rows), *[italic(more)] * bool(more)], folded)
        for heading, rows, more, folded in json.loads(preview)
    ]


def outcome(t: Texts, load: PolicyLoad) -> list[str]:
    """Return the counts of a finished load."""
    counts = {
        "added": load.added,
        "changed": load.changed,
        "skipped": load.planned - load.added - load.changed,
    }
    return [t(f"list-done.{name}", count=str(x)) for name, x in counts.items() if x or name == "added"]
