"""An insurance policy that the agency sold, and when it is due for renewal.

A policy belongs to one lead, which gives it a client, an agent, rights and a history. It counts as sold
only while that lead is won. A renewal is a new lead, whose `renews` is the number of the policy's lead.
"""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from bot.agency.leads import Lead
from pricing.term import YEAR, Term, last_day

RENEWAL_NOTICE = timedelta(days=30)
RENEWAL_SOURCE = "renewal"

_DAY = timedelta(days=1)
_MORNING = time(9)
# A policy that is due already waits this long, since its dates may be about to be corrected.
_TIME_TO_CORRECT = timedelta(minutes=15)


@dataclass(frozen=True, slots=True, repr=False)
class InsurancePolicy:
    lead_id: int
    # None until the agent knows it, and after erasure.
    number: str | None
    # The first and the last day of cover.
    start: date
    end: date
    # What the client pays for the whole term. None where there is no quote and nobody has said.
    premium: Decimal | None
    # The agency's part of the premium, if it is known.
    commission: Decimal | None = None
    # The insurer and product of a policy that has no quote to name them. None after erasure.
    product: str | None = None

    @property
    def renewal_day(self) -> date:
        """Thirty days before the end or, for a short policy, when a third of its term is left."""
        length = (self.end - self.start).days + 1
        return self.end - min(RENEWAL_NOTICE, timedelta(days=length // 3))

    def renewal_time(self, now: datetime) -> datetime:
        """Return the morning of that day. One that has passed gives a moment soon after `now`."""
        return max(datetime.combine(self.renewal_day, _MORNING, now.tzinfo), now + _TIME_TO_CORRECT)

    def is_running(self, today: date) -> bool:
        """One that has yet to begin counts too."""
        return today <= self.end

    def next_term(self, today: date) -> tuple[date, date]:
        """Return the first and last day of the policy that would follow this one."""
        start = max(self.end + _DAY, today)
        return start, end_after_moving(self.start, self.end, start)


def end_after_moving(start: date, end: date, new_start: date) -> date:
    """Return the last day of an equally long term from `new_start`. Whole months stay whole months."""
    months = (end.year - start.year) * 12 + end.month - start.month
    for count in (months, months + 1):
        # People often write a year as «15.03.2027–15.03.2028».
        if count and end - last_day(start, count) in (timedelta(0), _DAY if count >= 12 else timedelta(0)):
            return last_day(new_start, count)
    return new_start + (end - start)


def proposed_policy(lead: Lead, renewed: InsurancePolicy | None, today: date) -> InsurancePolicy:
    """Return the policy as the lead's quote has it. With no dates there, it begins as soon as it may."""
    term, offer = lead.estimate.request.term if lead.estimate else None, lead.offer
    product = renewed.product if renewed and not offer else None
    if term and term.start and term.end:
        start, end = term.start, term.end
    elif renewed and not term:
        start, end = renewed.next_term(today)
    else:
        earliest = [offer.starts if offer else None, renewed.end + _DAY if renewed else None]
        start = max([today + _DAY, *filter(None, earliest)])
        end = _last_day_of(term or YEAR, start)
    return InsurancePolicy(lead.id, None, start, end, lead.total, product=product)


def _last_day_of(term: Term, start: date) -> date:
    return start + timedelta(days=term.days - 1) if term.days else last_day(start, term.started_months)
