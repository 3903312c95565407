from fractions import Fraction

from .common import HARMS, Declined, Offer, cheapest, chosen, cover, ranged, scale

COVERS = (cover("property", "4.21", ["main", "lightning"]), cover("liability", "2.22", HARMS))
TERM = scale("1 2 3 4 5 6 7 8 9 10 11 12", "0.2 0.3 0.4 0.5 0.6 0.7 0.75 0.8 0.85 0.9 0.95 1")
RANGES = {
    "k2": ("1.1", "2.5"),
    "k4": ("1.02", "1.26"),
    "k5": ("0.8", "1.1"),
    "k6": ("1.01", "1.2"),
    "k7": ("0.3", "1"),
    "k8": ("0.5", "0.99"),
    "k9": ("1.01", "5"),
    "k10": ("0.5", "0.99"),
    "k11": ("0.6", "0.99"),
    "k12": ("1.01", "2"),
    "k15": ("0.2", "10"),
}
SWITCHES = {"non_aggregate": "k2", "foreign_currency": "k4", "instalments": "k6"}


def price(request, adjustments):
    if request.place == "business":
        raise Declined("nothing_to_cover")
    common = [
        _k1(request),
        *(ranged(adjustments, name, RANGES[name]) for name in request.by_facts(SWITCHES)),
        *chosen(adjustments, "k5", "k7", "k8", "k9", "k10", "k11", "k15"),
    ]
    has_expenses = any(item.is_expense for item in request.items)
    has_property = any(item.is_property and cheapest(COVERS, item.risks) for item in request.items)

    offer = Offer()
    for item in request.items:
        if item.is_expense and has_property:
            continue
        factors = list(common)
        if item.is_property and has_expenses:
            factors.append("1.2")
        if item.first_risk:
            factors.append(ranged(adjustments, "k12", RANGES["k12"]))
        covers = cheapest(COVERS, item.risks)
        for picked in covers:
            offer.line(item, picked.rate, factors)
        offer.item_gaps(item, covers)
    return offer


def _k1(request):
    if request.days is not None and request.days <= 14:
        return "0.1" if request.days <= 7 else "0.15"
    return Fraction(request.months, 12) if request.months > 12 else TERM[request.months]
