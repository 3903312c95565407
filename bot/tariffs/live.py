"""The catalog of a running bot."""

import logging
import os
from collections.abc import Callable
from datetime import UTC, datetime
from math import inf
from pathlib import Path

from bot.common.data_files import TARIFFS, TARIFFS_MARKER
from bot.tariffs.library import WAIT_SECONDS, Library
from bot.tariffs.storage import Busy, Unusable
from dialogs import draft
from pricing import RequestError, choices
from pricing.catalog import Catalog

# Waiting for a writer stalls the event loop; the next batch looks again.
_WAIT_SECONDS = 0.02
# After a fault that may pass with no change to the file, such as its permissions.
RETRY_SECONDS = 60

log = logging.getLogger(__name__)


class LiveCatalog:
    """Call it for the catalog in force. If the file goes bad, it logs that and keeps the last good one.

    A call costs one `stat`, until the file changes or a scheduled version is due.
    """

    def __init__(self, folder: Path, clock: Callable[[], float]) -> None:
        self._path = str(folder / TARIFFS)
        self._marker = folder / TARIFFS_MARKER
        self._library = Library(folder, _WAIT_SECONDS)
        self._clock = clock
        self._catalog = Catalog(())
        self._last_error = ""
        self._due = inf
        self._signature = self._file_signature()
        patient = Library(folder, WAIT_SECONDS)
        patient.check()
        self._load(patient)

    def __call__(self) -> Catalog:
        # Looked at before the reading, so that a write in between is noticed next time.
        signature = self._file_signature()
        if signature != self._signature or self._clock() >= self._due:
            try:
                self._load(self._library)
            except Busy:
                return self._catalog
            except (Unusable, RequestError) as error:
                if self._last_error != str(error):
                    log.error("Keeping the last good tariffs: %s", error)
                self._last_error, self._due = str(error), self._clock() + RETRY_SECONDS
            self._signature = signature
        return self._catalog

    def _file_signature(self) -> tuple[int, ...]:
        """Return numbers that change whenever the file does."""
        try:
            found = os.stat(self._path)  # noqa: PTH116 - Path.stat takes twice as long
        except OSError:
            # Removing the marker too is the way back to the packaged tariffs.
            return (os.path.lexists(self._marker),) if self._last_error else ()
        return found.st_ino, found.st_size, found.st_mtime_ns

    def _load(self, library: Library) -> None:
        state = library.state(datetime.fromtimestamp(self._clock(), UTC))
        library.guard_versions()
        held = {name: index.version for name, index in self._catalog.known.items()}
        is_same = held == {name: tariff.version for name, tariff in state.tariffs.items()}
        if not is_same or self._catalog.own_advice != state.own_advice:
            self._catalog = state.catalog()
            choices.forget_catalogs()
            draft.forget_catalogs()
            started = state.history.started(state.now)
            log.info("Tariffs in force: %s", f"version {started[-1].number}" if started else "packaged")
        starts = (x.starts_at.timestamp() for x in state.history.scheduled(state.now) if x.starts_at)
        self._due = min(starts, default=inf)
        self._last_error = ""
