import json

from click.testing import CliRunner

from bot.cli import main
from tests.support.cases import cases
from tests.support.client import plain

CASES = cases("amendments")
LINES = "\n".join(json.dumps(case["change"]) for case in CASES)


def test_each_line_gets_its_premium_and_a_refused_one_does_not_stop_the_rest():
    late = {**CASES[0]["change"], "increase": {"item": 0, "amount": 1, "from": "2030-01-01"}}
    done = CliRunner().invoke(main, ["amend", "--json"], input=f"{json.dumps(late)}\nквартира\n{LINES}")
    outside, not_json, *answers = map(json.loads, done.stdout.splitlines())
    assert done.exit_code == 2
    assert "с 01.01.2027 по 31.12.2027" in outside["error"]["message"]
    assert not_json["error"]["code"] == "invalid_request"
    assert [answer["premium"] for answer in answers] == [case["expect"]["premium"] for case in CASES]
    assert answers[0]["working"]["share"] == "184/365"


def test_people_see_the_working():
    text = plain(CliRunner().invoke(main, ["amend"], input=LINES).stdout)
    assert "300 000 ₽ × 4,21 % × 0,7 × 91/181 × 1,5 = 6 667,38 ₽" in text
    assert "95 300 ₽ × 30/365 = 7 832,88 ₽" in text
