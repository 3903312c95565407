"""Finding the people and leads that both pages and changes need."""

import zlib
from collections.abc import Iterable
from datetime import date

from bot.agency.erasure import leads_about, verified_phones
from bot.agency.leads import Lead, Status
from bot.agency.people import Person
from bot.agency.policies import InsurancePolicy
from bot.agency.rights import Action, is_staff, may
from bot.desk.transaction import Config
from bot.storage import Store


def people_who_may(store: Store, action: Action, lead: Lead | None = None) -> list[Person]:
    """Return the staff who may take the action, admins who have never written to the bot included."""
    return [person for person in store.people.on_staff_list() if may(person, action, lead)]


def team(store: Store) -> list[Person]:
    """Return the present staff whose names are known."""
    return [person for person in store.people.on_staff_list() if is_staff(person) and person.name]


def if_on_team(store: Store, person_id: int | None) -> int | None:
    return person_id if is_staff(store.people.get(person_id)) else None


def agent_of_client(store: Store, person_id: int, phone: str | None) -> int | None:
    """Return the agent whose link the client came by, or else the one who already works with them."""
    referrer = if_on_team(store, store.conversations.attribution(person_id).agent_id)
    return referrer or if_on_team(store, store.leads.agent_working_with(person_id, phone))


def leads_of_person(store: Store, person_id: int) -> list[Lead]:
    """Return the leads that are shown to a person as theirs, and erased with them."""
    own = store.leads.of_client(person_id)
    return leads_about(own, (x for phone in verified_phones(own) for x in store.leads.with_phone(phone)))


def client_of(store: Store, lead: Lead) -> Person | None:
    """Return the person to erase with this lead. Staff who left one most likely left it for somebody else."""
    client = store.people.get(lead.client_id)
    return client if lead.client_id and not is_staff(client) else None


def leads_erased_with(store: Store, lead: Lead) -> list[Lead]:
    """Return the leads that go when an admin erases this lead's client, itself included."""
    if client := client_of(store, lead):
        return leads_of_person(store, client.id)
    same = [lead, *(x for x in store.leads.with_phone(lead.phone) if x.client_id is None)]
    return _with_renewals(store, same)


def leads_sharing_phone(store: Store, lead: Lead) -> list[Lead]:
    """Return what goes if the admin also erases the clients of every other lead with this phone."""
    same = _distinct([lead, *store.leads.with_phone(lead.phone)])
    return _distinct(x for other in same for x in leads_erased_with(store, other))


def checksum(leads: Iterable[Lead]) -> int:
    """Return a number by which a button can tell that a list of leads is still the one that was shown."""
    return zlib.crc32(str([lead.id for lead in leads]).encode())


def _with_renewals(store: Store, leads: Iterable[Lead]) -> list[Lead]:
    """Add the leads that these renew or are renewed by. They are one client's, even with no phone."""
    found, waiting = dict[int, Lead](), list(leads)
    while waiting:
        lead = waiting.pop()
        found[lead.id] = lead
        linked = (store.leads[x] for x in (lead.renews, store.policies.renewal_of(lead.id)) if x)
        waiting += [x for x in linked if x.id not in found and not x.erased_at]
    return _distinct(found.values())


def running_policies(store: Store, leads: Iterable[Lead], today: date) -> list[InsurancePolicy]:
    policies = (store.policies.get(x.id) for x in leads if x.status is Status.WON)
    return [x for x in policies if x and x.is_running(today)]


def _distinct(leads: Iterable[Lead]) -> list[Lead]:
    return sorted({lead.id: lead for lead in leads}.values(), key=lambda lead: lead.id)


def has_staff_in_chat(store: Store, config: Config) -> bool:
    return config.reaches_any(store.people.chat_of(x.id) for x in people_who_may(store, Action.SEE))
