"""What `quotebot doctor` and `quotebot voice` tell an operator about voice notes."""

import pytest
from click.testing import CliRunner

from bot.cli import main


@pytest.fixture
def run(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("bot.runtime.recogniser.WORKER", "tests.support.fake_speech")

    def run(*arguments, installed=True, model="", **options):
        monkeypatch.setattr("bot.speech.notes.find_spec", lambda _: installed or None)
        return CliRunner().invoke(main, arguments, env={"QUOTEBOT_VOICE_MODEL": model}, **options)

    return run


@pytest.mark.parametrize(
    ("installed", "model", "mark", "words"),
    [
        (False, "", "ok", "not installed"),
        (False, "medium", "FAULT", "make voice"),
        (True, "OFF", "ok", "switched off"),
        (True, "", "ok", "the speech model loads"),
        (True, "absent", "FAULT", "quotebot voice"),
    ],
)
def test_the_doctor_checks_the_extra_and_the_model(run, installed, model, mark, words):
    line = run("doctor", installed=installed, model=model).output.splitlines()[-1]
    assert line.startswith(mark) and words in line


def test_the_command_prints_what_is_heard_or_why_nothing_is(run):
    assert run("voice", "-", input="дом 5 млн").output == "дом 5 млн\n"
    refused = run("voice", "-", input="fault|too_long")
    assert refused.exit_code == 2 and "longer than 60 s" in refused.output
    missing = run("voice", installed=False)
    assert missing.exit_code == 1 and "make voice" in missing.output
