import re
from pathlib import Path

import pytest

from bot.app.settings import Settings, load_settings
from bot.app.wiring import config_of, web_options
from bot.common.errors import Refusal

TOKEN = "123456:AAH-secret_secret_secret"


@pytest.fixture(autouse=True)
def env_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / ".env"


def test_the_example_names_every_setting_and_leaves_the_defaults(env_file):
    example = (Path(__file__).parents[3] / ".env.example").read_text(encoding="utf-8")
    assert set(re.findall(r"(?m)^QUOTEBOT_(\w+)=", example)) == {
        name.upper() for name in Settings.model_fields
    }
    env_file.write_text(example, encoding="utf-8")
    settings = load_settings()
    assert (settings.token, settings.admins, settings.send_rate) == (None, frozenset(), 30)
    assert (settings.api_url, settings.timezone.key) == ("https://api.telegram.org", "Europe/Moscow")


def test_a_file_as_notepad_saves_it(env_file):
    lines = [
        f'QUOTEBOT_TOKEN = " {TOKEN} " ',
        "QUOTEBOT_OPERATOR_NAME='ООО \"Щит\"'",
        "QUOTEBOT_ADMINS=1, 22,",
        'QUOTEBOT_SEND_RATE=" "',
        "QUOTEBOT_API_URL=http://127.0.0.1:8081/",
        "OTHER=1",
    ]
    env_file.write_bytes("\r\n".join(lines).encode("utf-8-sig"))
    settings = load_settings()
    assert settings.token.get_secret_value() == TOKEN
    assert (settings.operator_name, settings.admins, settings.send_rate) == ('ООО "Щит"', {1, 22}, 30)
    assert settings.api_url == "http://127.0.0.1:8081"
    assert TOKEN not in repr(settings)


def test_the_environment_overrides_the_file_and_may_keep_its_quotes(env_file, monkeypatch):
    env_file.write_text("QUOTEBOT_QUOTE_DAYS=3\nQUOTEBOT_ADMINS=5")
    monkeypatch.setenv("QUOTEBOT_QUOTE_DAYS", ' "7" ')
    monkeypatch.setenv("QUOTEBOT_DATA_DIR", "~/leads")
    settings = load_settings()
    assert (settings.quote_days, settings.admins, settings.data_dir) == (7, {5}, Path.home() / "leads")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("TOKEN", f"bot{TOKEN}"),
        ("TOKEN", f"{TOKEN} x"),
        ("ADMINS", TOKEN),
        ("ADMINS", "@anna"),
        ("ADMINS", "web:5"),
        ("ADMINS", "max:"),
        ("MAX_TOKEN", "Bearer secret"),
        ("WEB_URL", "http://quote.example.ru"),
        ("WEB_ORIGINS", "*"),
        ("WEB_ORIGINS", "https://*.tilda.ws"),
        ("WEB_PROXIES", "nginx"),
        ("API_URL", f"127.0.0.1/bot{TOKEN}"),
        ("API_URL", "http://127.0.0.1:port"),
        ("SEND_RATE", "-1"),
        ("SEND_RATE", "nan"),
        ("POLICY_URL", "example.ru/privacy"),
        ("POLICY_URL", "http://intranet/privacy"),
        ("TIMEZONE", "Moscow"),
        ("TIMEZONE", "Europe"),
        ("QUOTE_DAYS", "0"),
        ("TRYOUT_PORT", "70000"),
    ],
)
def test_a_bad_setting_is_named_and_its_value_is_not(monkeypatch, name, value):
    monkeypatch.setenv(f"QUOTEBOT_{name}", value)
    with pytest.raises(Refusal, match=f"^QUOTEBOT_{name} must be [^\n]+$") as refusal:
        load_settings()
    assert "secret" not in str(refusal.value)


@pytest.mark.parametrize("encoding", ["cp1251", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_file_is_read_as_windows_saves_it(env_file, encoding):
    env_file.write_bytes("QUOTEBOT_OPERATOR_NAME=ООО «Щит»\r\nQUOTEBOT_QUOTE_DAYS=3\r\n".encode(encoding))
    settings = load_settings()
    assert (settings.operator_name, settings.quote_days) == ("ООО «Щит»", 3)


def test_a_file_in_another_encoding_is_refused(env_file):
    env_file.write_bytes("QUOTEBOT_OPERATOR_NAME=ШАР".encode("cp866"))
    with pytest.raises(Refusal, match="UTF-8"):
        load_settings()


def test_the_site_and_max_as_people_write_them(env_file):
    lines = [
        "QUOTEBOT_ADMINS=5, MAX: 123; telegram:7",
        "QUOTEBOT_WEB_LISTEN=8380",
        "QUOTEBOT_WEB_URL=Quote.Example.ru/chat/",
        "QUOTEBOT_WEB_ORIGINS=example.ru, https://Example.ru:443/flat?a=1 пример.рф http://localhost:3000/",
        "QUOTEBOT_WEB_PROXIES=localhost, 172.17.0.1/16",
    ]
    env_file.write_text("\n".join(lines), encoding="utf-8")
    settings = load_settings()
    assert config_of(settings).admins == {("telegram", "5"), ("max", "123"), ("telegram", "7")}
    web = web_options(settings)
    assert web.url == "https://quote.example.ru/chat"
    assert web.origins == ("https://example.ru", "https://xn--e1afmkfd.xn--p1ai", "http://localhost:3000")
    assert [str(x) for x in web.proxies] == ["127.0.0.1/32", "172.17.0.0/16"]
