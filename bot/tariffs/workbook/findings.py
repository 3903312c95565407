"""What reading a workbook gives: tariffs, or faults by sheet and cell."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from dialogs.texts import Texts
from pricing.tariff import Tariff

# A field's address, as in `Tariff.model_dump()`.
Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Place:
    sheet: str = ""
    cell: str = ""

    def __str__(self) -> str:
        return "!".join(filter(None, (self.sheet, self.cell)))


@dataclass(frozen=True)
class Finding:
    place: Place
    message: str


@dataclass(frozen=True)
class Workbook:
    # Empty if there are faults.
    tariffs: tuple[Tariff, ...]
    faults: tuple[Finding, ...]
    warnings: tuple[Finding, ...]
    # The version that each tariff had when the workbook was exported, by id.
    exported: Mapping[str, str]
    places: Mapping[str, Mapping[Path, Place]] = field(default_factory=dict, repr=False)

    def place(self, tariff_id: str, path: Path) -> Place:
        return nearest(self.places.get(tariff_id, {}), path)


def nearest(places: Mapping[Path, Place], path: Path) -> Place:
    """The cell of a field or, where it has none, of the row or table that holds it."""
    return next((places[path[:n]] for n in range(len(path), -1, -1) if path[:n] in places), Place())


class Fault(Exception):
    """Names the message `workbook-<reason>` and its arguments."""

    def __init__(self, reason: str, **details: str | int) -> None:
        super().__init__(reason)
        self.reason = reason
        self.details = details


class Log:
    def __init__(self, t: Texts) -> None:
        self._t = t
        self.faults: list[Finding] = []
        self.warnings: list[Finding] = []

    def fault(self, place: Place, fault: Fault) -> None:
        self.faults.append(self._word(place, fault))

    def warn(self, place: Place, fault: Fault) -> None:
        self.warnings.append(self._word(place, fault))

    def _word(self, place: Place, fault: Fault) -> Finding:
        # The tariff model's own wording serves wherever it suits a workbook too.
        key = f"workbook-{fault.reason}"
        key = key if self._t.has(key) else f"request-{fault.reason}"
        return Finding(place, self._t.private(key, **fault.details))
