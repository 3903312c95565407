"""When a submitted lead repeats an earlier one, and what it then changes."""

from decimal import Decimal

import pytest

from bot.agency.leads import Status
from bot.agency.people import Person, Role
from bot.agency.submissions import corrected, find_repeated
from tests.support.records import FLAT

CLIENT, AGENT = Person(1001, Role.CLIENT), Person(1001, Role.AGENT)
ENTERED = {"client_id": None, "entered_by": 1001, "agent_id": 1001}
OTHER_PHONE, OTHER_QUOTE = {"phone": "+79160000000"}, {"quote_id": 2}
VALUED = {**FLAT, "items": [{"object": "flat", "sum_insured": "5000000", "value": "5000000"}]}


def with_facts(*facts):
    return {"request": {**FLAT, "facts": facts}, "total": Decimal(1)}


def made_on(day):
    return {"request": {**FLAT, "on": day}}


@pytest.mark.parametrize(
    ("person", "earlier", "submitted", "is_repeat"),
    [
        (CLIENT, {}, OTHER_PHONE, True),
        (CLIENT, {"reported_status": Status.LOST}, {}, True),
        (CLIENT, {"client_id": 1002}, {}, False),
        (CLIENT, {}, OTHER_QUOTE | OTHER_PHONE, True),
        (CLIENT, {"phone": None}, OTHER_QUOTE | {"phone": None}, True),
        (CLIENT, {"quote_id": 3, "reported_status": Status.IN_WORK}, OTHER_QUOTE, True),
        (CLIENT, {"quote_id": 3, "reported_status": Status.LOST}, OTHER_QUOTE, False),
        (CLIENT, {"reported_status": Status.WON}, OTHER_QUOTE, False),
        (CLIENT, {}, OTHER_QUOTE | {"total": Decimal("13252.51")}, False),
        (CLIENT, {}, OTHER_QUOTE | {"total": Decimal("13252.49")}, False),
        (CLIENT, {}, OTHER_QUOTE | {"request": VALUED}, False),
        (CLIENT, with_facts("alarm", "guard"), OTHER_QUOTE | with_facts("guard", "alarm"), True),
        (CLIENT, with_facts("alarm", "guard"), OTHER_QUOTE | with_facts("alarm"), False),
        (CLIENT, with_facts("alarm"), OTHER_QUOTE | with_facts("alarm", "guard"), False),
        (CLIENT, made_on("2027-03-01"), OTHER_QUOTE | made_on("2027-03-02"), True),
        (AGENT, {}, OTHER_PHONE, True),
        (AGENT, {}, OTHER_QUOTE, True),
        (AGENT, {}, OTHER_QUOTE | OTHER_PHONE, False),
        (AGENT, {"agent_id": 1001}, ENTERED, False),
        (AGENT, ENTERED, {}, False),
        (AGENT, ENTERED, ENTERED, True),
        (AGENT, ENTERED | {"entered_by": 1000}, ENTERED, False),
        (AGENT, ENTERED | {"entered_by": 1002}, ENTERED, False),
        (AGENT, ENTERED | {"agent_id": 1002}, ENTERED, False),
        (AGENT, ENTERED, ENTERED | OTHER_PHONE, False),
        (AGENT, ENTERED | OTHER_PHONE, ENTERED, False),
        (AGENT, ENTERED, ENTERED | OTHER_QUOTE, True),
        (AGENT, ENTERED | {"phone": None}, ENTERED | {"phone": None}, True),
        (AGENT, ENTERED | {"phone": None}, ENTERED | OTHER_QUOTE | {"phone": None}, False),
    ],
)
def test_what_is_a_repeat(lead, person, earlier, submitted, is_repeat):
    assert (find_repeated(person, lead(**submitted), [lead(**earlier)]) is not None) == is_repeat


def test_the_lead_of_the_same_quote_comes_first_and_then_the_newest(lead):
    earlier = [lead(id=number, quote_id=quote_id) for number, quote_id in ((1, 5), (3, 7), (2, 4))]
    assert [find_repeated(CLIENT, lead(quote_id=x), earlier).id for x in (4, 5, 6)] == [2, 1, 3]


@pytest.mark.parametrize("status", [Status.NEW, Status.IN_WORK, Status.WON, Status.LOST])
def test_a_correction_changes_the_contact_and_the_price_of_an_unsold_policy(lead, status):
    contact = {
        "name": "Кити",
        "username": "kitty",
        "phone": "+7903",
        "phone_verified": False,
        "consent": None,
    }
    price = {"request": VALUED, "offer": None, "quote_id": 2}
    kept = {"id": 9, "reported_status": status, "agent_id": 2, "source": "vk"}
    expected = lead(
        **kept, **contact, verified_before="+79161234567", **({} if status is Status.WON else price)
    )
    assert corrected(lead(**kept), lead(**contact, **price)) == expected
