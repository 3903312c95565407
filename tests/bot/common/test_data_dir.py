from pathlib import Path

import pytest

from bot.app.settings import load_settings
from bot.common.data_dir import find_data_dir


@pytest.mark.parametrize(
    ("variable", "line", "expected"),
    [
        (None, "", "xdg/quotebot"),
        ("a", "QUOTEBOT_DATA_DIR=b", "a"),
        (' "a" ', "", "a"),
        ("", "export quotebot_data_dir='b c' # here", "b c"),
        (None, "\ufeffQUOTEBOT_DATA_DIR=~/b\r\n", "home/b"),
        (None, "BASE=c\nQUOTEBOT_DATA_DIR=${BASE}/d", "c/d"),
        ('""', "QUOTEBOT_DATA_DIR=b", "xdg/quotebot"),
    ],
)
def test_pricing_and_the_bot_find_the_same_folder(tmp_path, monkeypatch, variable, line, expected):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    if variable is not None:
        monkeypatch.setenv("QUOTEBOT_DATA_DIR", variable)
    Path(".env").write_text(line, encoding="utf-8")
    assert find_data_dir().absolute() == load_settings().data_dir.absolute() == tmp_path / expected
