"""Results that are the same for every bot that the tests start, and so are made once in a process."""

import sqlite3
import ssl
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from types import SimpleNamespace
from unittest.mock import patch

from bot.common.data_files import LEADS
from bot.storage import open_store, opening
from bot.storage.files import save_new_database
from bot.storage.schema import migrate
from bot.tariffs.history import State
from pricing.index import TariffIndex

_build_catalog = State.catalog
_catalogs = {}
_ssl = SimpleNamespace(create_default_context=cache(ssl.create_default_context))


@cache
def _migrated():
    db = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
    migrate(db)
    db.execute("VACUUM")
    return db


@contextmanager
def open_store_quickly(folder):
    """As `open_store`, but a new database is a copy of a sound one. An old one is checked and upgraded."""
    with ExitStack() as stack:
        with ExitStack() as shortcuts:
            if not (folder / LEADS).exists():
                shortcuts.enter_context(
                    patch.object(opening, "_create", partial(save_new_database, _migrated()))
                )
                shortcuts.enter_context(patch.object(opening, "check_briefly", lambda db, path: None))
            store = stack.enter_context(open_store(folder))
        yield store


def shared_catalogs():
    """Bots and commands get one catalog for the same tariffs, and with it the words that it has learned."""
    return patch.object(State, "catalog", _catalog)


@contextmanager
def own_catalogs():
    """Undoes the sharing of catalogs and indexes, for a test that looks at how long they live."""
    with patch.object(State, "catalog", _build_catalog), patch("pricing.catalog.TariffIndex", TariffIndex):
        yield


def shared_certificates():
    """aiogram would read them again for every bot."""
    return patch("aiogram.client.session.aiohttp.ssl", _ssl)


@contextmanager
def shared_between_bots():
    with shared_catalogs(), shared_certificates():
        yield


def _catalog(state):
    """An operator's own advice still gets a new catalog each time."""
    if state.own_advice:
        return _build_catalog(state)
    versions = frozenset(tariff.version for tariff in state.tariffs.values())
    if versions not in _catalogs:
        _catalogs[versions] = _build_catalog(state)
    return _catalogs[versions]
