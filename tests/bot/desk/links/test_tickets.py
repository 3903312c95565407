import hashlib
import random
import re
import string
from decimal import Decimal

from bot.desk.links import tickets
from bot.desk.links.tickets import Ticket, pack, tariff_hash, unpack
from bot.desk.links.words import WORDS
from pricing import vocabulary as v
from pricing.request import parse_request
from tests.support.requests import random_request

SECRET = b"secret"
FLAT = {"place": "flat", "items": [{"object": "flat", "sum_insured": 5_000_000}]}
HOUSE = {
    "place": "house",
    "walls": "wood",
    "house_value": 6_000_000,
    "items": [
        {
            "object": "contents",
            "sum_insured": "1500.5",
            "value": 20_000,
            "first_risk": True,
            "risks": ["fire"],
        }
    ],
    "facts": ["alarm"],
    "claim_free_years": 3,
    "term": {"start": "2027-05-01", "end": "2027-07-31"},
    "deductible": {"kind": "conditional", "percent": "0.5"},
}


def ticket(request, agent_id=7, **more):
    return Ticket(agent_id, parse_request(request), tariff_hash("any"), Decimal("13252.50"), **more)


def test_links_of_the_first_release_still_open():
    """The payloads were made by that release. If this fails, cards in people's chats have broken."""
    agent = {"agent_id": 7_123_456_789, "names_account": True}
    assert unpack("i_944xbSzEvUS6mKz97TQ4woPIAHVbnJlIdZSfuzvN_Vuha5A", SECRET) == ticket(HOUSE, **agent)
    assert unpack("i_SQbWEye5vUS6mKz97TQ4woHAq5y6AA", SECRET) == ticket(
        FLAT | {"term": {"days": 10}}, **agent
    )


def test_words_keep_their_numbers_and_every_id_has_one():
    assert hashlib.sha256(" ".join(WORDS[:108]).encode()).hexdigest()[:16] == "75b1663d1487ab78"
    assert {*v.PLACES, *v.OBJECTS, *v.WALLS, *v.RISKS, *v.RISK_GROUPS, *v.FACTS, *v.DEDUCTIBLE_KINDS} <= {
        *WORDS
    }


def test_a_request_comes_back_whole_or_is_not_packed():
    rng = random.Random(1)
    for _ in range(400):
        request = random_request(rng) | {"tariffs": None, "adjustments": None}
        given = ticket(request, rng.choice([1, 2**33, 2**52]))
        if payload := pack(given, SECRET):
            assert re.fullmatch(r"i_[\w-]{1,62}", payload, re.ASCII)
            assert unpack(payload, SECRET) == given
        else:
            items = given.request.items
            assert 3 * len(items) + len(given.request.facts) + sum(len(x.risks or ()) for x in items) > 5


def test_six_round_sums_fit_and_what_has_no_place_is_refused():
    names = ("structure", "finish", "equipment", "furniture", "appliances", "liability")
    assert pack(ticket(FLAT | {"items": [{"object": x, "sum_insured": 1_500_000} for x in names]}), SECRET)
    assert pack(ticket(FLAT | {"items": FLAT["items"] * 20}), SECRET) is None
    assert pack(ticket(FLAT | {"tariffs": ["any"]}), SECRET) is None


def test_no_changed_cut_or_foreign_payload_is_read():
    payload = pack(ticket(FLAT), SECRET)
    assert unpack(payload, b"another bot's") is None
    for at in range(len(payload)):
        assert unpack(payload[:at], SECRET) is None
        for sign in {*string.ascii_letters, *"019-_= я"} - {payload[at]}:
            assert unpack(payload[:at] + sign + payload[at + 1 :], SECRET) is None


def test_a_later_version_is_not_misread(monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(tickets, "VERSION", 3)
        later.setitem(tickets._AGENT_WIDTHS, 3, 12)
        payload = pack(ticket(FLAT), SECRET)
    assert payload and unpack(payload, SECRET) is None
