"""The table of rights, and its SQL twin, against grids written out by hand.

A is an admin, G an agent, C a client and T the team's group. A person's letter stands where they may.
"""

import pytest

from bot.agency.leads import Status
from bot.agency.people import STRANGER, Person, Role, group_reader
from bot.agency.rights import Action, is_staff, may, may_use_quote, scope, visible
from bot.storage.lead_lists import Selection
from tests.support.records import NOW, save_quote, store_lead

ME, COLLEAGUE = 7000, 7001
PEOPLE = {
    "A": Person(ME, Role.ADMIN),
    "G": Person(ME, Role.AGENT),
    "C": Person(ME, Role.CLIENT),
    "T": group_reader("ru"),
}
# `own` was left by the person, `my_` leads are held by them, and `other_` ones by a colleague.
LEADS = {
    "pool": {},
    "own": {"client_id": ME, "agent_id": COLLEAGUE, "reported_status": Status.IN_WORK},
    "my_new": {"agent_id": ME},
    "my_work": {"agent_id": ME, "reported_status": Status.IN_WORK},
    "my_won": {"agent_id": ME, "reported_status": Status.WON},
    "my_erased": {"agent_id": ME, "reported_status": Status.LOST, "erased_at": NOW},
    "other_new": {"agent_id": COLLEAGUE},
    "other_work": {"agent_id": COLLEAGUE, "reported_status": Status.IN_WORK},
    "orphan": {"reported_status": Status.LOST},
    # Before migration 002, a lead could be reopened after its erasure.
    "erased_new": {"erased_at": NOW},
}
GRID = """
                    any   pool  own  my_new  my_work  my_won  my_erased  other_new  other_work  orphan  erased_new
see                 AGT   AGT   A    AG      AG       AG      AG         A          A           A       A
see_details         AG    AG    A    AG      AG       AG      AG         A          A           A       A
list                AG    AG    A    AG      AG       AG      AG         A          A           A       A
export              AG    A     A    AG      AG       AG      AG         A          A           A       A
see_statistics      AG    A     A    AG      AG       AG      AG         A          A           A       A
take                AGT   AGT   -    AG      -        -       -          A          -           -       -
release             AG    -     A    AG      AG       -       -          A          A           -       -
assign              A     A     A    A       A        -       -          A          A           -       -
win                 AG    -     A    -       AG       -       -          -          A           -       -
lose                AG    -     A    -       AG       -       -          -          A           -       -
reopen              AG    -     -    -       -        AG      -          -          -           A       -
note                AG    A     A    AG      AG       AG      -          A          A           A       -
plan_call           AG    -     A    -       AG       -       -          -          A           -       -
choose_call         AGC   -     AGC  -       -        -       -          -          -           -       -
record_policy       AG    -     -    -       -        AG      -          -          -           -       -
send_policy         AG    -     A    -       AG       AG      -          -          A           -       -
quote               AG    -     A    -       AG       -       -          -          A           -       -
answer              AGT   AGT   A    AG      AG       AG      -          A          A           A       -
write               AGC   -     AGC  -       -        -       -          -          -           -       -
repeat              AGC   -     AGC  -       -        -       -          -          -           -       -
reenter             AG    AG    -    AG      AG       AG      -          -          -           -       -
erase               A     A     A    A       A        A       -          A          A           A       -
"""  # noqa: E501
COLUMNS, *_ROWS = (line.split() for line in GRID.strip().splitlines())
ROWS = {row[0]: dict(zip(COLUMNS, row[1:], strict=True)) for row in _ROWS}
ON_NO_LEAD = {
    "use_agent_tools": "AG",
    "manage_team": "A",
    "set_discount_limit": "A",
    "edit_answers": "A",
    "set_commission": "A",
    "edit_tariffs": "A",
    "load_policies": "A",
    "edit_agency": "A",
    "manage_crm": "A",
}


def who(is_allowed):
    return "".join(letter for letter, person in PEOPLE.items() if is_allowed(person)) or "-"


@pytest.mark.parametrize("action", Action)
def test_each_role_may_do_what_the_grid_says(lead, action):
    leads = {"any": None, **{name: lead(**fields) for name, fields in LEADS.items()}}
    found = {name: who(lambda person, x=x: may(person, action, x)) for name, x in leads.items()}
    assert found == (ROWS.get(action) or dict.fromkeys(leads, ON_NO_LEAD[action]))


def test_to_be_visible_is_to_be_seen_and_staff_are_agents_and_admins(lead):
    found = {name: who(lambda person, x=x: visible(person, lead(**x))) for name, x in LEADS.items()}
    assert {"any": "AGT", **found} == ROWS["see"]
    assert who(is_staff) == "AG"


@pytest.mark.parametrize("action", [Action.SEE, Action.LIST, Action.EXPORT])
def test_lists_and_exports_find_the_same_leads(store, catalog, action):
    quote_id = save_quote(store, catalog)
    ids = {name: store_lead(store, quote_id, **fields).id for name, fields in LEADS.items()}
    for letter, person in PEOPLE.items():
        expected = [ids[name] for name in LEADS if letter in ROWS[action][name]]
        assert store.lead_lists.ids(Selection(scope(person, action)))[::-1] == expected
        assert [record.id for record in store.records.all(scope(person, action))] == expected


def test_a_quote_is_for_its_owner_alone():
    assert [may_use_quote(PEOPLE["A"], x) for x in (ME, ME - 1, COLLEAGUE, None)] == [True, *[False] * 3]
    # A quote that has outlived its owner belongs to 0.
    assert not any(may_use_quote(STRANGER, x) for x in (None, 0, 1, 2))
