"""The commission rates that admins set. They are one row of `options`."""

from decimal import Decimal

from pydantic import TypeAdapter

from bot.agency.commission import CommissionRates
from bot.storage.options import Options

_NAME = "commission_rates"
_AS_JSON = TypeAdapter(CommissionRates)


class Commission:
    def __init__(self, options: Options) -> None:
        self._options = options

    def rates(self) -> CommissionRates:
        return _AS_JSON.validate_json(self._options.get(_NAME) or "{}")

    def set_rate(self, tariff: str | None, percent: Decimal | None) -> None:
        """Set a tariff's rate or, with no tariff, the default one. No `percent` removes the rate."""
        old = self.rates()
        if tariff is None:
            new = CommissionRates(percent, old.by_tariff)
        else:
            merged = {**old.by_tariff, tariff: percent}
            new = CommissionRates(old.default, {key: x for key, x in merged.items() if x is not None})
        self._options.set(_NAME, _AS_JSON.dump_json(new).decode())
