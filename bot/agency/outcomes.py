"""What one lead adds to the agency's figures. Statistics and exports both take it from here."""

from dataclasses import dataclass
from datetime import datetime, tzinfo
from decimal import Decimal
from enum import StrEnum, auto

from bot.agency.leads import Status
from bot.agency.policies import InsurancePolicy
from dialogs.hours.week import OpeningHours


class LeadOrigin(StrEnum):
    """How a lead came to be. The values are in exports."""

    CLIENT = auto()
    # By a member of staff.
    ENTERED = auto()
    RENEWAL = auto()
    # With a policy from a file.
    LOADED = auto()


@dataclass(slots=True, repr=False)
class LeadOutcome:
    origin: LeadOrigin
    created_at: datetime
    # As `Lead.reported_status`.
    status: Status
    agent_id: int | None
    source: str | None
    quoted: Decimal | None
    # Staff's first response, and the win that made it a sale.
    responded_at: datetime | None
    won_at: datetime | None
    policy: InsurancePolicy | None
    # The lead whose policy this one renews, and the status of the lead that renews this one's.
    renews: int | None
    renewal_status: Status | None

    @property
    def is_new_business(self) -> bool:
        """Only such a lead counts in conversion."""
        return self.origin in (LeadOrigin.CLIENT, LeadOrigin.ENTERED)

    @property
    def sold_at(self) -> datetime | None:
        """None unless the lead is a sale."""
        if self.status is not Status.WON or self.origin is LeadOrigin.LOADED:
            return None
        return self.won_at or self.created_at

    @property
    def premium_sold(self) -> Decimal | None:
        """Until the policy is recorded, the quote's price stands for it."""
        if self.sold_at is None:
            return None
        return self.quoted if self.policy is None or self.policy.premium is None else self.policy.premium

    @property
    def commission(self) -> Decimal | None:
        return self.policy.commission if self.policy and self.sold_at else None

    @property
    def first_response_at(self) -> datetime | None:
        """Only a client who came by themselves has waited for one."""
        return self.responded_at if self.origin is LeadOrigin.CLIENT else None

    def minutes_to_response(self, hours: OpeningHours | None, zone: tzinfo) -> int | None:
        """Return the whole minutes that the client waited: within the opening hours, if there are any."""
        if (end := self.first_response_at) is None:
            return None
        if hours is None:
            seconds = int((end - self.created_at).total_seconds())
        else:
            seconds = hours.seconds_open(self.created_at.astimezone(zone), end.astimezone(zone))
        return max(seconds, 0) // 60
