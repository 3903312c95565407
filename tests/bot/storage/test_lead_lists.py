import pytest

from bot.agency.erasure import erased
from bot.agency.leads import Status
from bot.agency.rights import Relation, Scope
from bot.storage.lead_lists import Search, Selection
from tests.support.records import NOW, save_quote, store_lead

ME, COLLEAGUE = 7000, 7001
EVERYTHING = Scope(ME, (Relation.ANY,))
LEADS = [
    {"name": "Пётр Ильин", "phone": "+79031112233"},
    {"client_id": ME, "name": "Ильин [2]", "username": "Petya"},
    {"agent_id": ME, "reported_status": Status.IN_WORK, "name": "Straße ^_^"},
    {"agent_id": ME, "reported_status": Status.WON},
    {"agent_id": COLLEAGUE, "reported_status": Status.IN_WORK},
    {"agent_id": ME, "erased_at": NOW},
    {"reported_status": Status.WON, "erased_at": NOW},
]


@pytest.fixture
def lists(store, catalog):
    with store.transaction():
        quote_id = save_quote(store, catalog)
        for fields in LEADS:
            store_lead(store, quote_id, **fields)
    return store.lead_lists


def test_each_relation_finds_its_leads(lists):
    expected = {
        "any": [7, 6, 5, 4, 3, 2, 1],
        "own": [2],
        "holder": [6, 4, 3],
        "held": [6, 5, 4, 3],
        "pool": [2, 1],
    }
    assert {x: lists.ids(Selection(Scope(ME, (x,)))) for x in Relation} == expected
    assert {x: lists.ids(Selection(EVERYTHING, x)) for x in Relation} == expected


def test_no_filter_reaches_beyond_the_scope(lists):
    mine = Scope(ME, (Relation.HOLDER,))
    assert lists.ids(Selection(mine, Relation.POOL)) == []
    assert lists.first_and_total(Selection(mine, search=Search(5, ["903"], ["Ильин"])), 1) == ([], 0)
    assert [lists.count(Selection(x)) for x in (mine, Scope(ME, ()))] == [3, 0]


def test_an_erased_lead_counts_by_its_outcome_and_is_never_open(lists):
    assert lists.ids(Selection(EVERYTHING, statuses=[Status.WON])) == [7, 4]
    assert lists.ids(Selection(EVERYTHING, statuses=[Status.NEW, Status.LOST])) == [2, 1]
    assert lists.open_of(ME) == [3]


def test_what_a_search_finds(lists):
    for search, expected in [
        (Search(4), [4]),
        (Search(4, ["1112", "0000"]), [4, 1]),
        (Search(words=["иЛЬИН"]), [2, 1]),
        (Search(words=["петр", "ильин"]), [1]),
        (Search(words=["PETYA"]), [2]),
        (Search(words=["[2]"]), [2]),
        (Search(words=["?"]), []),
        (Search(words=["^"]), [3]),
        (Search(words=["straß"]), [3]),
        (Search(words=["ßtra"]), []),
    ]:
        selection = Selection(EVERYTHING, search=search)
        assert lists.first_and_total(selection, 9) == (expected, len(expected)), search.words
        assert lists.first_and_total(selection, 1) == (expected[:1], len(expected)), search.words


def test_every_letter_is_found_in_either_case(store, catalog):
    letters = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяazéәїա"
    with store.transaction():
        quote_id = save_quote(store, catalog)
        for name in (letters, letters.upper()):
            store_lead(store, quote_id, name=name)
    for word in (letters, letters.upper(), "ДЁЕЖ"):
        assert store.lead_lists.ids(Selection(EVERYTHING, search=Search(words=[word]))) == [2, 1]


def test_an_erased_name_leaves_no_trace_in_the_search_index(lists, store):
    assert "петр ильин".encode() in store.db.serialize()
    with store.transaction():
        store.leads.save(erased(store.leads[1], NOW))
    assert "петр".encode() not in store.db.serialize()


def test_what_was_searched_for_stays_out_of_logs():
    assert "search" not in repr(Selection(EVERYTHING, search=Search(words=["Анна"]))).lower()
