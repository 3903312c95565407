"""The agency's figures for a period: sales, conversion, response time and renewals."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import tzinfo
from decimal import Decimal
from statistics import median

from bot.agency.leads import OPEN, Status
from bot.agency.outcomes import LeadOrigin, LeadOutcome
from bot.agency.periods import Period
from dialogs.hours.week import OpeningHours
from pricing.money import ZERO, add, add_up


@dataclass(slots=True)
class Tally:
    """The figures of a group of leads."""

    # Of the new business that came in the period, as it stands now.
    statuses: Counter[Status] = field(default_factory=Counter)
    # The minutes that each client waited, and how many wait still.
    waits: list[int] = field(default_factory=list)
    unanswered: int = 0
    # Of the leads won in the period.
    sales: int = 0
    premium: Decimal = ZERO
    commission: Decimal = ZERO
    without_policy: int = 0
    without_rate: int = 0
    # The policies that ended in the period, by the status of their renewal. None where there is none.
    ended: Counter[Status | None] = field(default_factory=Counter)

    @property
    def leads(self) -> int:
        return self.statuses.total()

    @property
    def won(self) -> int:
        return self.statuses[Status.WON]

    @property
    def median_wait(self) -> int | None:
        return int(median(self.waits)) if self.waits else None

    @property
    def renewed(self) -> int:
        return self.ended[Status.WON]

    @property
    def renewing(self) -> int:
        return sum(self.ended[x] for x in OPEN)


def joined(tallies: Iterable[Tally]) -> Tally:
    parts = list(tallies)
    return Tally(
        statuses=sum((x.statuses for x in parts), Counter()),
        waits=[wait for x in parts for wait in x.waits],
        unanswered=sum(x.unanswered for x in parts),
        sales=sum(x.sales for x in parts),
        premium=add_up(x.premium for x in parts),
        commission=add_up(x.commission for x in parts),
        without_policy=sum(x.without_policy for x in parts),
        without_rate=sum(x.without_rate for x in parts),
        ended=sum((x.ended for x in parts), Counter()),
    )


class Figures:
    """Adds up the leads that it is given. A key of None is for those with no agent, or no source."""

    def __init__(self, period: Period, zone: tzinfo, hours: OpeningHours | None) -> None:
        self.period = period
        self.zone = zone
        self.hours = hours
        self.by_agent: defaultdict[int | None, Tally] = defaultdict(Tally)
        # New business alone. With `of_renewals`, it makes up all the sales.
        self.by_source: defaultdict[str | None, Tally] = defaultdict(Tally)
        self.of_renewals = Tally()

    def total(self) -> Tally:
        return joined(self.by_agent.values())

    def add(self, lead: LeadOutcome) -> None:
        created = lead.created_at.astimezone(self.zone).date()
        if lead.is_new_business and self.period.has(created):
            self._add_new_business(lead)
        if (sold_at := lead.sold_at) and self.period.has(sold_at.astimezone(self.zone).date()):
            self._add_sale(lead)
        policy = lead.policy if lead.status is Status.WON else None
        # A policy that was over before it came into the bot gave nobody a chance to renew it.
        if policy and policy.end >= created and self.period.has(policy.end):
            self.by_agent[lead.agent_id].ended[lead.renewal_status] += 1

    def _groups(self, lead: LeadOutcome) -> tuple[Tally, Tally]:
        by_source = self.by_source[lead.source] if lead.is_new_business else self.of_renewals
        return self.by_agent[lead.agent_id], by_source

    def _add_new_business(self, lead: LeadOutcome) -> None:
        wait = lead.minutes_to_response(self.hours, self.zone)
        for tally in self._groups(lead):
            tally.statuses[lead.status] += 1
            if wait is not None:
                tally.waits.append(wait)
            elif lead.origin is LeadOrigin.CLIENT and lead.status in OPEN:
                tally.unanswered += 1

    def _add_sale(self, lead: LeadOutcome) -> None:
        premium, commission = lead.premium_sold, lead.commission
        for tally in self._groups(lead):
            tally.sales += 1
            tally.premium = add(tally.premium, premium or ZERO)
            if lead.policy is None:
                tally.without_policy += 1
            elif commission is None:
                tally.without_rate += 1
            else:
                tally.commission = add(tally.commission, commission)
