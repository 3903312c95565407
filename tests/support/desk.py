"""Leads for the desk's tests."""

from bot.storage.leads import Status
from tests.support.records import FLAT, NOW, rows, save_quote, submit_lead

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
        number = submit_lead(
            store, save_quote(store, catalog, request, owner=user), user=user, **client
        ).number
        store.leads.move(number, status, agent, None, NOW)
    return number


def attribute(shell, client, agent_id, source="referral"):
    with shell.store.transaction():
        shell.store.chats.attribute(client.user.id, agent_id, source)


def standing(shell, number=1):
    lead = shell.store.leads.get(number)
    return lead.status, lead.agent_id


def history(shell, number=1):
    return [event.kind for event in reversed(shell.store.history.of(number))]


def sees(person, words):
    return any(words in text for text in person.texts)
