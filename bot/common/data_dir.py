"""Finds the data folder without the other settings, which take long to import and may be at fault."""

import os
import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Mapping
from io import StringIO
from pathlib import Path

from platformdirs import user_data_path

from bot.common.errors import Refusal

PREFIX = "QUOTEBOT_"
ENV_FILE = ".env"

_NAME = f"{PREFIX}DATA_DIR"


def default_data_dir() -> Path:
    return user_data_path("quotebot", appauthor=False)


def unquoted(value: str) -> str:
    """Docker and systemd can pass a value on with the quotes that it was written in."""
    value = value.strip()
    quoted = re.fullmatch(r"\"([^\"]*)\"|'([^']*)'", value)
    return quoted[0][1:-1].strip() if quoted else value


def find_data_dir() -> Path:
    """The same folder as `Settings.data_dir`."""
    given = unquoted(_named(os.environ) or _named(_env_file()) or "")
    try:
        return Path(given).expanduser() if given else default_data_dir()
    except RuntimeError:
        raise Refusal(f"{_NAME} must be a folder's path") from None


def _named(values: Mapping[str, str | None]) -> str | None:
    return {name.upper(): value for name, value in values.items()}.get(_NAME)


def env_file_encoding() -> str:
    """Return the encoding of `.env`: any in which Notepad or PowerShell saves Russian text."""
    content = _env_file_content()
    if content.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        return "utf-16"
    # The file starts with a Latin letter or a sign, whose high byte in UTF-16 is zero.
    if 0 in content[:2]:
        return "utf-16-le" if content[0] else "utf-16-be"
    try:
        content.decode()
    except UnicodeError:
        return "cp1251"
    return "utf-8-sig"


def _env_file_content() -> bytes:
    path = Path(ENV_FILE)
    try:
        return path.read_bytes() if path.is_file() else b""
    except OSError as error:
        raise Refusal(f"The .env file cannot be read: {error.strerror}.") from None


def _env_file() -> Mapping[str, str | None]:
    if not (content := _env_file_content()):
        return {}
    from dotenv import dotenv_values

    return dotenv_values(stream=StringIO(content.decode(env_file_encoding(), "replace")))
