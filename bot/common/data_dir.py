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


def _env_file() -> Mapping[str, str | None]:
    path = Path(ENV_FILE)
    if not path.is_file():
        return {}
    from dotenv import dotenv_values

    try:
        content = path.read_bytes()
    except OSError as error:
        raise Refusal(f"The .env file cannot be read: {error.strerror}.") from None
    try:
        text = content.decode("utf-8-sig")
    except UnicodeError:
        # The two other ways in which Notepad saves Russian text.
        is_wide = content.startswith((BOM_UTF16_LE, BOM_UTF16_BE))
        text = content.decode("utf-16" if is_wide else "cp1251", "replace")
    return dotenv_values(stream=StringIO(text))
