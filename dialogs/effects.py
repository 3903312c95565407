"""What a dialog asks the shell to do with data. The shell answers with an event."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime

from dialogs.estimate import Estimate
from dialogs.events import Event


@dataclass(frozen=True, slots=True)
class Consent:
    """`version` is a digest of `text`, the words that the client agreed to."""

    version: str
    text: str
    given_at: datetime


@dataclass(frozen=True, slots=True)
class SaveQuote:
    """Answered by QuoteSaved. `replaces` is this dialog's earlier quote: it goes unless it is pinned."""

    estimate: Estimate
    valid_until: date
    replaces: int | None = None


@dataclass(frozen=True, slots=True)
class SubmitLead:
    """Answered by LeadStored. `offer` is the chosen offer's tariff, None where every tariff declined."""

    quote_id: int
    offer: str | None
    consent: Consent
    name: str = field(repr=False)
    phone: str = field(repr=False)
    # The messenger vouches that the number is the sender's own; a typed one may be anybody's.
    phone_verified: bool


Effect = SaveQuote | SubmitLead
Perform = Callable[[Effect], Event | None]
