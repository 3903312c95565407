"""`POST /api/v1/quotes`, over HTTP on loopback."""

import asyncio
import json
import re
import shlex
from datetime import timedelta
from pathlib import Path

import pytest
from click.testing import CliRunner

from bot.api import routes, time_share
from bot.api.models import ErrorAnswer, QuoteAnswer
from bot.api.time_share import NoTurn, TimeShare
from bot.cli import main
from tests.support.cases import cases
from tests.support.products import request, with_examples

PATH = "/api/v1/quotes"
FLAT = request("flat", "flat 5000000")


async def ask(client, body, query=""):
    """Return the status and the answer, which must hold no key that the description lacks."""
    answer = await client.post(PATH + query, data=body if isinstance(body, bytes) else json.dumps(body))
    model = QuoteAnswer if answer.ok else ErrorAnswer
    model.model_validate_json(await answer.read(), strict=True, extra="forbid")
    assert answer.headers["Access-Control-Allow-Origin"] == "*"
    return answer.status, await answer.json()


async def test_every_case_gets_what_the_command_prints(serve_api):
    bodies = [x["request"] for x in cases("quotes") if not x["request"].get("adjustments")]
    bodies += [{"place\u202e": 1}, {**FLAT, "facts": ["alarn", "x"]}]
    printed = CliRunner().invoke(main, ["quote", "--json"], "\n".join(map(json.dumps, bodies)))
    client, statuses = await serve_api(), set()
    for body, line in zip(bodies, printed.stdout.splitlines(), strict=True):
        expected = json.loads(line)
        statuses.add(status := 422 if "error" in expected else 200)
        assert await ask(client, body) == (status, expected)
    assert statuses == {200, 422}


@pytest.mark.parametrize(
    ("body", "price", "commission"),
    [
        (request("flat", "finish 120000", "liability 30000", tariffs=["flat_boxes"]), "2200.00", "770"),
        (
            request("flat", "finish 250000", "liability 5000000", tariffs=["flat_boxes", "liability"]),
            "halves",
            "1172",
        ),
    ],
)
async def test_no_commission_is_shown(serve_api, body, price, commission):
    _, answer = await ask(await serve_api(with_examples()), body)
    text = json.dumps(answer, ensure_ascii=False)
    assert price in text
    assert not re.search(rf'"{commission}\b|commission|омисси', text)


@pytest.mark.parametrize("factors", [{"household": {"alarm": "0.95"}}, {"extended": {"x": "99"}}, {"x": {}}])
async def test_adjustments_are_refused_with_no_word_of_their_range(serve_api, factors):
    status, answer = await ask(await serve_api(), FLAT | {"adjustments": factors})
    assert (status, answer["error"]["field"]) == (422, "adjustments")
    assert "только агент" in answer["error"]["message"]


async def test_what_is_no_request_is_refused(serve_api):
    client = await serve_api()
    bodies = [b"", b"null", b"[]", b"[" * 15_000, "квартира 5 млн".encode(), "{«»}".encode("cp1251")]
    for body in (*bodies, b'{"\\ud800": NaN}', b'{"place": 1e999999999999999999999}'):
        status, answer = await ask(client, body)
        assert (status, answer["error"]["code"]) == (422, "invalid_request")
    assert (await ask(client, FLAT, "?lang=de"))[1]["error"]["field"] == "lang"
    assert (await ask(client, json.dumps(FLAT).encode("utf-8-sig")))[0] == 200


async def test_prices_and_the_description_follow_the_catalog_in_force(serve_api):
    client, box = await serve_api(), request("flat", "finish 120000", tariffs=["flat_boxes"])
    for status in (422, 200):
        assert (await ask(client, box))[0] == status
        description = await (await client.get("/api/v1/openapi.json")).text()
        assert ("flat_boxes" in description) == (status == 200)
        assert "commission" not in description and "adjustments" not in description
        client.state.catalog = with_examples()


async def test_another_site_may_call_it(serve_api):
    headers = {"Origin": "https://agency.example", "Access-Control-Request-Method": "POST"}
    answer = await (await serve_api()).options(PATH, headers=headers)
    assert (answer.status, answer.headers["Access-Control-Allow-Origin"]) == (204, "*")
    assert "POST" in answer.headers["Access-Control-Allow-Methods"]
    assert "Access-Control-Allow-Credentials" not in answer.headers


async def test_size_and_rate_are_limited(serve_api, monkeypatch):
    monkeypatch.setattr(routes, "REQUESTS_A_MINUTE", 2)
    client = await serve_api(has_limits=True)
    body = json.dumps(FLAT).encode()
    assert (await ask(client, body.ljust(16_384)))[0] == 200
    status, answer = await ask(client, body.ljust(16_385))
    assert (status, answer["error"]["message"]) == (413, "Запрос больше 16 КБ.")
    refused = await client.post(PATH, data=body)
    assert (refused.status, refused.headers["Retry-After"]) == (429, "60")
    client.state.clock.now += timedelta(minutes=1)
    assert (await ask(client, body))[0] == 200


async def test_after_a_costly_request_the_next_is_told_to_wait(serve_api, monkeypatch):
    monkeypatch.setattr(routes, "WAIT_SECONDS", 0.01)
    monkeypatch.setattr(time_share, "thread_time", iter([0, 60]).__next__)
    client = await serve_api(has_limits=True)
    assert (await ask(client, FLAT))[0] == 200
    status, answer = await ask(client, FLAT)
    assert (status, answer["error"]["code"]) == (503, "busy")


async def test_a_full_queue_refuses_at_once_and_failed_work_frees_its_turn():
    share = TimeShare(1, max_waiting=2, wait_seconds=60)
    works = (lambda: 1 / 0, lambda: "second", lambda: "third", lambda: "fourth")
    failed, *done, refused = await asyncio.gather(*map(share.run, works), return_exceptions=True)
    assert (type(failed), done, type(refused)) == (ZeroDivisionError, ["second", "third"], NoTurn)


def is_part(part, whole):
    if isinstance(part, dict):
        return all(is_part(value, whole[key]) for key, value in part.items())
    if isinstance(part, list):
        return len(part) == len(whole) and all(map(is_part, part, whole))
    return part == whole


async def test_the_manuals_examples_are_true(serve_api):
    page = (Path(__file__).parents[3] / "docs/operators/api.md").read_text("utf-8")
    examples = re.findall(r"(?s)```sh\n(curl .*?)```.*?```json\n(.*?)```", page)
    assert len(examples) == 2
    client = await serve_api()
    for command, shown in examples:
        _, url, _, body = shlex.split(command.replace("\\\n", ""))
        _, answer = await ask(client, body.encode(), url.partition(PATH)[2])
        assert is_part(json.loads(shown), answer)


async def test_the_description_has_the_keys_of_retail_products(serve_api):
    house = request(
        "house", "house 100000 main spill", "shed 10000", walls="stone", answers={"built_year": 2010}
    )
    bodies = (
        house,
        {**house, "answers": {}},
        request("flat", "finish 250001"),
        request("flat", "finish 120000"),
    )
    client = await serve_api(with_examples())
    text = json.dumps([await ask(client, body) for body in bodies])
    assert [
        key for key in ("sums", "values", "step", "amount", "asks", "message") if f'"{key}":' not in text
    ] == []
