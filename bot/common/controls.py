"""Control characters in input that a message quotes."""

import unicodedata


def escape_controls(text: str) -> str:
    """Replace control characters with escapes, so that quoted input cannot control the terminal."""
    return "".join(ascii(char)[1:-1] if _is_control(char) else char for char in text)


def _is_control(char: str) -> bool:
    return unicodedata.category(char) in ("Cc", "Cf", "Cs", "Zl", "Zp")
