"""The history of tariff imports and rollbacks, and which tariffs it puts in force at a given moment."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from itertools import accumulate
from typing import Any, Literal, NamedTuple

from pricing.advice import Advice, packaged_advice
from pricing.catalog import Catalog
from pricing.tariff import Tariff

# Stands for the advice among the ids of tariffs, none of which can be spelt so.
ADVICE = "*advice"


class Author(NamedTuple):
    """Who made or withdrew a version: a system user's name, or the bot's own id of an admin.

    Before migration 002 of the leads, an admin was named by their Telegram id. The bot's start replaces it.
    """

    via: Literal["shell", "staff", "telegram"]
    name: str


class Choice(NamedTuple):
    """Which edition of a tariff to use, and whether it is on. A `version` of None means the packaged one."""

    version: str | None
    enabled: bool


@dataclass(frozen=True, slots=True)
class Version:
    """One import of a workbook.

    `choices` holds only the tariffs that it changed, so a scheduled version does not undo later work on
    others. A change of the advice is there too, under ADVICE.
    """

    number: int
    key: str
    made_at: datetime
    author: Author
    # None for one that took effect when it was made.
    starts_at: datetime | None
    choices: Mapping[str, Choice]
    withdrawn_at: datetime | None = None
    withdrawn_by: Author | None = None


@dataclass(frozen=True, slots=True)
class History:
    """Every version, withdrawn ones included, oldest first."""

    versions: tuple[Version, ...] = ()

    def _not_withdrawn(self) -> list[Version]:
        """Return the versions in the order in which they take effect, even if the clock was set back."""
        made = accumulate((x.made_at for x in self.versions), max)
        starts = {x.number: x.starts_at or moment for x, moment in zip(self.versions, made, strict=True)}
        return sorted((x for x in self.versions if not x.withdrawn_at), key=lambda x: starts[x.number])

    def started(self, now: datetime) -> list[Version]:
        """Return the versions that have taken effect and are not withdrawn, in order of effect."""
        return [x for x in self._not_withdrawn() if x.starts_at is None or x.starts_at <= now]

    def scheduled(self, now: datetime) -> list[Version]:
        """Return the versions that are still to take effect, soonest first."""
        return [x for x in self._not_withdrawn() if x.starts_at and x.starts_at > now]

    def deciding(self, now: datetime) -> dict[str, Version]:
        """Return, by tariff id, the latest started version that changed that tariff."""
        return {tariff_id: x for x in self.started(now) for tariff_id in x.choices}

    def to_withdraw(self, now: datetime) -> Version | None:
        """Return the version that a rollback undoes: the one in force, or a scheduled one made after it."""
        candidates = [*self.started(now)[-1:], *self.scheduled(now)]
        return max(candidates, key=lambda x: x.number, default=None)

    def by_key(self, key: str) -> Version | None:
        return next((x for x in self.versions if x.key == key), None)


@dataclass(frozen=True, slots=True)
class State:
    """The tariffs in force at `now`, switched-off ones included."""

    now: datetime
    history: History
    tariffs: Mapping[str, Tariff]
    packaged: Mapping[str, Tariff]
    # Digests of packaged tariffs that were once exported from here, and never imported as the operator's.
    once_packaged: frozenset[str] = frozenset()
    # For each scheduled version, soonest first: the tariffs that it and those before it will replace.
    scheduled: tuple[Mapping[str, Tariff], ...] = ()
    own_advice: Advice | None = None

    @property
    def advice(self) -> Advice:
        return self.own_advice or packaged_advice()

    def catalog(self) -> Catalog:
        return Catalog(self.tariffs.values(), self.own_advice)

    @property
    def stamp(self) -> str:
        """A digest that changes with any import, rollback, upgrade or start of a scheduled version."""
        steps = [(x.number, bool(x.withdrawn_at)) for x in self.history.versions]
        tariffs = sorted(x.version for x in self.tariffs.values())
        tariffs += [self.own_advice.version] if self.own_advice else []
        return hashlib.sha256(f"{steps}{tariffs}".encode()).hexdigest()[:12]

    def is_own(self, tariff_id: str) -> bool:
        """Tell whether the edition in force was imported by the operator, rather than packaged."""
        version = self.history.deciding(self.now).get(tariff_id)
        return version is not None and version.choices[tariff_id].version is not None


def switched(tariff: Tariff, enabled: bool) -> Tariff:
    """Return the tariff switched on or off."""
    if tariff.enabled == enabled:
        return tariff
    # `model_copy` would carry the cached version over.
    fields: dict[str, Any] = {name: getattr(tariff, name) for name in Tariff.model_fields}
    fields["enabled"] = enabled
    return Tariff.model_construct(**fields)
