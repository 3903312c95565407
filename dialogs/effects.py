"""Requests from a dialog to the bot to read or change the user's own data, and the bot's answers."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Self

from dialogs.answers import Adjustment
from dialogs.estimate import Estimate


@dataclass(frozen=True, slots=True)
class Consent:
    """`version` is a digest of `text`, the words that the client agreed to."""

    version: str
    text: str
    given_at: datetime

    @classmethod
    def to(cls, text: str, given_at: datetime) -> Self:
        return cls(hashlib.sha256(text.encode()).hexdigest()[:12], text, given_at)


@dataclass(frozen=True, slots=True)
class SaveQuote:
    """Answered by QuoteSaved or NoRoom.

    `replaces` is this dialog's earlier quote. It is deleted unless a lead, a PDF or a link refers to it.
    """

    estimate: Estimate
    valid_until: date
    replaces: int | None = None
    adjustments: tuple[Adjustment, ...] = ()
    # A quote for a lead is stored even past the user's limit.
    for_lead: bool = False


@dataclass(frozen=True, slots=True)
class SubmitLead:
    """Answered by LeadStored, or None if the quote is gone. `offer` is None where every tariff declined."""

    quote_id: int
    offer: str | None
    # None, all three, where contact details go to the operator's own form.
    consent: Consent | None
    name: str | None = field(repr=False)
    phone: str | None = field(repr=False)
    # The messenger vouches that the number is the sender's own; a typed one may be anybody's.
    phone_verified: bool
    # Entered by an agent for a client who is not in the messenger.
    for_client: bool = False


@dataclass(frozen=True, slots=True, repr=False)
class WriteToAgent:
    """Send a message, with the files of the present event. Answered by LeadStored; may raise Refused."""

    # With None, a lead is made for it.
    lead: int | None
    # None where the lead has the present one.
    consent: Consent | None
    text: str
    has_files: bool
    # The quote that the client was looking at, if it is whole, and the tariff of the offer.
    quote_id: int | None
    offer: str | None
    # Their answers so far, in words.
    draft: str


@dataclass(frozen=True, slots=True, repr=False)
class GivePhone:
    """Add a phone to the lead of a talk. Answered by LeadStored, or None if there is no such lead."""

    lead: int | None
    phone: str
    verified: bool


@dataclass(frozen=True, slots=True)
class LoadTalk:
    """Answered by OwnLead or None: this lead, or else the one that a new message belongs to."""

    lead: int | None


@dataclass(frozen=True, slots=True)
class CheckStaffInChat:
    """Answered by NoStaffInChat, or None if somebody could answer a client in writing."""


@dataclass(frozen=True, slots=True)
class NoStaffInChat:
    """A client's question can be answered only by phone."""


@dataclass(frozen=True, slots=True)
class ListOwnLeads:
    """Answered by OwnLeads, newest first."""

    count: int


@dataclass(frozen=True, slots=True)
class OwnLead:
    """A lead as its client may see it."""

    number: int
    status: str
    # What is to be insured and its price, in the client's language.
    subject: str
    has_phone: bool
    consent_version: str | None
    # What became of the client's message, if the talk ends with one: `sending`, `delivered` or `failed`.
    delivery: str = ""
    # In the operator's time zone.
    call_at: datetime | None = None


@dataclass(frozen=True, slots=True)
class OwnLeads:
    leads: tuple[OwnLead, ...]


@dataclass(frozen=True, slots=True)
class SetCallTime:
    """Ask to be called about one's own lead at this time. Answered by None, or CallTimeRefused."""

    lead: int
    at: datetime


@dataclass(frozen=True, slots=True)
class CallTimeRefused:
    """The lead is `closed`, or its time was changed too `often` today."""

    reason: str


@dataclass(frozen=True, slots=True)
class ListQuotes:
    """Answered by QuoteList, newest first."""

    skip: int
    count: int


@dataclass(frozen=True, slots=True)
class LoadQuote:
    """Answered by StoredQuote, or None if it is gone."""

    id: int


@dataclass(frozen=True, slots=True)
class DeleteQuote:
    id: int


@dataclass(frozen=True, slots=True)
class SendOffer:
    """Send the quote as a PDF. Answered by QuoteSaved, or None if the quote is gone."""

    quote_id: int


@dataclass(frozen=True, slots=True)
class ShareQuote:
    """Answered by QuoteLink, or None if the quote is gone."""

    quote_id: int


@dataclass(frozen=True, slots=True)
class SetLanguage:
    language: str


@dataclass(frozen=True, slots=True)
class ListFaq:
    """Answered by FaqEntries."""


@dataclass(frozen=True, slots=True)
class CountQuestion:
    """Count a question that found no answer. Its wordings share a `key`, and `text` names nobody."""

    key: str = field(repr=False)
    text: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class FaqEntry:
    """The agency's own answer, and the ways in which its question is put. The first is its title."""

    id: int
    wordings: tuple[str, ...]
    answer: str


@dataclass(frozen=True, slots=True)
class FaqEntries:
    entries: tuple[FaqEntry, ...]


@dataclass(frozen=True, slots=True)
class QuoteSaved:
    id: int


@dataclass(frozen=True, slots=True)
class NoRoom:
    """The user already has `limit` saved quotes."""

    limit: int


@dataclass(frozen=True, slots=True)
class LeadStored:
    """`repeated`: this user already had a lead for this quote, and it was updated."""

    number: int
    repeated: bool = False


@dataclass(frozen=True, slots=True)
class StoredQuote:
    id: int
    created_at: datetime
    valid_until: date
    estimate: Estimate
    adjustments: tuple[Adjustment, ...] = ()

    def as_copy(self) -> SaveQuote:
        """Return the effect that saves the same quote for somebody else."""
        return SaveQuote(self.estimate, self.valid_until, adjustments=self.adjustments)


@dataclass(frozen=True, slots=True)
class QuoteLink:
    url: str
    # The same in other channels, each after its messenger's name, which is empty for the site.
    elsewhere: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True, slots=True)
class ContinueQuote:
    """Answered by QuoteLinks, or None if the quote is gone."""

    quote_id: int


@dataclass(frozen=True, slots=True)
class QuoteLinks:
    # Each after its messenger's name.
    links: tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class QuoteList:
    quotes: tuple[StoredQuote, ...]
    total: int


# The only ones that are allowed while a card is drawn.
ReadingEffect = LoadTalk | CheckStaffInChat | ListOwnLeads | ListQuotes | LoadQuote | ListFaq
Effect = (
    ReadingEffect
    | SaveQuote
    | SubmitLead
    | SetCallTime
    | WriteToAgent
    | GivePhone
    | DeleteQuote
    | SendOffer
    | ShareQuote
    | ContinueQuote
    | SetLanguage
    | CountQuestion
)
Outcome = (
    QuoteSaved
    | CallTimeRefused
    | NoRoom
    | LeadStored
    | StoredQuote
    | QuoteList
    | QuoteLink
    | QuoteLinks
    | FaqEntries
    | OwnLead
    | OwnLeads
    | NoStaffInChat
    | None
)
Perform = Callable[[Effect], Outcome]
