"""Migration 006: less disk and quicker queries. Each module makes one change."""

from collections.abc import Callable

from sqlite_utils import Database

STEPS: list[Callable[[Database], None]] = []
