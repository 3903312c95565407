"""Reads and changes the versions in one data folder."""

from collections.abc import Mapping
from datetime import UTC, date, datetime, time
from functools import cache
from pathlib import Path

from bot.common.errors import Failure
from bot.tariffs.history import Author, History, State, Version, switched
from bot.tariffs.proposal import Proposal
from bot.tariffs.storage import TariffFile, reading, writing
from pricing.catalog import Catalog
from pricing.tables import packaged_path, read_all
from pricing.tariff import Tariff

WAIT_SECONDS = 10.0


class Outdated(Failure):
    """The tariffs are no longer as they were shown."""


class PastDate(Failure):
    pass


@cache
def packaged() -> Mapping[str, Tariff]:
    return {tariff.id: tariff for tariff in read_all(packaged_path())}


def start_of(day: date | None, now: datetime) -> datetime | None:
    """`now` is in the operator's time zone. None means at once, as today does."""
    if day and day < now.date():
        raise PastDate
    return datetime.combine(day, time(), now.tzinfo) if day and day > now.date() else None


class Library:
    """`wait` is how long to wait for another process. Any method may raise Unusable."""

    def __init__(self, folder: Path, wait: float = WAIT_SECONDS) -> None:
        self._folder = folder
        self._wait = wait

    def state(self, now: datetime) -> State:
        with reading(self._folder, self._wait) as file:
            return _state(file, now)

    def for_export(self, now: datetime) -> list[Tariff]:
        """Notes which are the package's: after an upgrade, nothing else tells them from edited ones."""
        state = self.state(now)
        followed = [x for x in state.tariffs.values() if not state.is_own(x.id)]
        if any(x.version not in state.once_packaged for x in followed):
            with writing(self._folder, self._wait) as file:
                file.note_packaged(followed)
        return list(state.tariffs.values())

    def adopt(self, proposal: Proposal, key: str, author: Author, now: datetime, day: date | None) -> Version:
        """The same `key` gives the same version again, and so does a change that is already scheduled."""
        starts_at = start_of(day, now)
        with writing(self._folder, self._wait) as file:
            state = _state(file, now)
            history = state.history
            if made := history.by_key(key):
                return made
            if state.stamp != proposal.stamp:
                raise Outdated
            choices = {edit.tariff.id: edit.choice for edit in proposal.edits}
            if starts_at and (same := _scheduled_already(history, choices, starts_at)):
                return same
            version = Version(len(history.versions) + 1, key, now, author, starts_at, choices)
            file.add(version, [edit.tariff for edit in proposal.edits if edit.is_own])
        return version

    def roll_back(self, shown: State, author: Author) -> Version | None:
        """Withdraws the version that a rollback of the `shown` state would. None where there is none."""
        version = shown.history.to_withdraw(shown.now)
        if version:
            with writing(self._folder, self._wait) as file:
                if _state(file, shown.now).stamp != shown.stamp:
                    raise Outdated
                file.withdraw(version.number, shown.now, author)
        return version


def _scheduled_already(
    history: History, choices: Mapping[str, object], starts_at: datetime
) -> Version | None:
    deciding = history.deciding(starts_at)
    if all(name in deciding and deciding[name].choices[name] == choice for name, choice in choices.items()):
        return max((deciding[name] for name in choices), key=lambda x: x.number)
    return None


def _state(file: TariffFile | None, now: datetime) -> State:
    shipped = packaged()
    if file is None:
        return State(now, History(), shipped, shipped)
    history, tariffs = file.history(), dict(shipped)
    for tariff_id, version in history.deciding(now).items():
        choice = version.choices[tariff_id]
        if choice.version:
            tariffs[tariff_id] = file.tariff(tariff_id, choice.version)
        elif tariff_id in shipped:
            tariffs[tariff_id] = switched(shipped[tariff_id], choice.enabled)
    return State(now, history, tariffs, shipped, file.once_packaged())


def catalog_in_force(folder: Path) -> Catalog:
    return Catalog(Library(folder).state(datetime.now(UTC)).tariffs.values())
