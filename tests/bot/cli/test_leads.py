import errno
import io
import json
import os
import subprocess
import sys
from functools import partial

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

from bot.cli import main
from bot.cli.private_file import private_file
from bot.common.errors import Failure
from bot.storage import open_store
from tests.support.process import environment
from tests.support.records import FLAT, save_quote, store_lead


@pytest.fixture
def export(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("QUOTEBOT_DATA_DIR", str(tmp_path / "data"))
    return lambda *options: CliRunner().invoke(main, ["leads", "export", "--format", "jsonl", *options])


@pytest.fixture
def lead(store, catalog):
    store_lead(store, save_quote(store, catalog), name="Анна\u2028К")


def test_committed_leads_are_exported_while_the_bot_is_writing(export, store, catalog, lead):
    with store.transaction():
        store_lead(store, save_quote(store, catalog), user=1002)
        result = export()
    [exported] = map(json.loads, result.stdout.splitlines())
    assert exported.pop("tariff_version") and exported.pop("tariff_title")
    assert exported == {
        "id": 1,
        "created_at": "2027-03-01T09:00:00+00:00",
        "updated_at": "2027-03-01T09:00:00+00:00",
        "status": "new",
        "channel": "telegram",
        "user_id": 1001,
        "name": "Анна\u2028К",
        "username": "anna",
        "phone": "+79161234567",
        "phone_verified": True,
        **dict.fromkeys(["erased_at", "lost_reason", "agent", "entered_by", "source", "visit"]),
        "adjustments": [],
        "origin": "client",
        **dict.fromkeys(["first_response_at", "first_response_minutes", "sold_at", "premium_sold"]),
        **dict.fromkeys(["commission", "policy", "renewal_status", "renews"]),
        "quote_id": 1,
        "tariff": "household",
        "total": "13252.50",
        "request": FLAT,
        "consent": {
            "version": "v1",
            "given_at": "2027-03-01T08:59:00+00:00",
            "text": "Даю согласие на обработку",
        },
    }


def test_a_file_is_private_even_where_it_replaces_a_public_one(export, lead, tmp_path):
    out = tmp_path / "leads.jsonl"
    out.touch(mode=0o644)
    result = export("--out", "leads.jsonl")
    assert (result.exit_code, result.output, out.stat().st_mode & 0o777) == (0, "", 0o600)
    assert json.loads(out.read_bytes())["phone"] == "+79161234567"


def test_a_failed_export_leaves_the_earlier_file(tmp_path):
    out = tmp_path / "leads.jsonl"
    out.write_text("earlier")
    with pytest.raises(ZeroDivisionError), private_file(out) as file:
        file.write(b"half")
        raise ZeroDivisionError
    assert (list(tmp_path.iterdir()), out.read_text()) == ([out], "earlier")


def test_a_file_that_cannot_be_made_or_filled_is_named_with_the_cause(tmp_path):
    nowhere, out = tmp_path / "gone" / "leads.csv", tmp_path / "leads.csv"
    with pytest.raises(Failure) as not_made, private_file(nowhere):
        pass
    with pytest.raises(Failure) as not_filled, private_file(out):
        raise OSError(errno.ENOSPC, "No space left on device")
    assert str(not_made.value) == f"Cannot write {nowhere}: No such file or directory."
    assert str(not_filled.value) == f"Cannot write {out}: No space left on device."
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("out", ["data/leads.sqlite", "data", "missing/leads.jsonl", "pipe"])
def test_a_wrong_place_for_the_file_is_refused(export, lead, out):
    os.mkfifo("pipe")
    result = export("--out", out)
    assert (result.exit_code, "--out" in result.stderr) == (2, True)


def test_with_no_database_nothing_is_printed_or_created(export, tmp_path):
    result = export()
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (0, "", [])
    assert "No leads yet" in result.stderr


def test_the_try_out_s_leads_are_apart(export, catalog, tmp_path):
    with open_store(tmp_path / "data" / "tryout") as store:
        store_lead(store, save_quote(store, catalog))
    assert (export().stdout, "add --tryout" in export().stderr) == ("", True)
    assert json.loads(export("--tryout").stdout)["id"] == 1


def test_a_closed_pipe_ends_it_quietly(lead, tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "bot", "leads", "export"]
    settings = environment(data_dir=tmp_path / "data")
    done = subprocess.run(command, cwd=tmp_path, env=settings, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


def test_with_no_database_each_file_is_empty_but_valid_and_its_name_gives_the_format(export, tmp_path):
    for name in ("a.XLSX", "a.csv", "a.jsonl"):
        assert CliRunner().invoke(main, ["leads", "export", "--out", name]).exit_code == 0
    [headings] = load_workbook(tmp_path / "a.XLSX").active.values
    [line] = (tmp_path / "a.csv").read_text("utf-8-sig").splitlines()
    assert (headings[:2], line[:13]) == (("№", "Создана"), '"№";"Создана"')
    assert (tmp_path / "a.jsonl").read_bytes() == b""


def test_a_workbook_goes_down_a_pipe_but_not_to_a_terminal(lead, tmp_path):
    command = [sys.executable, "-m", "bot", "leads", "export", "--format", "xlsx"]
    run = partial(subprocess.run, command, cwd=tmp_path, env=environment(data_dir=tmp_path / "data"))
    assert load_workbook(io.BytesIO(run(capture_output=True).stdout)).active["E2"].value == "+79161234567"
    ours, theirs = os.openpty()
    done = run(stdout=theirs, stderr=subprocess.PIPE)
    os.close(ours)
    os.close(theirs)
    assert (done.returncode, b"--out leads.xlsx" in done.stderr) == (2, True)
