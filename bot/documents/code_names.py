"""The stored codes of statuses and sources in words, for reports and cards."""

from functools import lru_cache

from dialogs.texts import Texts


@lru_cache(maxsize=256)
def code_name(t: Texts, message: str, code: str) -> str:
    """Return the message's attribute of that name, or the code itself if there is none."""
    return t(key) if t.has(key := f"{message}.{code}") else code


def source_name(t: Texts, source: str) -> str:
    """A campaign's tag is shown as it is."""
    return code_name(t, "report-source", source)
