"""The operator's settings, from the environment or a `.env` file in the current folder."""

import re
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

from pydantic import (
    Field,
    PositiveInt,
    SecretStr,
    StringConstraints,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from bot.channels.max.options import API_URL as MAX_API_URL
from bot.channels.telegram.options import SHARED_IDS
from bot.common.addresses import (
    LOOPBACK,
    Listen,
    is_on_this_machine,
    read_listen,
    read_proxy,
    read_site,
    web_host,
)
from bot.common.data_dir import ENV_FILE, PREFIX, default_data_dir, env_file_encoding, unquoted
from bot.common.errors import Refusal
from bot.common.mail_addresses import read_mail_server, read_mailbox

_MaxAccount = Annotated[str, StringConstraints(pattern=r"^max:[1-9][0-9]{0,18}$")]


class Settings(BaseSettings):
    """A field's description finishes the sentence "NAME must be …"."""

    model_config = SettingsConfigDict(
        env_prefix=PREFIX,
        env_file=ENV_FILE,
        env_file_encoding="utf-8-sig",
        env_ignore_empty=True,
        extra="ignore",
        hide_input_in_errors=True,
    )

    is_tryout: ClassVar[bool] = False

    token: SecretStr | None = Field(
        default=None, description="the token from BotFather: digits, a colon, then letters and digits"
    )
    api_url: str = Field(
        default="https://api.telegram.org", description="a base address such as https://api.telegram.org"
    )
    data_dir: Path = Field(default_factory=default_data_dir, description="a folder's path")
    admins: Annotated[frozenset[PositiveInt | _MaxAccount], NoDecode] = Field(
        default=frozenset(),
        description="user ids, separated by commas: a number for Telegram, max:123 for MAX."
        " Send /id as yourself to learn yours:"
        f" {', '.join(map(str, sorted(SHARED_IDS)))} are shared by anonymous senders, and are not accepted",
    )
    send_rate: float = Field(
        default=30, ge=0, allow_inf_nan=False, description="a number of messages a second, or 0 for no limit"
    )
    operator_name: str = Field(default="", max_length=300, description="a name of at most 300 characters")
    policy_url: str = Field(
        default="", max_length=500, description="a web address such as https://example.ru/privacy"
    )
    form_url: str = Field(
        default="", max_length=500, description="a web address such as https://example.ru/form?lead={lead}"
    )
    remind_minutes: int = Field(
        default=30, ge=1, le=10_080, description="a whole number of minutes up to 10080"
    )
    client_reminders: bool = Field(default=False, description="on or off")
    keep_days: int = Field(default=365, ge=1, le=3650, description="a whole number of days from 1 to 3650")
    timezone: ZoneInfo = Field(
        default=ZoneInfo("Europe/Moscow"), description="a time zone's name such as Europe/Moscow"
    )
    quote_days: int = Field(default=14, ge=1, le=365, description="a whole number of days from 1 to 365")
    tryout_port: int = Field(default=8377, ge=0, le=65535, description="a port number from 0 to 65535")
    # Many CRMs put a key in the address itself.
    crm_url: SecretStr | None = Field(
        default=None, description="an https:// address, or an http:// one on localhost, 127.0.0.1 or [::1]"
    )
    crm_secret: SecretStr | None = Field(
        default=None,
        min_length=16,
        description=f"at least 16 random characters; {PREFIX}CRM_URL needs it",
    )
    bitrix_url: SecretStr | None = Field(
        default=None,
        description="an incoming webhook's address such as https://shchit.bitrix24.ru/rest/1/code/",
    )
    amocrm_url: SecretStr | None = Field(
        default=None, description="the account's address such as https://shchit.amocrm.ru"
    )
    amocrm_token: SecretStr | None = Field(
        default=None,
        description=f"a long-lived token on one line, and be set together with {PREFIX}AMOCRM_URL",
    )
    smtp_url: SecretStr | None = Field(
        default=None,
        description="a mail server's address such as smtps://bot@example.ru:password@smtp.example.ru,"
        " or smtp:// for STARTTLS; write a % in the password as %25",
    )
    mail_to: Annotated[tuple[str, ...], NoDecode] = Field(
        default=(),
        description=f"e-mail addresses, separated by commas, and be set together with {PREFIX}SMTP_URL",
    )
    webhook_url: SecretStr | None = Field(
        default=None, description="an https:// address, or an http:// one on localhost, 127.0.0.1 or [::1]"
    )
    webhook_secret: SecretStr | None = Field(
        default=None,
        description=f"16 to 256 random Latin letters, digits, _ or -; {PREFIX}WEBHOOK_URL needs it",
    )
    webhook_listen: Annotated[Listen, NoDecode] = Field(
        default=Listen(LOOPBACK, 8378), description="a port, or an IP address and port such as 127.0.0.1:8378"
    )
    max_token: SecretStr | None = Field(
        default=None, description="the bot's token from business.max.ru, on one line"
    )
    max_api_url: str = Field(default=MAX_API_URL, description=f"a base address such as {MAX_API_URL}")
    max_webhook_url: SecretStr | None = Field(
        default=None,
        description="an https:// address with no port, or an http:// one on localhost, 127.0.0.1 or [::1]",
    )
    max_webhook_secret: SecretStr | None = Field(
        default=None,
        description=f"16 to 256 random Latin letters, digits, _ or -; {PREFIX}MAX_WEBHOOK_URL needs it",
    )
    max_webhook_listen: Annotated[Listen, NoDecode] = Field(
        default=Listen(LOOPBACK, 8381), description="a port, or an IP address and port such as 127.0.0.1:8381"
    )
    max_notices: bool = Field(default=False, description="on or off")
    web_listen: Annotated[Listen | None, NoDecode] = Field(
        default=None, description="a port, an IP address and port such as 127.0.0.1:8380, or off"
    )
    web_url: str = Field(
        default="",
        max_length=200,
        description="a base address such as https://quote.example.ru, or an http:// one on localhost",
    )
    web_origins: Annotated[tuple[str, ...], NoDecode] = Field(
        default=(),
        description="sites' addresses such as https://example.ru, separated by commas, with no *",
    )
    web_proxies: Annotated[tuple[IPv4Network | IPv6Network, ...], NoDecode] = Field(
        default=(),
        description="IP addresses or networks such as 127.0.0.1 or 172.16.0.0/12, separated by commas",
    )
    proxy: SecretStr | None = Field(
        default=None,
        description="an http://, socks4:// or socks5:// address with a port, such as"
        " socks5://user:password@host:1080; the user and password in ASCII, with / ? # percent-encoded",
    )
    metrics_listen: Annotated[Listen | None, NoDecode] = Field(
        default=Listen(LOOPBACK, 8379),
        description="a port, an IP address and port such as 127.0.0.1:8379, or off",
    )
    log_format: Literal["json", "text"] | None = Field(default=None, description="json or text")
    voice_model: str | None = Field(
        default="small", description="a Whisper model's name such as small, a folder's path, or off"
    )

    @property
    def secrets(self) -> list[str]:
        """What no log may hold."""
        found = [value.get_secret_value() for _, value in self if isinstance(value, SecretStr)]
        password = self.smtp_url and read_mail_server(self.smtp_url.get_secret_value()).password
        return [*found, password] if password else found

    @property
    def has_channel(self) -> bool:
        return bool(self.token or self.max_token or self.web_listen)

    @property
    def tryout_dir(self) -> Path:
        return self.data_dir / "tryout"

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, given: dict[str, Any]) -> dict[str, Any]:
        tidied = {name: unquoted(x) if isinstance(x, str) else x for name, x in given.items()}
        return {name: value for name, value in tidied.items() if value != ""}

    @field_validator("token")
    @classmethod
    def _token_form(cls, token: SecretStr | None) -> SecretStr | None:
        if token and not re.fullmatch(r"[0-9]{1,18}:[A-Za-z0-9_-]+", token.get_secret_value()):
            raise ValueError("not a token")
        return token

    @field_validator("max_token")
    @classmethod
    def _fits_a_header(cls, token: SecretStr | None) -> SecretStr | None:
        if token and not re.fullmatch(r"[!-~]+", token.get_secret_value()):
            raise ValueError("not a token")
        return token

    @field_validator("web_url")
    @classmethod
    def _site_address(cls, text: str) -> str:
        if not text:
            return ""
        url = cls._base_address(text if "://" in text else f"https://{text}")
        cls._safe_address(SecretStr(url))
        return read_site(url) + urlsplit(url).path

    @field_validator("web_origins", mode="before")
    @classmethod
    def _sites(cls, sites: Any) -> Any:
        return tuple(dict.fromkeys(map(read_site, _listed(sites))))

    @field_validator("web_proxies", mode="before")
    @classmethod
    def _networks(cls, networks: Any) -> Any:
        return tuple(ip_network(LOOPBACK if x == "localhost" else x, strict=False) for x in _listed(networks))

    @field_validator("max_webhook_url")
    @classmethod
    def _no_port(cls, url: SecretStr | None) -> SecretStr | None:
        if url and not is_on_this_machine(text := url.get_secret_value()) and urlsplit(text).port:
            raise ValueError("MAX would refuse it")
        return url

    @field_validator("api_url", "max_api_url")
    @classmethod
    def _base_address(cls, url: str) -> str:
        web_host(url)
        if "?" in url or "#" in url:
            raise ValueError("not a base address")
        return url.rstrip("/")

    @field_validator("policy_url", "form_url")
    @classmethod
    def _public_address(cls, url: str) -> str:
        # Telegram refuses a whole message for a link that it dislikes, and these are on the way to a lead.
        if url and "." not in web_host(url).strip("."):
            raise ValueError("not a public address")
        return url

    @field_validator("bitrix_url")
    @classmethod
    def _bitrix_base(cls, url: SecretStr | None) -> SecretStr | None:
        # Bitrix24 also shows the address with a method after the code.
        found = url and re.fullmatch(r"([^?#]+/rest/[0-9]+/[A-Za-z0-9]+)(/.*)?", url.get_secret_value())
        if url and not found:
            raise ValueError("not a webhook's address")
        return SecretStr(f"{found[1]}/") if found else None

    @field_validator("amocrm_url")
    @classmethod
    def _amocrm_origin(cls, url: SecretStr | None) -> SecretStr | None:
        # People copy the address of whichever page is open, or the host alone.
        if not url:
            return None
        given = url.get_secret_value()
        parts = urlsplit(given if "://" in given else f"https://{given}")
        if "@" in parts.netloc or not re.search(r"[.:]", parts.netloc):
            raise ValueError("not an account's address")
        return SecretStr(f"{parts.scheme}://{parts.netloc}")

    @field_validator("amocrm_token")
    @classmethod
    def _amocrm_token_form(cls, token: SecretStr | None, info: ValidationInfo) -> SecretStr | None:
        # An address that was refused is not in the data.
        if "amocrm_url" in info.data and bool(info.data["amocrm_url"]) != bool(token):
            raise ValueError("one without the other")
        if token and not re.fullmatch(r"[A-Za-z0-9._=-]+", token.get_secret_value()):
            raise ValueError("not a token")
        return token

    @field_validator("crm_url", "bitrix_url", "amocrm_url", "webhook_url", "max_webhook_url")
    @classmethod
    def _safe_address(cls, url: SecretStr | None) -> SecretStr | None:
        if url:
            text = url.get_secret_value()
            if not is_on_this_machine(text) and urlsplit(text).scheme == "http":
                raise ValueError("personal data would travel unencrypted")
        return url

    @field_validator("crm_secret", "webhook_secret", "max_webhook_secret")
    @classmethod
    def _given_with_address(cls, secret: SecretStr | None, info: ValidationInfo) -> SecretStr | None:
        if info.data.get(str(info.field_name).replace("secret", "url")) and not secret:
            raise ValueError("missing")
        return secret

    @field_validator("webhook_secret", "max_webhook_secret")
    @classmethod
    def _secret_form(cls, secret: SecretStr | None) -> SecretStr | None:
        if secret and not re.fullmatch(r"[A-Za-z0-9_-]{16,256}", secret.get_secret_value()):
            raise ValueError("too short, or the messenger would refuse it")
        return secret

    @field_validator("smtp_url")
    @classmethod
    def _mail_server_form(cls, url: SecretStr | None) -> SecretStr | None:
        if url:
            read_mail_server(url.get_secret_value())
        return url

    @field_validator("mail_to", mode="before")
    @classmethod
    def _mailboxes(cls, given: Any, info: ValidationInfo) -> Any:
        mailboxes = tuple(dict.fromkeys(map(read_mailbox, _listed(given))))
        if "smtp_url" in info.data and bool(info.data["smtp_url"]) != bool(mailboxes):
            raise ValueError("one without the other")
        return mailboxes

    @field_validator("proxy")
    @classmethod
    def _proxy_form(cls, url: SecretStr | None) -> SecretStr | None:
        if url:
            read_proxy(url.get_secret_value())
        return url

    @field_validator("webhook_listen", "max_webhook_listen", "web_listen", "metrics_listen", mode="before")
    @classmethod
    def _listen(cls, address: Any) -> Any:
        if not isinstance(address, str):
            return address
        return None if address.lower() == "off" else read_listen(address)

    @field_validator("log_format", mode="before")
    @classmethod
    def _any_case(cls, word: Any) -> Any:
        return word.lower() if isinstance(word, str) else word

    @field_validator("data_dir")
    @classmethod
    def _home(cls, folder: Path) -> Path:
        try:
            return folder.expanduser()
        except RuntimeError:
            raise ValueError("no such home folder") from None

    @field_validator("voice_model")
    @classmethod
    def _model_or_off(cls, name: str | None) -> str | None:
        if name is None or name.lower() == "off":
            return None
        return str(cls._home(Path(name))) if name.startswith("~") else name

    @field_validator("admins", mode="before")
    @classmethod
    def _accounts(cls, ids: Any) -> Any:
        if not isinstance(ids, str):
            return ids
        return [x.removeprefix("telegram:") for x in _listed(re.sub(r"\s*:\s*", ":", ids.lower()))]

    @field_validator("admins")
    @classmethod
    def _real_people(cls, ids: frozenset[int | str]) -> frozenset[int | str]:
        if ids & SHARED_IDS:
            raise ValueError("an id that strangers share")
        return ids

    @field_validator("timezone", mode="before")
    @classmethod
    def _zone(cls, name: Any) -> Any:
        try:
            return ZoneInfo(name) if isinstance(name, str) else name
        except (KeyError, OSError):
            raise ValueError("no such zone") from None


def _listed(given: Any) -> Any:
    return re.findall(r"[^,;\s]+", given) if isinstance(given, str) else given


def load_settings() -> Settings:
    """A refusal never repeats a value: the token may have been pasted on any line."""
    try:
        return Settings(_env_file_encoding=env_file_encoding())
    except UnicodeError:
        raise Refusal("The .env file is not in UTF-8, UTF-16 or Windows-1251. Save it as UTF-8.") from None
    except OSError as error:
        raise Refusal(f"The .env file cannot be read: {error.strerror}.") from None
    except ValidationError as error:
        names = dict.fromkeys(str(fault["loc"][0]) for fault in error.errors())
        faults = (f"{PREFIX}{x.upper()} must be {Settings.model_fields[x].description}" for x in names)
        raise Refusal("\n".join(faults)) from None
