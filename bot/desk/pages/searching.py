"""What somebody typed to find a lead."""

import re
import unicodedata
from contextlib import suppress

from bot.desk.routes import NUMBER
from bot.storage.lead_lists import Search
from dialogs.reading.errors import Unreadable
from dialogs.reading.phones import read_phone

MAX_QUERY = 100
# Fewer digits are in nearly every phone, so they are only a lead's number.
_PHONE_PART = 3


def tidy(text: str) -> str:
    """Return the text without the invisible marks that come with a number copied from a phone book."""
    visible = "".join(x for x in text if unicodedata.category(x) != "Cf")
    return " ".join(unicodedata.normalize("NFKC", visible.replace("№", "#")).split())


def number_in(text: str) -> int | None:
    return int(text) if re.fullmatch(NUMBER, text) else None


def read_search(query: str) -> Search:
    """Read a tidied query as a lead's or a policy's number, a phone or a part of one, or words of a name."""
    if found := re.fullmatch(r"# ?([0-9]+)", query):
        return Search(number_in(found[1]))
    phones = []
    with suppress(Unreadable):
        phones.append(read_phone(query))
    if re.search(r"[^\W\d_]", query):
        return Search(None, phones, re.findall(r"[^\s,@]+", query), query)
    digits = "".join(re.findall("[0-9]", query))
    if len(digits) >= _PHONE_PART:
        phones.append(f"+{digits}" if query.startswith("+") else digits)
        if digits.startswith("8"):
            phones.append(f"+7{digits[1:]}")
    return Search(number_in(query), phones, policy_number=query)
