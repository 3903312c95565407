"""Migration 004: what follows a lead. Each module adds the tables of one feature."""

from collections.abc import Callable

from sqlite_utils import Database

from bot.storage.migration_004 import crm, policies, policy_loads, relays, talks, timers, today

STEPS: list[Callable[[Database], None]] = [
    talks.apply,
    timers.apply,
    policies.apply,
    policy_loads.apply,
    crm.apply,
    relays.apply,
    today.apply,
]
