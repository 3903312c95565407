"""What becomes of the pictures that admins send."""

import io
import struct
import zlib
from base64 import b64encode

import pytest
from PIL import Image, ImageOps

from bot.documents.logo import make
from tests.support.pictures import encoded

RED = Image.new("RGB", (200, 100), "red")


def prepared(content):
    out = io.BytesIO()
    make({"content": b64encode(content).decode()}, None, out)
    return Image.open(out) if out.getvalue().startswith(b"\x89PNG") else out.getvalue().decode()


def claiming(width, height):
    """Return a small PNG whose header gives another size."""
    png = encoded(RED)
    header = b"IHDR" + struct.pack(">II", width, height) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


@pytest.mark.parametrize(
    ("content", "colour"),
    [
        (encoded(RED), (255, 0, 0)),
        (encoded(RED.convert("P")), (255, 0, 0)),
        (encoded(RED, "JPEG"), (255, 0, 0)),
        (encoded(RED.convert("CMYK"), "JPEG"), (255, 0, 0)),
        (encoded(RED, "WEBP", save_all=True, append_images=[ImageOps.invert(RED)]), (255, 0, 0)),
        (encoded(Image.new("I;16", RED.size, 0x8000)), (128, 128, 128)),
        (encoded(ImageOps.expand(RED, 50, "#fdfdfd")), (255, 0, 0)),
        (encoded(ImageOps.expand(RED.convert("RGBA"), 50, (0, 0, 0, 0))), (255, 0, 0)),
    ],
    ids=["png", "palette", "jpeg", "cmyk", "animated", "16 bits", "white margins", "clear margins"],
)
def test_a_picture_keeps_its_colour_and_loses_its_margins(content, colour):
    logo = prepared(content)
    assert logo.size == (200, 100)
    assert logo.getpixel((0, 0)) == pytest.approx((*colour, 255), abs=3)


def test_a_phone_s_photo_is_turned_upright_and_shrunk_and_loses_its_metadata():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x010F: "Камера"})
    logo = prepared(encoded(RED.resize((1200, 600)), "JPEG", exif=exif))
    assert (logo.size, logo.info, dict(logo.getexif())) == ((150, 300), {}, {})


UNFIT = {
    "format": [b"%PDF-1.7", b"<svg/>", encoded(RED, "GIF"), encoded(RED, "TIFF")],
    "damaged": [encoded(RED)[:80], encoded(RED, "JPEG")[:-100]],
    "pixels": [claiming(5001, 5000), claiming(100_000, 100_000)],
    "blank": [encoded(Image.new("RGBA", (99, 99), x)) for x in ("white", (0, 0, 0, 0))],
    "small": [encoded(ImageOps.expand(RED.resize((63, 63)), 100, "white"))],
    "narrow": [encoded(RED.resize((241, 20))), encoded(RED.resize((20, 241)))],
}


@pytest.mark.parametrize("fault", UNFIT)
def test_an_unfit_picture_is_refused_with_the_reason(fault):
    assert [prepared(content) for content in UNFIT[fault]] == [fault] * len(UNFIT[fault])
