"""A screen's table as a picture for a phone."""

from pathlib import Path
from typing import Any, BinaryIO

from bot.documents.look import render
from bot.storage import Store

TEMPLATE = Path(__file__).with_name("table_picture.typ")
# 990 px across. Telegram scales a photo down to 1280 px by its longer side.
PPI = 216


def make(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    """Write the PNG of `args["table"]`, a ScreenTable as JSON, to `out`."""
    out.write(render(TEMPLATE, args, store, "png", PPI))
    return "table.png"
