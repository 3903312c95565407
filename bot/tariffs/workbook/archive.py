"""Refuses a file that is no xlsx, or is too big, before any of it is loaded."""

from io import BytesIO
from typing import BinaryIO
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from bot.tariffs.workbook.diagnostics import Fault
from bot.tariffs.workbook_limits import MAX_PACKED_BYTES

_MB = 2**20
MAX_UNPACKED_BYTES = 20 * _MB
MAX_PARTS = 500
MAX_SHEETS = 50
MAX_ELEMENTS = 500_000

_OLE = b"\xd0\xcf\x11\xe0"


def read_checked(source: BinaryIO) -> BytesIO:
    """Read the file into memory, or raise Fault if it is not an xlsx within the size limits."""
    content = source.read(MAX_PACKED_BYTES + 1)
    if len(content) > MAX_PACKED_BYTES:
        raise Fault("too-big", limit=MAX_PACKED_BYTES // _MB)
    if content.startswith(_OLE):
        raise Fault("encrypted" if "EncryptedPackage".encode("utf-16-le") in content else "xls")
    if not content.startswith(b"PK"):
        raise Fault("not-xlsx" if content else "empty-file")
    with ZipFile(BytesIO(content)) as archive:
        _check_kind(archive)
        _check_parts(archive)
    return BytesIO(content)


def _check_kind(archive: ZipFile) -> None:
    names = archive.namelist()
    if any(part.flag_bits & 1 for part in archive.infolist()):
        raise Fault("encrypted")
    if "content.xml" in names:
        raise Fault("ods")
    # Only these two methods can be unpacked a measured piece at a time, and only they make an xlsx.
    if (
        "[Content_Types].xml" not in names
        or not any(name.endswith("workbook.xml") for name in names)
        or any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in archive.infolist())
    ):
        raise Fault("not-xlsx")
    if len(names) > MAX_PARTS:
        raise Fault("too-complex")


def _check_parts(archive: ZipFile) -> None:
    room, elements, sheets = MAX_UNPACKED_BYTES, 0, 0

    def count(name: str, _: object) -> None:
        nonlocal elements, sheets
        elements += 1
        sheets += name.rpartition(":")[2] == "sheet"
        if elements > MAX_ELEMENTS:
            raise Fault("too-complex")
        if sheets > MAX_SHEETS:
            raise Fault("too-many-sheets", limit=MAX_SHEETS)

    def refuse_doctype(*_: object) -> None:
        raise Fault("doctype")

    for part in archive.infolist():
        with archive.open(part) as stream:
            content = stream.read(room + 1)
        room -= len(content)
        if room < 0:
            raise Fault("too-big-unpacked", limit=MAX_UNPACKED_BYTES // _MB)
        parser = expat.ParserCreate()
        parser.StartElementHandler = count
        parser.StartDoctypeDeclHandler = refuse_doctype
        try:
            parser.Parse(content, True)
        except expat.ExpatError:
            # A picture is no XML; a broken sheet fails when it is loaded.
            continue
