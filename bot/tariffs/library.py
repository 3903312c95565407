"""Reads and changes the versions in one data folder."""

import logging
from collections.abc import Callable, Mapping
from datetime import UTC, date, datetime, time
from functools import cache
from itertools import accumulate
from pathlib import Path

from bot.common.data_files import TARIFFS
from bot.common.errors import Failure
from bot.tariffs.history import ADVICE, Author, Choice, History, State, Version, switched
from bot.tariffs.proposal import Proposal
from bot.tariffs.storage import TariffFile, mark_if_it_has_versions, reading, write
from pricing.catalog import Catalog
from pricing.tables import packaged_path, read_all
from pricing.tariff import Tariff

WAIT_SECONDS = 10.0

log = logging.getLogger(__name__)


class Outdated(Failure):
    """The tariffs are no longer as they were shown."""


class PastDate(Failure):
    """A version cannot start on a day that has passed."""


@cache
def packaged() -> Mapping[str, Tariff]:
    """Return the tariffs that ship with the package, by id."""
    return {tariff.id: tariff for tariff in read_all(packaged_path())}


def start_of(day: date | None, now: datetime) -> datetime | None:
    """Return the midnight at which `day` starts in the zone of `now`, or None for at once, as today means."""
    if day and day < now.date():
        raise PastDate
    return datetime.combine(day, time(), now.tzinfo) if day and day > now.date() else None


class Library:
    """The tariff versions of one data folder. Any method may raise Unusable.

    `wait` is how many seconds to wait for another process that is writing.
    """

    def __init__(self, folder: Path, wait: float = WAIT_SECONDS) -> None:
        self._folder = folder
        self._wait = wait

    def check(self) -> None:
        """Look through the whole file for damage, and warn of an empty one that may have held versions."""
        with reading(self._folder, self._wait) as file:
            if file:
                file.check_pages()
            elif (path := self._folder / TARIFFS).exists():
                log.warning(
                    "%s is empty, so the packaged tariffs are in force. If you had imported your own,"
                    " copy that file from your latest backup; if not, delete it.",
                    path,
                )

    def guard_versions(self) -> None:
        """Note in the folder that the file holds versions, if it does, so that their loss is noticed."""
        mark_if_it_has_versions(self._folder, self._wait)

    def state(self, now: datetime) -> State:
        """Return the history, and the tariffs that are in force at `now`."""
        with reading(self._folder, self._wait) as file:
            return _state(file, now)

    def for_export(self, now: datetime) -> list[Tariff]:
        """Return the tariffs in force, and record which of them are the package's.

        After an upgrade, nothing else tells those in an old workbook from edited ones.
        """
        state = self.state(now)
        followed = [x for x in state.tariffs.values() if not state.is_own(x.id)]
        if any(x.version not in state.once_packaged for x in followed):
            write(self._folder, self._wait, lambda file: file.note_packaged(followed))
        else:
            self.guard_versions()
        return list(state.tariffs.values())

    def adopt(self, proposal: Proposal, key: str, author: Author, now: datetime, day: date | None) -> Version:
        """Make a version of the proposal, which starts on `day` or at once.

        The same `key` gives the same version again, and so does a change that is already scheduled.
        """
        starts_at = start_of(day, now)

        def add(file: TariffFile) -> Version:
            state = _state(file, now)
            history = state.history
            if made := history.by_key(key):
                return made
            if state.stamp != proposal.stamp:
                raise Outdated
            choices = proposal.choices
            if starts_at and (same := _scheduled_already(history, choices, starts_at)):
                return same
            version = Version(len(history.versions) + 1, key, now, author, starts_at, choices)
            own = [edit.tariff for edit in proposal.edits if edit.is_own]
            file.add(version, own, proposal.advice.own if proposal.advice else None)
            return version

        return write(self._folder, self._wait, add)

    def replace_telegram_ids(self, person_id: Callable[[str], int]) -> None:
        """Name by the bot's own id each author who is still named by their Telegram id."""
        with reading(self._folder, self._wait) as file:
            old = file.authors("telegram") if file else []
        if old:
            new = {x: Author("staff", str(person_id(x.name))) for x in old}
            write(self._folder, self._wait, lambda file: file.replace_authors(new))

    def roll_back(self, shown: State, author: Author) -> Version | None:
        """Withdraw the latest version of the `shown` state and return it, or None if there is none."""
        version = shown.history.to_withdraw(shown.now)
        if version is None:
            return None

        def withdraw(file: TariffFile) -> None:
            if _state(file, shown.now).stamp != shown.stamp:
                raise Outdated
            file.withdraw(version.number, shown.now, author)

        write(self._folder, self._wait, withdraw)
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
    history = file.history()
    choices = {name: version.choices[name] for name, version in history.deciding(now).items()}
    steps = (_chosen(file, version.choices) for version in history.scheduled(now))
    scheduled = tuple(accumulate(steps, lambda earlier, later: earlier | later))
    advice = file.advice(digest) if ADVICE in choices and (digest := choices[ADVICE].version) else None
    return State(
        now, history, {**shipped, **_chosen(file, choices)}, shipped, file.once_packaged(), scheduled, advice
    )


def _chosen(file: TariffFile, choices: Mapping[str, Choice]) -> dict[str, Tariff]:
    shipped = packaged()
    return {
        name: file.tariff(name, choice.version) if choice.version else switched(shipped[name], choice.enabled)
        for name, choice in choices.items()
        if name != ADVICE and (choice.version or name in shipped)
    }


def catalog_in_force(folder: Path) -> Catalog:
    """Return the catalog of the tariffs that are in force now. Changes nothing in the folder."""
    library = Library(folder)
    library.check()
    return library.state(datetime.now(UTC)).catalog()
