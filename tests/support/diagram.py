"""The state diagram of docs/developers/architecture.md. `python -m tests.support.diagram` rewrites it."""

import re
from pathlib import Path

from dialogs.route import Direction
from dialogs.transitions import TABLE

PAGE = Path(__file__).parents[2] / "docs/developers/architecture.md"
BLOCK = re.compile(r'```mermaid\n[^`]*" as next\n[^`]*```')


def diagram():
    arrows = {}
    for step, row in TABLE.items():
        for action, transition in row.transitions.items():
            for end in transition.to if isinstance(transition.to, tuple) else (transition.to,):
                if end not in (Direction.STAY, Direction.BACK, step) and action != "back":
                    arrows.setdefault((step, end), []).append(action)
    lines = [f"{step} --> {end}: {', '.join(actions)}" for (step, end), actions in arrows.items()]
    unlinked = sorted({*TABLE} - {step for arrow in arrows for step in arrow})
    rows = [
        "direction LR",
        'state "the next question, or the result" as next',
        "[*] --> place",
        *lines,
        *unlinked,
    ]
    return "```mermaid\nstateDiagram-v2\n" + "".join(f"    {row}\n" for row in rows) + "```"


if __name__ == "__main__":
    PAGE.write_text(BLOCK.sub(diagram(), PAGE.read_text("utf-8")), "utf-8")
