"""A link as a QR code."""

from typing import Any, BinaryIO

import segno

from bot.storage import Store

# Pixels to a module: enough for print, and for the JPEG that Telegram makes of a photo.
SCALE = 16


def make(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    """Write a PNG of the QR code of `args["url"]` to `out`, and return the file's name."""
    segno.make_qr(args["url"], error="m").save(out, kind="png", scale=SCALE)
    return "qr.png"
