import io
import json
import re
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from decimal import ROUND_HALF_UP, Decimal

import pytest
from click.testing import CliRunner

from bot.cli import main
from bot.cli.batch.lines import read_lines
from tests.support.cases import cases
from tests.support.process import environment

CASES = cases("quotes")
FLAT = {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}], "facts": ["alarm"]}
LINE = json.dumps(FLAT)
COMMAND = [sys.executable, "-m", "bot", "quote"]


def quote(data, *arguments, charset="utf-8"):
    return CliRunner(charset=charset).invoke(main, ["quote", *arguments], input=data)


def answers(data):
    result = quote(data, "--json")
    assert result.stderr == ""
    return result.exit_code, [json.loads(line) for line in result.stdout.splitlines()]


def outcomes(data):
    """For each line, the best total or the refusal's code."""
    return [x["error"]["code"] if "error" in x else x["offers"][0]["total"] for x in answers(data)[1]]


def flat(**changes):
    return json.dumps({**FLAT, **changes})


@pytest.fixture(scope="module")
def every_case():
    return "\n".join(json.dumps(case["request"]) for case in CASES)


def test_every_case_is_answered_in_order(every_case):
    status, found = answers(every_case)
    assert status == 2
    for case, answer in zip(CASES, found, strict=True):
        expected = case["expect"]
        if "error" in expected:
            assert answer["error"]["code"] == expected["error"]["code"], case["name"]
            continue
        for key in ("offers", "declined"):
            pairs = zip(answer[key], expected[key], strict=True)
            assert [{name: got[name] for name in wanted} for got, wanted in pairs] == expected[key]


def test_every_premium_follows_from_the_figures_beside_it(every_case):
    for offer in (offer for answer in answers(every_case)[1] for offer in answer.get("offers", [])):
        assert sum(Decimal(line["premium"]) for line in offer["lines"]) == Decimal(offer["total"])
        assert len(offer["notes"]) == len(offer["note_ids"])
        for line in offer["lines"]:
            for premium, value in (("premium", "value"), ("premium_min", "value_min")):
                exact = Decimal(line["sum_insured"]) * Decimal(line["rate"]) / 100
                for factor in line["factors"]:
                    exact *= Decimal(factor.get(value, factor["value"]))
                assert str(exact.quantize(Decimal("0.01"), ROUND_HALF_UP)) == line[premium]


def test_the_figures_for_people_add_up(every_case):
    def amounts(pattern, text):
        found = re.findall(pattern + r"([+-]?\d+,\d\d)₽$", text, re.MULTILINE)
        return [Decimal(amount.replace(",", ".")) for amount in found]

    text = quote(every_case).stdout.replace("\u00a0", "").replace("−", "-")
    priced = [case["expect"]["offers"] for case in CASES if "offers" in case["expect"]]
    for answer, expected in zip(text.split("=== Строка")[1:], priced, strict=True):
        offers = re.split(r"(?m)^\d+\. ", answer)[1:]
        totals = [total for offer in offers for total in amounts("Итого: ", offer)]
        # A pair of policies may follow the single offers.
        assert totals[: len(expected)] == [Decimal(offer["total"]) for offer in expected]
        assert [sum(amounts(r"×.*(?:=|: )", offer)) for offer in offers] == totals


def test_a_line_shows_its_working():
    status, [answer] = answers(LINE)
    [line] = answer["offers"][0]["lines"]
    assert (status, line["sum_insured"], line["rate"], line["premium"]) == (
        0,
        "5000000.00",
        "0.31",
        "13252.50",
    )
    assert sorted(factor["value"] for factor in line["factors"]) == ["0.9", "0.95"]
    assert all(part["title"] and part["source"] for part in (line, *line["factors"]))
    assert ("fire" in line["risks"], line["free_risks"]) == (True, ["foreign_objects", "basic_cover"])


def test_a_pro_rata_factor_has_its_exact_fraction():
    [offer] = answers(flat(term={"months": 13}))[1][0]["offers"]
    [factor] = offer["lines"][0]["factors"]
    assert (factor["fraction"], factor["value"][:8], offer["total"]) == ("13/12", "1.083333", "228041.67")


def test_a_decline_says_what_it_asks():
    request = flat(place="house", items=[{"object": "house", "sum_insured": 3000000}], tariffs=["household"])
    declined = [{"tariff": "household", "reason": "needs_answer", "asks": "walls"}]
    assert answers(request) == (0, [{"offers": [], "declined": declined}])
    assert "Ни один тариф не подошёл" in quote(request).stdout


