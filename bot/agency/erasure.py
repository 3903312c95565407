"""What erasure removes, and whose. `bot.storage.erasure` has the matching statements for other tables."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import NamedTuple

from bot.agency.leads import Change, Lead
from bot.agency.lifecycle import moved
from bot.agency.people import Person, Role


class Cutoffs(NamedTuple):
    """Whatever was last touched before its cutoff is erased."""

    leads_and_dialogs: datetime
    quotes: datetime


def erased(lead: Lead, now: datetime) -> Lead:
    """Return the lead without its client. Its number, quote and outcome stay, for the agency's figures."""
    return replace(
        moved(lead, Change.ERASED, now),
        client_id=None,
        name=None,
        username=None,
        phone=None,
        phone_verified=False,
        verified_before=None,
        waiting_since=None,
        visit=None,
        # An agent's own words may name the client.
        lost_reason=None,
    )


def verified_phones(own: Iterable[Lead]) -> set[str]:
    """Return the numbers that a channel vouched are the client's. A typed one may be anybody's."""
    return {phone for x in own if (phone := x.last_verified_phone)}


def leads_about(own: Sequence[Lead], others: Iterable[Lead]) -> list[Lead]:
    """Return a client's own leads, and those of `others` that agents entered under a verified number."""
    phones = verified_phones(own)
    entered = [lead for lead in others if lead.client_id is None and lead.phone in phones]
    return sorted([*own, *entered], key=lambda lead: lead.id)


def keeps_staff_record(person: Person) -> bool:
    """An admin is named in the settings, so erasure takes only what they left as a client."""
    return person.role is Role.ADMIN


def cutoffs(now: datetime, keep_days: int, quote_days: int) -> Cutoffs:
    """A quote is kept through its last valid day, however short the retention is."""
    return Cutoffs(now - timedelta(days=keep_days), now - timedelta(days=max(keep_days, quote_days + 1)))
