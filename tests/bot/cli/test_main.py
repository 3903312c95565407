import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

from bot.cli import main
from tests.support.process import environment


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_version_and_help():
    assert re.fullmatch(r"quotebot, version \d+\.\d+\.\d+\n", CliRunner().invoke(main, ["--version"]).stdout)
    assert re.findall(r"(?m)^  ([a-z]+) ", CliRunner().invoke(main, ["--help"]).stdout) == [
        "amend",
        "backup",
        "doctor",
        "leads",
        "policies",
        "quote",
        "restore",
        "run",
        "tariffs",
        "voice",
    ]


def test_refused_input_and_settings_end_with_2():
    assert CliRunner().invoke(main, ["dance"]).exit_code == 2
    result = CliRunner().invoke(main, ["run"], env={"QUOTEBOT_SEND_RATE": "fast"})
    assert result.exit_code == 2
    assert result.stderr.startswith("Error: QUOTEBOT_SEND_RATE must be a number")


def test_a_bug_ends_with_1_and_without_its_own_words(monkeypatch):
    def launch(settings, main):
        raise ExceptionGroup("tasks", [KeyError("+79161234567")])

    monkeypatch.setattr("bot.app.launch.launch", launch)
    result = CliRunner().invoke(main, ["run"])
    assert result.exit_code == 1
    assert re.fullmatch(r"Error: Unexpected KeyError in \S+, line \d+\. Please report it\.\n", result.stderr)


@pytest.mark.parametrize(
    ("command", "unwanted"),
    [
        ("quote", {"aiogram", "aiohttp", "pydantic_settings", "openpyxl", "bot.storage"}),
        ("leads export", {"aiogram", "aiohttp"}),
        ("tariffs list", {"aiogram", "aiohttp"}),
    ],
)
def test_a_command_imports_only_what_it_needs(tmp_path, command, unwanted):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "bot", *command.split()],
        env=environment(data_dir=tmp_path),
        input="",
        capture_output=True,
        text=True,
        check=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert not imported & unwanted
