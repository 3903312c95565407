"""What has been done to the tariffs, and what follows from it at a given moment."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from itertools import accumulate
from typing import Any, Literal, NamedTuple

from pricing.tariff import Tariff


class Author(NamedTuple):
    """A system user's name, or a Telegram user's id."""

    via: Literal["shell", "telegram"]
    name: str


class Choice(NamedTuple):
    """With no `version` of the operator's, a tariff follows the package, even while it is switched off."""

    version: str | None
    enabled: bool


@dataclass(frozen=True, slots=True)
class Version:
    """Holds only the tariffs that it changed, so a scheduled one does not undo later work on others."""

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
    """`versions` are in the order of their making."""

    versions: tuple[Version, ...] = ()

    def _standing(self) -> list[Version]:
        """In the order in which they take effect. A clock that was set back does not change it."""
        made = accumulate((x.made_at for x in self.versions), max)
        starts = {x.number: x.starts_at or moment for x, moment in zip(self.versions, made, strict=True)}
        return sorted((x for x in self.versions if not x.withdrawn_at), key=lambda x: starts[x.number])

    def started(self, now: datetime) -> list[Version]:
        return [x for x in self._standing() if x.starts_at is None or x.starts_at <= now]

    def scheduled(self, now: datetime) -> list[Version]:
        return [x for x in self._standing() if x.starts_at and x.starts_at > now]

    def deciding(self, now: datetime) -> dict[str, Version]:
        """For each tariff that the operator has touched, the version that has the last word."""
        return {tariff_id: x for x in self.started(now) for tariff_id in x.choices}

    def to_withdraw(self, now: datetime) -> Version | None:
        """What a rollback undoes: the version in force, unless one was scheduled after it."""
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
    # Versions that were exported from here while they were the package's, and never the operator's.
    once_packaged: frozenset[str] = frozenset()

    @property
    def stamp(self) -> str:
        """Differs after any import, rollback, upgrade or start of a scheduled version."""
        steps = [(x.number, bool(x.withdrawn_at)) for x in self.history.versions]
        tariffs = sorted(x.version for x in self.tariffs.values())
        return hashlib.sha256(f"{steps}{tariffs}".encode()).hexdigest()[:12]

    def is_own(self, tariff_id: str) -> bool:
        version = self.history.deciding(self.now).get(tariff_id)
        return version is not None and version.choices[tariff_id].version is not None


def switched(tariff: Tariff, enabled: bool) -> Tariff:
    if tariff.enabled == enabled:
        return tariff
    # `model_copy` would carry the cached version over.
    fields: dict[str, Any] = {name: getattr(tariff, name) for name in Tariff.model_fields}
    fields["enabled"] = enabled
    return Tariff.model_construct(**fields)
