"""The manual's commands and examples, taken from its pages and run."""

import doctest
import json
import os
import re
import shlex
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from bot.app.settings import Settings
from bot.cli import main
from bot.tryout.standin import StandIn
from tests.support.chat import Chat
from tests.support.harness import Harness
from tests.test_docs import MANUAL, PAGES, ROOT

ADMIN = 9001


def page(name):
    return PAGES[ROOT / "docs" / f"{name}.md"]


def blocks(text, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs `quotebot …` or `echo … | quotebot …` in an empty folder, and gives what it printed."""
    monkeypatch.chdir(tmp_path)
    for name in [x for x in os.environ if x.startswith("QUOTEBOT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("QUOTEBOT_DATA_DIR", str(tmp_path / "data"))

    def run(line):
        words, given = shlex.split(line, comments=True), ""
        if words[0] == "echo":
            given, words = words[1], words[3:]
        result = CliRunner().invoke(main, words[1:], input=given)
        assert result.exit_code == 0, (line, result.output)
        return result.stdout

    return run


def test_every_command_line_names_real_commands_and_flags():
    shown = "\n".join([*blocks(MANUAL, "sh"), *re.findall(r"`((?:\.venv/bin/)?quotebot [^`]*)`", MANUAL)])
    lines = re.findall(r"(?m)(?:^|\| |bin/|bot )quotebot ([^#\n]+)", shown)
    assert len(lines) > 30
    for line in lines:
        command, words = main, line.split()
        # A synopsis ends at its alternatives: `list\|export`.
        while isinstance(command, click.Group) and words and "|" not in words[0]:
            command = command.get_command(click.Context(command), words.pop(0))
            assert command, line
        assert set(re.findall(r"--[a-z-]+", line)) <= {x for y in command.params for x in y.opts}, line


def test_the_examples_of_quote_give_prices(run):
    lines = [line for block in blocks(page("operators/commands"), "sh") for line in block.splitlines()]
    _, from_json, _, by_workbook = (run(line).replace("\u00a0", " ") for line in lines)
    # 5 000 000 × 0.31% × 0.9 × 0.95
    assert "13 252,50 ₽" in from_json
    assert "Ипотека" in by_workbook
    [line] = re.findall(r"`(echo .*?)`", PAGES[ROOT / "README.md"])
    assert json.loads(run(line))["offers"][0]["total"] == "13252.50"


@pytest.mark.parametrize(("name", "language"), [("agency/clients", "text"), ("developers/pricing", "json")])
def test_the_sample_requests_are_priced_with_no_word_skipped(run, name, language):
    Path("sample").write_text(blocks(page(name), language)[0], "utf-8")
    answers = [json.loads(line) for line in run("quotebot quote sample --json").splitlines()]
    assert answers
    assert [x for x in answers if not x["offers"] or "skipped" in x] == []


def test_the_sample_amendments_each_move_the_price(catalog):
    amendments = re.findall(r"`(.+?)`", page("agency/clients").split("правит нынешний:")[1].split("\n\n")[0])
    assert len(amendments) == 3
    for phrase in amendments:
        card = Chat(catalog).reach_result().send(phrase).text
        assert "5 000 000 ₽" in card and "Итого" in card and "Итого: 13 252,50" not in card, phrase


def test_the_python_example():
    [example] = blocks(page("developers/pricing"), "python")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(example, {}, "pricing", None, 0))
    assert result.attempted and not result.failed


@pytest.mark.parametrize("name", ["agency/site", "agency/max", "operators/mail", "operators/integrations"])
def test_the_sample_settings_are_accepted(run, name):
    # `run` has emptied the environment. The page leaves a secret for the reader to make.
    sample = re.sub(r"=(…|\.\.\.)", "=" + "5f" * 32, blocks(page(name), "sh")[0])
    Path(".env").write_text(f"QUOTEBOT_MAX_TOKEN={'t' * 40}\n{sample}", "utf-8")
    names = {x.lower() for x in re.findall(r"QUOTEBOT_(\w+)=", sample)}
    settings = Settings(_env_file=".env")
    assert names and [x for x in names if not getattr(settings, x)] == []


async def test_the_owner_s_first_steps(tmp_path):
    steps = re.findall(r"(?<=\n)\d\. .*", page("agency/start").split("\n## ")[1])
    typed = [re.findall(r"`(.+?)`", step) for step in steps]
    tapped = [re.findall(r"«(.+?)»", step) for step in steps]
    async with StandIn() as api, Harness(api, tmp_path, admins={ADMIN}) as shell:
        client, agent, admin = shell.client(1001), shell.agent(2001, "Ольга"), shell.client(ADMIN)
        await client.send("/start")
        await client.send(*typed[0])
        assert re.search(r"Получится (.+)\.", steps[0])[1] in client.text
        await client.send(*typed[1])
        await client.tap(*tapped[1][:-1])
        await client.share_contact()
        await agent.tap(*tapped[2])
        await agent.send(*typed[2])
        assert [(x["total"], x["status"]) for x in shell.leads()] == [("13252.50", "in_work")]
        await admin.send(*typed[3])
        assert any(tapped[3][0] in x.labels for x in admin.user.messages)
