"""What somebody typed to find a lead."""

import re
import unicodedata
from contextlib import suppress

from bot.desk.buttons import number_in
from bot.storage.lead_lists import Search
from dialogs.reading.errors import Unreadable
from dialogs.reading.phones import read_phone

MAX_QUERY = 100
# Fewer digits are in nearly every phone, so they are only a lead's number.
_PHONE_PART = 3


def tidy(text: str) -> str:
    """Without the invisible marks that come with a number copied from a phone book."""
    visible = "".join(x for x in text if unicodedata.category(x) != "Cf")
    return " ".join(unicodedata.normalize("NFKC", visible.replace("№", "#")).split())


def read_search(query: str) -> Search:
    """`query` is tidy."""
    if found := re.fullmatch(r"# ?([0-9]+)", query):
        return Search(number_in(found[1]))
    phones = []
    with suppress(Unreadable):
        phones.append(read_phone(query))
    if re.search(r"[^\W\d_]", query):
        return Search(None, phones, re.findall(r"[^\s,@]+", query))
    digits = "".join(re.findall("[0-9]", query))
    if len(digits) >= _PHONE_PART:
        phones.append(f"+{digits}" if query.startswith("+") else digits)
        if digits.startswith("8"):
            phones.append(f"+7{digits[1:]}")
    return Search(number_in(query), phones)
