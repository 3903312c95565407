"""The agency's commission on a policy. It is worked out when the policy is recorded, and kept with it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from pricing.money import as_money
from pricing.result import Offer


@dataclass(frozen=True, slots=True)
class CommissionRates:
    """What an admin has set, in per cent of the premium."""

    default: Decimal | None = None
    by_tariff: Mapping[str, Decimal] = field(default_factory=dict)

    def on(self, premium: Decimal | None, offer: Offer | None) -> Decimal | None:
        """Return the commission on a final premium, or None if a rate is missing.

        The premium of a pair of policies is divided between its tariffs as the quote divided it.
        """
        share = self._share(offer)
        return None if premium is None or share is None else as_money(Fraction(premium) * share)

    def corrected(
        self,
        premium: Decimal | None,
        offer: Offer | None,
        old_premium: Decimal | None,
        old_commission: Decimal | None,
    ) -> Decimal | None:
        """Return the commission once a policy's premium is corrected. It keeps the rate that it had."""
        if premium is None or old_commission is None:
            return self.on(premium, offer)
        # A list may give a commission and no premium. No rate follows from that, so the amount stays.
        if not old_premium:
            return old_commission or self.on(premium, offer)
        # The old amount is rounded, so the rate itself is more exact while it still gives that amount.
        if self.on(old_premium, offer) == old_commission:
            return self.on(premium, offer)
        return as_money(Fraction(old_commission) * Fraction(premium) / Fraction(old_premium))

    def _share(self, offer: Offer | None) -> Fraction | None:
        if offer is None:
            return None if self.default is None else Fraction(self.default) / 100
        if offer.halves and offer.total:
            parts = [(self._share(half), Fraction(half.total)) for half in offer.halves]
            amounts = [share * total for share, total in parts if share is not None]
            return sum(amounts) / Fraction(offer.total) if len(amounts) == len(parts) else None
        if offer.tariff in self.by_tariff:
            return Fraction(self.by_tariff[offer.tariff]) / 100
        if offer.commission is not None and offer.total:
            return Fraction(offer.commission) / Fraction(offer.total)
        return self._share(None)
