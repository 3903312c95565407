from .common import (
    BUILDINGS,
    MOVABLES,
    Declined,
    Offer,
    cheapest,
    chosen,
    cover,
    ranged,
    read_scale,
    row_covers,
    scale,
)

COLUMN = {
    **dict.fromkeys(BUILDINGS, 0),
    **dict.fromkeys(("flat", "structure", "premises"), 1),
    "facility": 2,
    "finish": 3,
    "equipment": 4,
    **dict.fromkeys(MOVABLES, 5),
    "land": 6,
}
GRID = {
    "fire":            "0.5   0.15  0.4   0.35  0.6   0.4   0.1",
    "explosion":       "0.05  0.05  0.05  0.05  0.05  0.05  0.1",
    "lightning":       "0.025 0.015 0.025 0.025 0.025 0.025 0.05",
    "unlawful":        "0.5   0.4   0.4   0.4   0.5   0.6   0.2",
    "water":           "0.1   0.15  0.15  0.5   0.15  0.25  0.1",
    "natural":         "0.15  0.1   0.2   0.15  0.15  0.11  0.1",
    "aircraft":        "0.025 0.025 0.025 0.025 0.025 0.025 0.025",
    "vehicle":         "0.025 0.025 0.05  0.025 0.025 0.015 0.025",
    "glass":           "0.025 0.025 0.025 0.025 -     -     -",
    "foreign_objects": "0.025 0.005 0.025 0.015 0.015 0.015 0.025",
    "pollution":       "-     -     -     -     -     -     0.05",
    "surge":           "-     -     -     -     0.6   0.6   -",
    "package":         "1     0.7   0.9   1.1   1.2   1.3   0.15",
    "terrorism":       "0.05  0.05  0.025 0.05  0.05  0.05  0.025",
    "works_nearby":    "0.1   0.15  0.15  0.25  0.15  0.1   -",
    "other_external":  "0.1   0.1   0.1   0.1   0.1   0.1   0.1",
}  # fmt: skip
PACKAGE = tuple(GRID)[:12]
EXPENSES = {
    "temporary_housing": "0.05",
    "debris_removal": "0.05",
    "lock_replacement": "0.025",
    "early_return": "0.025",
    "relocation": "0.025",
    "rescue": "0.025",
    "lost_rent": "0.05",
}
VALUABLES = {"careless_handling": "0.15", "climate": "0.05", "depreciation": "0.1", "transit": "0.25"}
CLAIM_FREE = {
    1: ("0.9", "0.95"),
    2: ("0.8", "0.9"),
    3: ("0.7", "0.85"),
    4: ("0.6", "0.8"),
    5: ("0.5", "0.75"),
}
DEDUCTIBLE = scale("0.25 0.5 1 3 5 10 15 20", "0.99 0.98 0.97 0.92 0.88 0.8 0.74 0.68")
FIRST_RISK = scale("10 20 30 40 50 60 70 80 90 100", "5.79 3.99 3 2.38 1.95 1.65 1.42 1.25 1.11 1.02")
TERM = scale("3 4 5 6 7 8 9 10 11 12", "0.4 0.46 0.53 0.61 0.69 0.75 0.81 0.87 0.94 1")
RANGES = {"expert_down": ("0.1", "0.99"), "expert_up": ("1.01", "10"), "valuables": ("0.25", "10")}


def claim_free_range(years):
    return CLAIM_FREE[min(years, 5)]


def price(request, adjustments):
    if request.place == "business":
        raise Declined("nothing_to_cover")
    if request.months > 12:
        raise Declined("term_not_offered")
    common = [TERM[max(request.months, 3)], *read_scale(DEDUCTIBLE, request.deductible())]
    ordinary = chosen(adjustments, "expert_down", "expert_up")
    if request.claim_free_years:
        ordinary.append(ranged(adjustments, "claim_free", claim_free_range(request.claim_free_years)))

    offer = Offer()
    for item in request.items:
        covers = ()
        if item.is_expense:
            covers = (cover(item.object, EXPENSES[item.object], []),)
        elif item.is_property:
            covers = cheapest(_covers(item.object), item.risks)
        first_risk = read_scale(FIRST_RISK, item.share) if item.first_risk else []
        for picked in covers:
            own = chosen(adjustments, "valuables") if picked.name in VALUABLES else ordinary
            offer.line(item, picked.rate, common + own + first_risk)
        offer.item_gaps(item, covers, first_risk_given=bool(first_risk))
    offer.option_gaps(request)
    return offer


def _covers(name):
    covers = row_covers(GRID, [row.split()[COLUMN[name]] for row in GRID.values()], "package", PACKAGE)
    if name == "valuables":
        covers += tuple(cover(risk, rate) for risk, rate in VALUABLES.items())
    return covers
