"""What an address loads, and the words in which it is refused."""

from datetime import date

import pytest

from bot.agency.leads import Status
from bot.desk.handlers.table import BUTTONS
from bot.desk.pages.table import PAGES
from bot.desk.viewer import Viewer
from dialogs.errors import Refused
from dialogs.texts import texts
from tests.support.records import NOW, add_agent, person_id, save_quote, store_lead
from tests.support.transactions import chat

# Channel ids. The bot's own ids for these people are 1, 2 and 3.
ADMIN, BORIS, VERA, CLIENT = 11, 12, 13, 1001
BORIS_WORKS = {"agent_id": 2, "reported_status": Status.IN_WORK}
BORIS_WON = {"agent_id": 2, "reported_status": Status.WON}
HELD = ("Борис already has this lead.", "notice:held:2")
CHANGED = ("The lead has changed since. Here is how it stands.", "desk:card:1")
TAKE_FIRST = ("Take the lead first.", None)
ADMINS_ONLY = ("This is for admins only.", None)
BAD_BUTTON = ("This button does not work. Leads are in your private chat with the bot: /leads", None)


@pytest.fixture
def viewer(tx, store, catalog):
    """Stores lead 1 with these fields, and returns the user as its reader."""

    def make(user, **fields):
        store.staff.set_admins([person_id(store, ADMIN)])
        add_agent(store, BORIS, "Борис")
        add_agent(store, VERA, "Вера")
        store_lead(store, save_quote(store, catalog), **fields)
        return Viewer(tx, chat(user), texts("en"))

    return make


def load(viewer, address):
    return (BUTTONS.match(address) or PAGES.match(address)).arguments(viewer)


@pytest.mark.parametrize(
    ("user", "lead", "address", "expected"),
    [
        (CLIENT, {}, "desk:card:1", ("This is for the agency's staff only.", None)),
        # Nor does a client learn which leads exist.
        (CLIENT, {}, "desk:card:2", ("This is for the agency's staff only.", None)),
        (BORIS, {}, "desk:invite", ADMINS_ONLY),
        (BORIS, {"reported_status": Status.LOST}, "desk:card:1", ADMINS_ONLY),
        (BORIS, BORIS_WORKS, "desk:take:1", ("The lead is yours.", None)),
        (VERA, BORIS_WORKS, "desk:take:1", HELD),
        (ADMIN, BORIS_WORKS, "desk:take:1", HELD),
        (VERA, BORIS_WORKS, "desk:card:1", HELD),
        (BORIS, BORIS_WON, "desk:take:1", CHANGED),
        (BORIS, BORIS_WON, "desk:win:1", CHANGED),
        (BORIS, BORIS_WORKS, "desk:reopen:1", CHANGED),
        (BORIS, {}, "desk:reopen:1", CHANGED),
        (BORIS, {}, "desk:win:1", TAKE_FIRST),
        (BORIS, {}, "desk:why:1", TAKE_FIRST),
        (BORIS, {}, "desk:note:1", TAKE_FIRST),
        (
            ADMIN,
            {"erased_at": NOW},
            "desk:note:1",
            ("The client's data is erased, so this lead can no longer be changed.", None),
        ),
        (ADMIN, {}, "desk:card:2", ("There is no such lead.", None)),
        (ADMIN, {}, "desk:member:12", ("There is no such agent on the team.", None)),
        (ADMIN, {}, "desk:leaver:2", ("There is no such agent on the team.", None)),
        (ADMIN, {}, "tariffs:day:key:2027-02-30", BAD_BUTTON),
        (ADMIN, {}, "tariffs:day:key:1999-12-31", BAD_BUTTON),
    ],
)
def test_a_refusal_says_why(viewer, user, lead, address, expected):
    reader = viewer(user, **lead)
    with pytest.raises(Refused) as refusal:
        load(reader, address)
    page = getattr(refusal.value, "page", None)
    assert (refusal.value.message, page and page.address) == expected
    assert not reader.shown_leads


def test_placeholders_are_loaded_and_the_lead_is_noted_as_shown(viewer):
    admin = viewer(ADMIN)
    for address in ("desk:give:1:3", "desk:assign:1:13"):
        lead, person = load(admin, address)
        assert (lead.name, person.name, admin.shown_leads) == ("Анна", "Вера", {1})
    assert load(admin, "tariffs:day:key:2027-02-28") == ["key", date(2027, 2, 28)]
    assert load(admin, "desk:find:7:a:b") == [7, "a:b"]


def test_an_open_page_needs_no_right(viewer):
    assert load(viewer(CLIENT), "privacy:yes:5:0") == [5]


@pytest.mark.parametrize("address", ["desk:take", "desk:take:x", "desk:take:1:1", f"desk:take:{'9' * 19}"])
def test_an_address_must_fit_a_whole_pattern(address):
    assert BUTTONS.match(address) is None
