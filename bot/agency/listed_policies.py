"""A policy as a row of the agency's own list, and what tells one policy from another."""

import re
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

# Cyrillic capitals that look like Latin ones.
_LOOKALIKES = str.maketrans("АВЕЁКМНОРСТУХ", "ABEEKMHOPCTYX")


class ListedPolicy(NamedTuple):
    """None is what the list does not say."""

    end: date
    start: date | None = None
    number: str | None = None
    name: str | None = None
    phone: str | None = None
    product: str | None = None
    premium: Decimal | None = None
    commission: Decimal | None = None
    agent_id: int | None = None

    @property
    def first_day(self) -> date:
        """The start or, if none is given, the one that makes the term a year."""
        after = self.end + timedelta(days=1)
        is_leap_day = (after.month, after.day) == (2, 29)
        return self.start or (date(after.year - 1, 3, 1) if is_leap_day else after.replace(after.year - 1))


class PlannedPolicy(NamedTuple):
    """A row that is to be written: over the policy of the lead `lead_id`, or with None as a new one."""

    lead_id: int | None
    policy: ListedPolicy
    # How long a new policy's renewal waits, if it is due already.
    waits_days: int = 0
    # The list says that the lead's policy was ended early.
    is_terminated: bool = False


def number_key(number: str | None) -> str:
    """Return what all spellings of a number share: no case, alphabet, separators or leading zeros."""
    signs = re.sub(r"[\W_]", "", (number or "").upper().translate(_LOOKALIKES))
    return re.sub(r"(?<!\d)0+(?=\d)", "", signs)


def name_key(name: str | None) -> str:
    """Return what all spellings of a name share: its words, in any order and case."""
    return " ".join(sorted(re.findall(r"\w+", (name or "").upper().translate(_LOOKALIKES))))


def erasure_keys(policy: ListedPolicy) -> list[str]:
    """Return texts by any of which an erased policy is known when a list has it again."""
    keys = {"number": number_key(policy.number), "phone": policy.phone, "name": name_key(policy.name)}
    return [f"{kind} {key} {policy.end}" for kind, key in keys.items() if key]
