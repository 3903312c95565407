"""What reading a workbook gives: tariffs, or faults by sheet and cell."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from dialogs.texts import Texts
from pricing.advice import Advice
from pricing.tariff import Tariff

# A field's address, as in `Tariff.model_dump()`.
Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Place:
    """A cell, a whole sheet or, with neither, the whole workbook."""

    sheet: str = ""
    cell: str = ""

    def __str__(self) -> str:
        return "!".join(filter(None, (self.sheet, self.cell)))


@dataclass(frozen=True)
class Diagnostic:
    """A fault or a warning in the reader's language, and where it is."""

    place: Place
    message: str


@dataclass(frozen=True)
class Workbook:
    """The result of `read_workbook`."""

    # Empty if there are faults.
    tariffs: tuple[Tariff, ...]
    faults: tuple[Diagnostic, ...]
    warnings: tuple[Diagnostic, ...]
    # The version that each tariff had when the workbook was exported, by id.
    exported: Mapping[str, str]
    places: Mapping[str, Mapping[Path, Place]] = field(default_factory=dict, repr=False)
    # None where the workbook has no sheet for it.
    advice: Advice | None = None
    # The advice's version at the time of export, and whether it was the packaged one then.
    exported_advice: str | None = None
    was_advice_packaged: bool = False

    def place(self, tariff_id: str, path: Path) -> Place:
        """Return the cell from which a field was read: a tariff's, or with `OWN_ADVICE` the advice's."""
        return nearest_place(self.places.get(tariff_id, {}), path)


def nearest_place(places: Mapping[Path, Place], path: Path) -> Place:
    """Return the cell of a field or, where it has none, of the row or table that holds it."""
    return next((places[path[:n]] for n in range(len(path), -1, -1) if path[:n] in places), Place())


class Fault(Exception):
    """A problem not yet put into words: it names the message `workbook-<reason>` and its arguments."""

    def __init__(self, reason: str, **details: str | int) -> None:
        super().__init__(reason)
        self.reason = reason
        self.details = details


class DiagnosticLog:
    """Collects a workbook's faults and warnings, and puts them into words."""

    def __init__(self, t: Texts) -> None:
        self._t = t
        self.faults: list[Diagnostic] = []
        self.warnings: list[Diagnostic] = []

    def fault(self, place: Place, fault: Fault) -> None:
        self.faults.append(self._diagnostic(place, fault))

    def warn(self, place: Place, fault: Fault) -> None:
        self.warnings.append(self._diagnostic(place, fault))

    def _diagnostic(self, place: Place, fault: Fault) -> Diagnostic:
        # The tariff model's own wording serves wherever it suits a workbook too.
        key = f"workbook-{fault.reason}"
        key = key if self._t.has(key) else f"request-{fault.reason}"
        return Diagnostic(place, self._t.private(key, **fault.details))
