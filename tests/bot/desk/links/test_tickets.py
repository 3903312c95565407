import hashlib
import random
import re
import string
from dataclasses import replace
from decimal import Decimal

import pytest

from bot.desk.links import tickets
from bot.desk.links.tickets import Ticket, pack, tariff_hash, unpack
from bot.desk.links.words import WORDS
from pricing import vocabulary as v
from pricing.fields import parse
from pricing.glossary import Glossary
from pricing.request import Request, parse_request
from pricing.words import Words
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


def test_links_of_the_second_layout_still_open():
    assert unpack("i_JvuTE0kE0AefvaaHGFB5AA6rc5MpDrKT92d5v6t0LXI", SECRET) == ticket(HOUSE)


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
        later.setattr(tickets, "VERSION", 4)
        later.setitem(tickets._AGENT_WIDTHS, 4, 12)
        payload = pack(ticket(FLAT), SECRET)
    assert payload and unpack(payload, SECRET) is None


OWN = {
    "objects": [
        {"id": "shed", "ru": "Сарай", "kind_of": "outbuilding"},
        {"id": "garage", "ru": "Гараж", "kind_of": "outbuilding"},
    ],
    "risks": [{"id": "spill", "ru": "Разлив"}],
    # The id of a standard place, which has a number.
    "facts": [{"id": "business", "ru": "Бизнес на дому"}],
    "questions": [
        {"id": "dog", "ru": "Собака", "kind": "yes_no"},
        {"id": "frost", "ru": "Мороз", "kind": "number", "low": -60},
    ],
}
GARAGE = {
    "place": "house",
    "items": [{"object": "garage", "sum_insured": 150_000, "risks": ["main", "spill"]}],
    "facts": ["business"],
    "answers": {"dog": "no"},
}


def glossary(**changes):
    return Glossary([Words.model_validate(OWN | changes)])


def own_ticket(request):
    return replace(ticket(FLAT), request=parse(Request, request, glossary()))


@pytest.mark.parametrize(
    "given",
    [
        GARAGE,
        FLAT | {"answers": {"dog": "yes", "frost": "-12.5", "region": "Москва", "built_year": 1913}},
        FLAT | {"answers": {"bank": "vtb", "loan_balance": "3456789.12", "loan_signed": "1999-12-31"}},
    ],
)
def test_own_words_and_answers_come_back(given):
    payload = pack(own_ticket(given), SECRET, glossary())
    assert len(payload) <= 64
    reworded = glossary(objects=[OWN["objects"][1] | {"ru": "Бокс"}], questions=OWN["questions"][::-1])
    assert unpack(payload, SECRET, reworded) == own_ticket(given)


@pytest.mark.parametrize(
    "changes",
    [
        {"objects": OWN["objects"][:1]},
        {"objects": [OWN["objects"][1] | {"kind_of": "facility"}]},
        {"risks": [{"id": "flood", "ru": "Разлив"}]},
        {"facts": []},
        {"questions": [OWN["questions"][0] | {"kind": "number"}]},
    ],
)
def test_a_word_that_is_retired_or_means_something_else_gives_no_request(changes):
    given = own_ticket(GARAGE)
    payload = pack(given, SECRET, glossary())
    assert unpack(payload, SECRET, glossary(**changes)) == replace(given, request=None)
