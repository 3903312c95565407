"""Migration 006: less disk and quicker queries. Each module makes one change."""

from collections.abc import Callable

from sqlite_utils import Database

from bot.storage.migration_006 import packed_json, search

STEPS: list[Callable[[Database], None]] = [packed_json.apply, search.apply]
