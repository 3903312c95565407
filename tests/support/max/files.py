"""MAX's upload and download hosts."""

import io
import secrets
from collections import Counter
from pathlib import PurePath

from aiohttp import web
from PIL import Image

from bot.tryout.standin.files import File
from tests.support.max.bodies import MEDIA
from tests.support.max.errors import Refusal, require

MAX_IMAGE_BYTES = 50 * 10**6
MAX_IMAGE_SIDE = 7680
# MAX does not publish its list.
FORBIDDEN_EXTENSIONS = {".exe", ".bat"}
# An HTTP client that rewrites these escapes breaks the address.
SIGNATURE = "sig=a%2Fb%3Ac%7E"
TYPES = {"photo": "image", "voice": "audio", "audio": "audio", "video": "video", "document": "file"}
KINDS = {"image": "photo", "audio": "audio", "video": "video", "file": "document"}


class Files:
    """A file's token is its `id`."""

    def __init__(self):
        self.url = ""
        # How many sends after each upload get `attachment.not.ready`.
        self.sends_until_ready = 0
        self.uploads = []
        self._by_token, self._slots, self._unready = {}, {}, Counter()

    def add(self, file):
        self._by_token[file.id] = file

    def expire(self, file):
        del self._by_token[file.id]

    def describe(self, file):
        """Return the file as an attachment of a message."""
        kind = TYPES[file.kind]
        payload = {"url": f"{self.url}/download/{file.id}?{SIGNATURE}", "token": file.id}
        if kind == "image":
            payload["photo_id"] = len(file.content)
        more = {"file": {"filename": file.name, "size": len(file.content)}, "audio": {"transcription": None}}
        return {"type": kind, "payload": payload, **more.get(kind, {})}

    def attach(self, kind, token):
        if self._unready[token]:
            self._unready[token] -= 1
            raise Refusal(400, "attachment.not.ready")
        file = self._by_token.get(token)
        require(file and TYPES[file.kind] == kind, f"no {kind} has this token")
        return file

    def open_slot(self, kind):
        require(kind in MEDIA, "unknown type of upload")
        slot = secrets.token_hex(8)
        self._slots[slot] = file = File("", b"", KINDS[kind])
        early = {"token": file.id} if kind in ("audio", "video") else {}
        return {"url": f"{self.url}/upload/{slot}?{SIGNATURE}", **early}

    async def upload(self, request):
        _check_address(request)
        require(empty := self._slots.pop(request.match_info["slot"], None), "the address is used up")
        field = (await request.post()).get("data")
        require(isinstance(field, web.FileField), "no file in the field `data`")
        with field.file:
            file = File(field.filename, field.file.read(), empty.kind, empty._ids)
        require(file.content, "the file is empty")
        if PurePath(file.name).suffix.lower() in FORBIDDEN_EXTENSIONS:
            raise Refusal(400, "upload.refused", "File extension is forbidden")
        if file.kind == "photo" and not _is_image(file.content):
            raise Refusal(400, "upload.refused", "Not an image within the limits")
        self.add(file)
        self.uploads.append(file)
        self._unready[file.id] = self.sends_until_ready
        if file.kind == "photo":
            return web.json_response({"photos": {secrets.token_hex(4): {"token": file.id}}})
        if file.kind == "document":
            return web.json_response({"token": file.id})
        return web.Response(text="<retval>1</retval>")

    async def download(self, request):
        _check_address(request)
        if not (file := self._by_token.get(request.match_info["token"])):
            raise Refusal(404, None, "Not Found")
        return web.Response(body=file.content, content_type="application/octet-stream")


def _check_address(request):
    require("Authorization" not in request.headers, "the bot's token was sent to a file host")
    require(request.raw_path.endswith(f"?{SIGNATURE}"), "the address was rewritten")


def _is_image(content):
    try:
        return len(content) <= MAX_IMAGE_BYTES and max(Image.open(io.BytesIO(content)).size) <= MAX_IMAGE_SIDE
    except OSError:
        return False
