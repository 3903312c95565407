"""What a submitted quote and contact become: a new lead, or a correction of an earlier one."""

from collections.abc import Iterable
from dataclasses import replace

from bot.agency.leads import OPEN, Lead, Status, with_phone
from bot.agency.people import Person
from bot.agency.rights import Action, is_staff, may
from dialogs.estimate import Estimate


def find_repeated(person: Person, submitted: Lead, earlier: Iterable[Lead]) -> Lead | None:
    """Return the earlier lead that `submitted` repeats and that the person may change, if there is one.

    That is the same client's lead for the same quote, or else their open lead for the same cover and price,
    or their open enquiry.
    """
    action = Action.REENTER if submitted.entered_by else Action.REPEAT
    matching = [x for x in earlier if may(person, action, x) and _repeats(person, submitted, x)]
    return max(matching, key=lambda x: (x.quote_id == submitted.quote_id, x.id), default=None)


def corrected(lead: Lead, submitted: Lead) -> Lead:
    """Return the lead with the submitted contact and quote. A sold policy keeps its price."""
    lead = with_phone(lead, submitted.phone, is_verified=submitted.phone_verified)
    lead = replace(
        lead, name=submitted.name, username=submitted.username, consent=submitted.consent, is_enquiry=False
    )
    if lead.status is Status.WON:
        return lead
    return replace(
        lead,
        quote_id=submitted.quote_id,
        estimate=submitted.estimate,
        tariff=submitted.tariff,
        tariff_version=submitted.tariff_version,
        total=submitted.total,
    )


def _repeats(person: Person, submitted: Lead, lead: Lead) -> bool:
    if lead.entered_by != submitted.entered_by:
        return False
    if lead.is_enquiry and lead.status in OPEN:
        return bool(submitted.phone)
    is_same_phone = lead.phone == submitted.phone
    if submitted.entered_by and not is_same_phone:
        return False
    if lead.quote_id == submitted.quote_id:
        return True
    # With no phone, two of an agent's clients who want the same cover cannot be told apart.
    if submitted.entered_by and not submitted.phone:
        return False
    # Staff who type another number for another quote have most likely typed a client's.
    if is_staff(person) and not is_same_phone:
        return False
    is_same_offer = (lead.tariff, lead.total) == (submitted.tariff, submitted.total)
    return lead.status in OPEN and is_same_offer and _same(lead.estimate, submitted.estimate)


def _same(first: Estimate | None, second: Estimate | None) -> bool:
    """Compare two requests, whatever the days they were made on and the order their facts were ticked in."""
    if not (first and second):
        return False
    one, other = first.request, second.request
    aligned = one.model_copy(update={"facts": other.facts, "on": other.on})
    return set(one.facts) == set(other.facts) and aligned == other
