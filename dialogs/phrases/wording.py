"""A doubt in words."""

from dialogs.phrases.result import MAX_LENGTH, Doubt
from dialogs.texts import Texts
from pricing.fields import excerpt
from pricing.request import MAX_ITEMS


def doubt_text(t: Texts, doubt: Doubt) -> str:
    return t.private(f"doubt-{doubt.kind}", words=excerpt(doubt.words), length=MAX_LENGTH, items=MAX_ITEMS)
