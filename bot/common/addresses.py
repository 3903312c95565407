"""Network addresses as the operator writes them. Each reader raises ValueError for what it cannot take."""

import re
from dataclasses import dataclass, field
from ipaddress import ip_address
from urllib.parse import unquote, urlsplit

LOOPBACK = "127.0.0.1"


@dataclass(frozen=True, slots=True)
class Listen:
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


@dataclass(frozen=True, slots=True)
class Proxy:
    scheme: str
    host: str
    port: int
    username: str = field(repr=False)
    password: str = field(repr=False)


@dataclass(frozen=True, slots=True, repr=False)
class WebhookOptions:
    """Where a messenger posts the bot's updates, the secret that it sends, and where the bot listens."""

    url: str
    secret: str
    listen: Listen


def read_listen(text: str) -> Listen:
    """A port alone is on loopback. `:8080` is refused: some programs read it as every interface."""
    found = re.fullmatch(r"(?:(localhost|[0-9.]+|\[[0-9a-f:]+\]):)?([0-9]{1,5})", text.lower())
    if not found or not 0 < int(found[2]) < 2**16:
        raise ValueError("not an address to listen on")
    host = (found[1] or LOOPBACK).replace("localhost", LOOPBACK)
    return Listen(str(ip_address(host.strip("[]"))), int(found[2]))


def read_proxy(url: str) -> Proxy:
    parts = urlsplit(url)
    username, password = unquote(parts.username or ""), unquote(parts.password or "")
    if (
        parts.scheme not in ("http", "socks4", "socks4a", "socks5", "socks5h")
        or not (parts.hostname and parts.port)
        or parts.path.strip("/")
        or re.search(r"[\s?#]", url)
        or not all(x.isascii() and len(x) < 256 for x in (username, password))
        or ":" in username
    ):
        raise ValueError("not a proxy's address")
    parts.hostname.encode("idna")
    return Proxy(parts.scheme, parts.hostname, parts.port, username, password)


def web_host(url: str) -> str:
    parts = urlsplit(url)
    if (
        parts.scheme not in ("http", "https")
        or not parts.hostname
        or parts.port == 0
        or re.search(r"\s", url)
    ):
        raise ValueError("not a web address")
    return parts.hostname


def read_site(text: str) -> str:
    """Return a site's origin as a browser writes it. People give the host alone, or any page's address."""
    url = text if "://" in text else f"https://{text}"
    host, parts = web_host(url).encode("idna").decode(), urlsplit(url)
    if "@" in parts.netloc or not re.fullmatch(r"[a-z0-9-]+(\.[a-z0-9-]+)*", host):
        raise ValueError("not a site's address")
    is_usual_port = parts.port in (None, 443 if parts.scheme == "https" else 80)
    return f"{parts.scheme}://{host}" + ("" if is_usual_port else f":{parts.port}")


def is_on_this_machine(url: str) -> bool:
    host = web_host(url)
    try:
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False
