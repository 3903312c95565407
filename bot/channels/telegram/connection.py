"""The one way to the Bot API: direct, or through the operator's proxy."""

import ssl
from functools import cache

import certifi
from aiohttp import ClientSession, DummyCookieJar, TCPConnector
from aiohttp_socks import ProxyConnector, ProxyType

from bot.common.addresses import Proxy


def open_http(proxy: Proxy | None) -> ClientSession:
    # The Bot API uses no cookies, and a real jar is looked through at every call.
    return ClientSession(connector=_connector(proxy), cookie_jar=DummyCookieJar())


def _connector(proxy: Proxy | None) -> TCPConnector:
    if not proxy:
        return TCPConnector(ssl=_ssl_context(), ttl_dns_cache=300)
    return ProxyConnector(
        proxy.host,
        proxy.port,
        ProxyType[proxy.scheme.rstrip("ah").upper()],
        proxy.username,
        proxy.password,
        # Where Telegram is blocked, its name often is too. Only plain SOCKS4 cannot resolve it for us.
        rdns=proxy.scheme != "socks4",
        ssl=_ssl_context(),
    )


@cache
def _ssl_context() -> ssl.SSLContext:
    # A slim container may have no certificates of its own.
    return ssl.create_default_context(cafile=certifi.where())
