"""The commission rates that admins set, which are one row of `options`, and the sales that had none."""

import sqlite3
from decimal import Decimal

from pydantic import TypeAdapter

from bot.agency.commission import CommissionRates
from bot.storage.options import Options

_NAME = "commission_rates"
_AS_JSON = TypeAdapter(CommissionRates)


class Commission:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._options = Options(db)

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

    def missing(self, after: int, limit: int) -> list[int]:
        """Return the sold leads, with numbers above `after`, whose policy has a premium and no commission."""
        rows = self._db.execute(
            "SELECT lead_id FROM policies CROSS JOIN leads ON leads.id = lead_id WHERE lead_id > ?"
            " AND commission IS NULL AND premium IS NOT NULL AND status = 'won' AND NOT is_loaded"
            " ORDER BY lead_id LIMIT ?",
            (after, limit),
        )
        return [lead_id for (lead_id,) in rows]