@pytest.mark.parametrize(
    ("line", "code", "field", "words"),
    [
        ('{"place": ', "invalid_request", "", "JSON"),
        ("осаго", "not_understood", "", "«осаго»"),
        (flat(facts=["alarms"]), "invalid_request", "facts.0", "«alarms»"),
        (flat(colour="red"), "invalid_request", "colour", "Такого поля нет"),
        (
            flat(items=[{"object": "flat", "sum_insured": 600, "value": 500}]),
            "sum_above_value",
            "items.0.sum_insured",
            "600 ₽",
        ),
        (
            flat(adjustments={"household": {"expert_down": "0.1"}}),
            "adjustment_out_of_range",
            "adjustments.household.expert_down",
            "от 0,2 до 0,99",
        ),
        pytest.param(LINE + " " * 300_000 + "x", "invalid_request", "", "Строка длиннее", id="too long"),
    ],
)
def test_a_refused_line_does_not_stop_the_rest(line, code, field, words):
    status, [first, refused, last] = answers(f"{LINE}\n{line}\n{LINE}\n")
    assert (status, refused["error"]["code"], refused["error"]["field"]) == (2, code, field)
    assert words in refused["error"]["message"]
    assert first["offers"][0]["total"] == last["offers"][0]["total"] == "13252.50"


def test_people_are_told_the_line_and_the_field():
    result = quote(f"\r\n{flat(facts=['alarms'])}\r\n{LINE}")
    assert (result.exit_code, result.stdout.splitlines()[0]) == (2, "=== Строка 3 ===")
    assert result.stderr.startswith("Строка 2, поле facts.0: ")


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_control_characters_do_not_reach_the_terminal(options):
    odd = "\x1b[2J\x07\x9b\u202e"
    lines = [f"a{odd}", flat(place=odd + "\ud800\n"), flat(**{odd: 1}), flat(**{"\ud800": 1})]
    result = quote("\n".join(lines), *options)
    assert (result.exit_code, len(result.output.splitlines())) == (2, 4)
    assert result.output.replace("\n", "").isprintable()


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
def test_a_file_reads_the_same_however_it_was_saved(encoding, ending):
    text = ending.join(["", f"  {LINE} \t", " ", "", LINE])
    assert outcomes(text.encode(encoding)) == ["13252.50"] * 2


def test_pasted_spaces_and_the_marks_of_joined_files_are_ignored():
    pasted = LINE.replace(" ", "\u00a0")
    assert outcomes(f"\ufeff{pasted}\n\u00a0\n\ufeff{LINE}\n\x1a") == ["13252.50"] * 2


def test_a_phrase_in_windows_1251_is_read_even_among_lines_in_utf_8():
    phrase = "Квартира — 5\u00a0млн, сигнализация\r\n"
    assert outcomes(phrase.encode("cp1251") + phrase.encode() + phrase.encode("cp1251")) == ["13252.50"] * 3


@pytest.mark.parametrize("line", ["квартира 5 млн".encode("cp866"), "квартира 5 млн".encode()[:-1]])
def test_another_code_page_or_a_damaged_line_is_named_and_not_guessed(line):
    status, [refused, priced] = answers(line + f"\n{LINE}".encode())
    assert (status, "UTF-8" in refused["error"]["message"], "offers" in priced) == (2, True, True)


@pytest.mark.parametrize("indent", [None, 0, 2, "\t"])
def test_json_may_be_indented_and_an_array(indent):
    plain = FLAT | {"facts": []}
    parts = [FLAT, [plain, FLAT | {"place": '"}]'}, "квартира 5 млн", FLAT], [], plain]
    text = "\r\n".join(json.dumps(part, indent=indent) for part in parts)
    expected = ["13252.50", "13950.00", "invalid_request", "13950.00", "13252.50", "13950.00"]
    assert outcomes(text.encode("utf-16")) == expected


@pytest.mark.parametrize(
    "broken", ["{", "[", '{"place": "flat",', '{"items": [', "{\n  place: 1,\n  x: 2\n}"]
)
def test_json_that_breaks_off_is_one_refusal(broken):
    assert outcomes(f"{broken}\nквартира 5 млн\n{broken}") == [
        "invalid_request",
        "13950.00",
        "invalid_request",
    ]
    if broken != "[":
        assert outcomes(f"{broken}\n{LINE}") == ["invalid_request", "13252.50"]


