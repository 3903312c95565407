"""The one way to the Bot API: direct, or through the operator's proxy."""

import ssl
from functools import cache

import certifi
from aiohttp import ClientSession, DummyCookieJar, TCPConnector
from aiohttp_socks import ProxyConnector, ProxyType

from bot.app.settings import Settings
from bot.common.addresses import read_proxy


def connect(settings: Settings) -> ClientSession:
    # The Bot API uses no cookies, and a real jar is looked through at every call.
    return ClientSession(connector=_connector(settings), cookie_jar=DummyCookieJar())


def _connector(settings: Settings) -> TCPConnector:
    if not settings.proxy:
        return TCPConnector(ssl=_trust(), ttl_dns_cache=300)
    proxy = read_proxy(settings.proxy.get_secret_value())
    return ProxyConnector(
        proxy.host,
        proxy.port,
        ProxyType[proxy.scheme.rstrip("ah").upper()],
        proxy.username,
        proxy.password,
        # Where Telegram is blocked, its name often is too. Only plain SOCKS4 cannot resolve it for us.
        rdns=proxy.scheme != "socks4",
        ssl=_trust(),
    )


@cache
def _trust() -> ssl.SSLContext:
    # A slim container may have no certificates of its own.
    return ssl.create_default_context(cafile=certifi.where())
