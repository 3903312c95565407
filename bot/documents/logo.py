"""Turns the picture that an admin sent into a small PNG that documents can carry."""

import io
from base64 import b64decode
from typing import Any, BinaryIO

from PIL import Image, ImageOps, UnidentifiedImageError

from bot.documents.logo_limits import LEAST_SIDE, MAX_PIXELS, MAX_RATIO
from bot.storage import Store

_FORMATS = ("PNG", "JPEG", "WEBP")
# Over 400 dots an inch at the size in which it is printed.
_BOUNDS = (900, 300)
_WORKING_BOUNDS = (2400, 2400)
# Of 255. Anything lighter is taken for background, as a JPEG's white is never pure.
_LIGHTEST_INK = 240


class _Unfit(Exception):
    """Its text is an attribute of the message `agency-logo-fault`."""


def make(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    """Write the logo to `out` as a PNG or, if the picture cannot be used, the word for why."""
    try:
        _prepared(_opened(b64decode(args["content"]))).save(out, "PNG", optimize=True)
    except _Unfit as fault:
        out.write(str(fault).encode())
    return "logo.png"


def _opened(content: bytes) -> Image.Image:
    """Return the picture upright and in RGBA. Its size is checked before any pixel is unpacked."""
    try:
        picture: Image.Image = Image.open(io.BytesIO(content), formats=_FORMATS)
        if picture.width * picture.height > MAX_PIXELS:
            raise _Unfit("pixels")
        ImageOps.exif_transpose(picture, in_place=True)
        if picture.mode.startswith("I"):
            # Conversion would clip 16-bit grey, not scale it.
            picture = picture.point(lambda value: value / 256)
        if picture.mode != "RGBA":
            picture = picture.convert("RGBA")
        # Later steps make several copies.
        picture.thumbnail(_WORKING_BOUNDS, Image.Resampling.BOX)
        return picture
    except UnidentifiedImageError:
        raise _Unfit("format") from None
    except Image.DecompressionBombError:
        raise _Unfit("pixels") from None
    except (OSError, SyntaxError, ValueError):
        raise _Unfit("damaged") from None


def _prepared(picture: Image.Image) -> Image.Image:
    on_paper = Image.new("RGB", picture.size, "white")
    on_paper.paste(picture, mask=picture)
    drawn = on_paper.point(lambda value: 255 if value <= _LIGHTEST_INK else 0).getbbox()
    if drawn is None:
        raise _Unfit("blank")
    logo = picture.crop(drawn)
    if max(logo.size) < LEAST_SIDE:
        raise _Unfit("small")
    if max(logo.size) > MAX_RATIO * min(logo.size):
        raise _Unfit("narrow")
    logo.thumbnail(_BOUNDS, Image.Resampling.LANCZOS)
    # A photo's metadata may tell where it was taken.
    logo.info.clear()
    return logo
