"""An insurance policy that the agency sold, and when it is due for renewal.

A policy belongs to one lead, which gives it a client, an agent, rights and a history. It counts as sold
only while that lead is won. A renewal is a new lead, whose `renews` is the number of the policy's lead.
"""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

RENEWAL_NOTICE = timedelta(days=30)


@dataclass(frozen=True, slots=True, repr=False)
class InsurancePolicy:
    lead_id: int
    # None until the agent knows it, and after erasure.
    number: str | None
    # The first and the last day of cover.
    start: date
    end: date
    # What the client pays for the whole term. None only where a loaded file did not say.
    premium: Decimal | None
    # The agency's part of the premium, if it is known.
    commission: Decimal | None = None
    # The insurer and product of a policy that has no quote to name them. None after erasure.
    product: str | None = None
