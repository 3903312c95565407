"""Migration 005: the site and MAX. Each module adds the tables of one feature."""

from collections.abc import Callable

from sqlite_utils import Database

from bot.storage.migration_005 import cursors, origins, visitors

STEPS: list[Callable[[Database], None]] = [cursors.apply, origins.apply, visitors.apply]
