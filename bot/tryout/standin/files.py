"""Documents and photos, with Telegram's limits on them."""

import mimetypes
import secrets
import struct
from dataclasses import dataclass, field
from pathlib import Path
from weakref import WeakValueDictionary

from bot.tryout.standin.wire import BadRequest, Json

MAX_UPLOAD = 50 * 2**20
MAX_DOWNLOAD = 20 * 2**20
MAX_PHOTO = 10 * 2**20
MAX_PHOTO_SIDES = 10_000
MAX_PHOTO_RATIO = 20
MAX_ALBUM = 10
# The fields of a message that hold a file, each with what Telegram says of such a file besides its ids.
MEDIA_FIELDS: dict[str, Json] = {
    "audio": {"duration": 3},
    "document": {},
    "photo": {"width": 1280, "height": 960},
    "video": {"duration": 3, "width": 1280, "height": 720},
    "video_note": {"duration": 3, "length": 384},
    "voice": {"duration": 3, "mime_type": "audio/ogg"},
}

_PNG_START = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"
_PNG_SIZE = struct.Struct(">II")


def new_ids() -> Json:
    return {"file_id": secrets.token_urlsafe(24), "file_unique_id": secrets.token_urlsafe(9)}


@dataclass(frozen=True, eq=False)
class File:
    name: str
    content: bytes = field(repr=False)
    # One of MEDIA_FIELDS. By its id, a file can be sent again only as the same kind.
    kind: str = "document"
    _ids: Json = field(default_factory=new_ids, repr=False)

    @property
    def id(self) -> str:
        return str(self._ids["file_id"])

    @property
    def mime_type(self) -> str:
        return mimetypes.guess_type(self.name)[0] or "application/octet-stream"

    def to_json(self) -> Json:
        return self._ids | {"file_size": len(self.content)}

    def save(self, folder: Path) -> Path:
        """Write the file under a name of the server's choosing, and return its absolute path."""
        folder.mkdir(parents=True, exist_ok=True)
        path = folder.resolve() / f"file_{self._ids['file_unique_id']}{Path(self.name).suffix}"
        path.write_bytes(self.content)
        return path


class FileIndex:
    """Finds a file by its id for as long as a message holds it."""

    def __init__(self) -> None:
        self._by_id: WeakValueDictionary[str, File] = WeakValueDictionary()

    def add(self, file: File) -> None:
        self._by_id[file.id] = file

    def get(self, file_id: str) -> File | None:
        return self._by_id.get(file_id)


def describe(file: File) -> Json:
    """Return the field of a message that holds the file."""
    described = file.to_json() | MEDIA_FIELDS[file.kind]
    if file.kind == "photo":
        return {"photo": [new_ids() | {"width": 90, "height": 68}, described]}
    if file.kind in ("audio", "document", "video"):
        described |= {"file_name": file.name, "mime_type": file.mime_type}
    return {file.kind: described}


def as_photo(file: File) -> Json:
    """Check a photo's size and describe it. Unlike Telegram, this accepts PNG only."""
    content = file.content
    if len(content) > MAX_PHOTO:
        raise BadRequest(f"file of size {len(content)} bytes is too big for a photo")
    if not content.startswith(_PNG_START) or len(content) < len(_PNG_START) + _PNG_SIZE.size:
        raise BadRequest("IMAGE_PROCESS_FAILED")
    width, height = _PNG_SIZE.unpack_from(content, len(_PNG_START))
    if not 0 < width + height <= MAX_PHOTO_SIDES or max(width, height) > MAX_PHOTO_RATIO * min(width, height):
        raise BadRequest("PHOTO_INVALID_DIMENSIONS")
    return {"photo": [file.to_json() | {"width": width, "height": height}]}
