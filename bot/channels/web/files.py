"""Names, types and headers under which a browser can be given anybody's file."""

import re
import secrets
from urllib.parse import quote

from bot.agency.people import one_line
from bot.runtime.hosted_chats import VisitorFile

_NAME_LENGTH = 120
# A blob opens with the page's own rights, so no type is given that can hold a script.
_TYPES = {b"%PDF-": "application/pdf", b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


def new_file(name: str, content: bytes) -> VisitorFile:
    """The type comes from the content, whatever the name or the sender says."""
    kind = next((x for start, x in _TYPES.items() if content.startswith(start)), "application/octet-stream")
    name = re.sub(r'[<>:"|?*]', "_", one_line(re.split(r"[/\\]", name)[-1])).strip(". ")
    if len(name) > _NAME_LENGTH:
        name = name[: _NAME_LENGTH - 11] + "…" + name[-10:]
    return VisitorFile(secrets.token_urlsafe(16), name or "file", len(content), kind)


def headers_of(file: VisitorFile) -> dict[str, str]:
    return {
        "Content-Type": file.type,
        "Content-Length": str(file.size),
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(file.name, safe='')}",
        "Cross-Origin-Resource-Policy": "same-origin",
    }