def test_an_entry_of_an_array_is_named_by_its_first_line():
    assert quote(f'[\n  {LINE},\n  {{\n    "place": 1\n  }}\n]').stderr.startswith("Строка 3")


@pytest.mark.parametrize(("name", "words"), [("missing", "missing"), (".", "FILE"), ("a.xlsx", "Excel")])
def test_what_is_not_a_text_file_is_refused(tmp_path, monkeypatch, name, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04\n\x00")
    result = quote("", name)
    assert (result.exit_code, result.stdout, words in result.stderr) == (2, "", True)


def test_a_named_file_is_read_and_an_empty_one_is_no_fault(tmp_path):
    (tmp_path / "a.jsonl").write_text(LINE)
    assert '"total": "13252.50"' in quote("", str(tmp_path / "a.jsonl"), "--json").stdout
    empty = quote("\n", "--json")
    assert (empty.exit_code, empty.stdout, "Считать нечего" in empty.stderr) == (0, "", True)


@pytest.mark.parametrize(
    ("charset", "written", "rouble"),
    [("cp1251", "cp1251", "руб."), ("cp866", "cp866", "руб."), ("ascii", "utf-8", "₽")],
)
def test_output_suits_its_encoding(every_case, charset, written, rouble):
    text = quote(every_case, charset=charset).stdout_bytes.decode(written)
    assert f"Итого: 13\u00a0252,50\u00a0{rouble}" in text
    assert "?" not in text
    assert quote(LINE, "--json", charset=charset).stdout_bytes.isascii()


def test_a_huge_line_is_not_kept_in_memory():
    source = io.BytesIO(b"x" * 20_000_000 + b"\nnext")
    tracemalloc.start()
    try:
        assert list(read_lines(source)) == [(1, None), (2, "next")]
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()


def test_a_program_can_talk_to_it_line_by_line():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    buffered = {**environment(), "PYTHONUNBUFFERED": ""}
    with (
        ThreadPoolExecutor(1) as pool,
        subprocess.Popen([*COMMAND, "--json"], env=buffered, **pipes) as process,
    ):
        for line, key in (("?", "error"), (LINE, "offers")):
            process.stdin.write(f"{line}\n".encode())
            try:
                assert key in json.loads(pool.submit(process.stdout.readline).result(60))
            except TimeoutError:
                process.kill()
                raise
    assert process.returncode == 2


def test_pricing_a_line_imports_no_messenger():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:]]
    done = subprocess.run(command, env=environment(), input=LINE.encode(), capture_output=True, check=True)
    names = (b"pydantic", b"aiogram", b"openpyxl", b"pymorphy3", b"rapidfuzz")
    assert [name for name in names if name in done.stderr] == [b"pydantic"]


def test_the_answer_to_a_phrase_tells_what_was_skipped_or_corrected():
    [answer] = answers("квортира у озера 5 млн")[1]
    assert answer["skipped"] == ["у озера"]
    assert answer["corrected"] == [{"typed": "квортира", "read": "квартира"}]


@pytest.mark.parametrize("case", cases("phrases"), ids=range(len(cases("phrases"))))
def test_a_phrase_is_priced_as_the_request_it_was_read_as(case):
    status, [answer] = answers(case["text"])
    if case["expect"] == "not_understood":
        assert (status, answer["error"]["code"]) == (2, "not_understood")
    else:
        assert (status, answer.pop("request")) == (0, case["expect"])
        assert [answer] == answers(json.dumps(case["expect"]))[1]


@pytest.mark.parametrize(
    ("phrase", "words"),
    [
        ("квартира 5 млн с бассейном", "«бассейном»"),
        ("квартира 5 млн и отделка", "Не хватает страховой суммы: Отделка"),
        ("го 500к", "Не указано, где"),
        ("здравствуйте", "Не вижу, что нужно застраховать"),
    ],
)
def test_a_refused_phrase_names_the_words_or_what_is_missing(phrase, words):
    assert words in answers(phrase)[1][0]["error"]["message"]


def test_people_see_how_a_phrase_was_read_in_their_language():
    read_back = quote("кв 5млн сигналка").stdout.partition("\n1. ")[0].replace("\u00a0", " ")
    assert "5 000 000 ₽" in read_back
    assert "сигнализация" in read_back.lower()
    result = quote("кв 5млн сигналка\nflat 5m pool", "--lang", "en")
    assert "13,252.50" in result.stdout
    assert result.stderr == "Line 2: I do not understand “pool” here.\n"
