"""A lead: a client's request to be called about one quote, or their question to an agent."""

from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from enum import StrEnum, auto
from typing import NamedTuple

from bot.agency.origins import Origin
from dialogs.effects import Consent
from dialogs.estimate import Estimate
from pricing.result import Offer


class Status(StrEnum):
    NEW = auto()
    IN_WORK = auto()
    WON = auto()
    LOST = auto()
    # Its personal data is gone.
    ERASED = auto()


OPEN = (Status.NEW, Status.IN_WORK)
# The values of `Lead.reported_status`.
REPORTED = (*OPEN, Status.WON, Status.LOST)


class Change(StrEnum):
    """What can happen to a lead. `lifecycle.MOVES` says when each is possible."""

    CREATED = auto()
    # Created by an agent, for a client who is not in the chat.
    ENTERED = auto()
    # Created or corrected from a list of the agency's policies.
    LOADED = auto()
    # Submitted again.
    REPEATED = auto()
    # Its client, who began with a question, has left an application.
    APPLIED = auto()
    TAKEN = auto()
    RELEASED = auto()
    ASSIGNED = auto()
    WON = auto()
    LOST = auto()
    REOPENED = auto()
    NOTE = auto()
    # In the talk: a message from the client, one from the staff, and a phone left there.
    WROTE = auto()
    ANSWERED = auto()
    GAVE_PHONE = auto()
    REMINDED = auto()
    # A call-back was set by staff, or by the client.
    CALL_PLANNED = auto()
    CALL_CHOSEN = auto()
    CALL_MADE = auto()
    CALL_CANCELLED = auto()
    CALL_IGNORED = auto()
    # Its agent left the team.
    ORPHANED = auto()
    # The bot's message about it did not reach its agent.
    UNREACHED = auto()
    # Its policy was recorded or corrected.
    POLICY_RECORDED = auto()
    # The client was sent a payment link, or the policy's file.
    LINK_SENT = auto()
    POLICY_SENT = auto()
    # The policy that it renews is about to end.
    RENEWAL_DUE = auto()
    # That policy was cancelled, or its end has moved.
    RENEWAL_WITHDRAWN = auto()
    # An agent gave it a quote.
    QUOTED = auto()
    ERASED = auto()


class HistoryEntry(NamedTuple):
    at: datetime
    change: Change
    # The member of staff who made the change. None for the client or the bot.
    actor_id: int | None
    # The lead's agent after it.
    agent_id: int | None
    # A note, a message, why the lead was lost, or the time of a call-back in ISO 8601.
    text: str | None
    # 0 until it is stored.
    id: int = 0


@dataclass(frozen=True, slots=True, repr=False)
class Lead:
    id: int
    created_at: datetime
    updated_at: datetime
    # What exports and statistics show. It differs from `status` only after erasure, when it is the outcome.
    reported_status: Status
    channel: str
    # None for a lead that an agent entered.
    client_id: int | None = None
    name: str | None = None
    username: str | None = None
    phone: str | None = None
    # The channel vouched that the number is the client's own.
    phone_verified: bool = False
    consent: Consent | None = None
    # Both are None where nothing has been priced, as for a question that came first.
    quote_id: int | None = None
    estimate: Estimate | None = None
    # The tariff of the offer that the client took. None where every tariff declined.
    tariff: str | None = None
    tariff_version: str | None = None
    total: Decimal | None = None
    source: str | None = None
    # The agent who holds it.
    agent_id: int | None = None
    entered_by: int | None = None
    lost_reason: str | None = None
    erased_at: datetime | None = None
    # A verified number that the client has since replaced with a typed one.
    verified_before: str | None = None
    # Made only to hold a policy that was loaded from a file. It is no sale, and the CRM is not told of it.
    is_loaded: bool = False
    # The lead whose policy this one renews.
    renews: int | None = None
    # When the client wrote the first of their messages that have no answer yet.
    waiting_since: datetime | None = None
    # When staff first answered the client in the chat.
    answered_at: datetime | None = None
    # It began with a question, and its client has not applied yet.
    is_enquiry: bool = False
    # Set, though perhaps empty, for every lead left on the site, until it is erased.
    visit: Origin | None = None

    @property
    def status(self) -> Status:
        return Status.ERASED if self.erased_at else self.reported_status

    @property
    def offer(self) -> Offer | None:
        return offer_under(self.estimate, self.tariff) if self.estimate else None

    @property
    def last_verified_phone(self) -> str | None:
        return self.phone if self.phone_verified else self.verified_before

    @property
    def awaits_form(self) -> bool:
        """Its contacts go through the operator's form, so the bot asked for neither them nor a consent."""
        return self.quote_id is not None and not (self.phone or self.consent)


def with_quote(lead: Lead, quote_id: int, estimate: Estimate, offer: Offer | None) -> Lead:
    """Return the lead with this quote and one of its offers, or none where every tariff declined."""
    tariff, version, total = (offer.tariff, offer.version, offer.total) if offer else (None, None, None)
    return replace(
        lead, quote_id=quote_id, estimate=estimate, tariff=tariff, tariff_version=version, total=total
    )


def with_phone(lead: Lead, phone: str | None, *, is_verified: bool) -> Lead:
    """Return the lead with a new phone. A verified one that a typed one replaces is kept for erasure."""
    before = None if is_verified else lead.last_verified_phone
    return replace(lead, phone=phone, phone_verified=is_verified, verified_before=before)


def offer_under(estimate: Estimate, tariff: str | None) -> Offer | None:
    """Return the estimate's offer under this tariff, which must have made one. None for no tariff."""
    return None if tariff is None else {x.tariff: x for x in estimate.choices}[tariff]
