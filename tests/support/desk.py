"""Leads for the desk's tests."""

from bot.agency.leads import Status
from tests.support.records import FLAT, rows, save_quote, store_lead

PHONE = "+7 916 123-45-67"


async def apply(client, phone="79161234567"):
    await client.send("/new")
    await client.reach_contact()
    await client.share_contact(phone)


async def tap_data(shell, person, data, message=None):
    """The toast, if there is one."""
    before = len(person.user.toasts)
    person.user.tap_data(message or person.card, data)
    await shell.settle()
    return "".join(person.user.toasts[before:])


def plant(shell, catalog, *, agent=None, status=Status.NEW, request=FLAT, **client):
    """A lead that nobody is told of."""
    store = shell.store
    with store.transaction():
        user = 5000 + rows(store, "SELECT count(*) FROM leads")[0][0]
        quote_id, agent_id = save_quote(store, catalog, request, owner=user), shell.person_id(agent)
        return store_lead(store, quote_id, user=user, agent_id=agent_id, reported_status=status, **client).id


def attribute(shell, client, agent_id, source="referral"):
    with shell.store.transaction():
        shell.store.conversations.attribute(
            shell.person_id(client.user.id), shell.person_id(agent_id), source
        )


def standing(shell, number=1):
    """Return the lead's exported status, and its agent's Telegram id."""
    lead = shell.leads()[number - 1]
    return lead["status"], lead["agent"] and lead["agent"]["id"]


def history(shell, number=1):
    return [entry.change for entry in reversed(shell.store.history.of(number))]


def sees(person, words):
    return any(words in text for text in person.texts)
