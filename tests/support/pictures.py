"""Pictures to send as logos, and what a PDF's first page shows."""

import io
import subprocess

import zxingcpp
from PIL import Image


def encoded(picture, form="PNG", **options):
    out = io.BytesIO()
    picture.save(out, form, **options)
    return out.getvalue()


def first_page(pdf):
    """Return the page as a phone's camera might see it, at 100 dots an inch."""
    command = ["pdftoppm", "-r", "100", "-singlefile", "-"]
    return Image.open(io.BytesIO(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout))


def qr_codes(page):
    return [found.text for found in zxingcpp.read_barcodes(page, zxingcpp.BarcodeFormat.QRCode)]


def pixels_of(page, colour):
    return sum(count for count, found in page.getcolors(2**24) if found == colour)
