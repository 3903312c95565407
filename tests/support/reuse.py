"""Results that are the same for every bot that the tests start, and so are made once in a process."""

import sqlite3
import ssl
from contextlib import ExitStack, contextmanager
from functools import cache
from types import SimpleNamespace
from unittest.mock import patch

from bot.storage import open_store
from bot.storage.schema import migrate
from bot.tariffs.history import State

_build_catalog = State.catalog
_packaged_catalogs = {}
_ssl = SimpleNamespace(create_default_context=cache(ssl.create_default_context))


@cache
def _migrated():
    db = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
    migrate(db)
    return db


@contextmanager
def open_store_quickly(folder):
    """As `open_store`, but a new database is a copy of a migrated one. An old one is upgraded as usual."""
    with ExitStack() as stack:
        with patch("bot.storage.opening.migrate", lambda empty: _migrated().backup(empty)):
            store = stack.enter_context(open_store(folder))
        yield store


@contextmanager
def shared_between_bots():
    """Bots started in the block share the packaged catalog, and the certificates that aiogram reads."""
    with patch.object(State, "catalog", _catalog), patch("aiogram.client.session.aiohttp.ssl", _ssl):
        yield


def _catalog(state):
    """An operator's own tariffs or advice are still indexed each time."""
    if state.own_advice or state.tariffs != state.packaged:
        return _build_catalog(state)
    versions = frozenset(tariff.version for tariff in state.tariffs.values())
    if versions not in _packaged_catalogs:
        _packaged_catalogs[versions] = _build_catalog(state)
    return _packaged_catalogs[versions]
