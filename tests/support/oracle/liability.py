from fractions import Fraction

from .common import HARMS, Offer, cheapest, chosen, cover, read_scale, scale

COVERS = (cover("both", "0.53", HARMS), cover("bodily_injury", "0.15"), cover("property_damage", "0.38"))
EXTENSIONS = {
    "employee_intoxication": "1.25",
    "rule_breach": "1.5",
    "renovation_damage": "1.15",
    "heritage": "1.1",
    "lost_profit": "1.4",
    "moral_harm": "1.3",
    "victim_legal_costs": "1.5",
    "own_legal_costs": "1.7",
}
POINTS = "1 2 3 4 5 10 15 20 30 40 60 80"
DEDUCTIBLES = {
    "conditional": scale(POINTS, "0.98 0.97 0.95 0.92 0.87 0.8 0.76 0.64 0.55 0.47 0.28 0.11"),
    "unconditional": scale(POINTS, "0.94 0.91 0.84 0.79 0.75 0.7 0.65 0.59 0.52 0.39 0.17 0.09"),
    "of_loss": scale(POINTS, "0.99 0.98 0.97 0.96 0.95 0.93 0.9 0.87 0.81 0.74 0.58 0.4"),
}
TERM = scale("2 3 4 5 6 7 8 9 10 11", "0.3 0.4 0.5 0.6 0.7 0.75 0.8 0.85 0.9 0.95")
RANGES = {"expert": ("0.2", "5")}


def price(request, adjustments):
    term = Fraction(request.months, 12) if request.months >= 12 else TERM[max(request.months, 2)]
    common = [term, *chosen(adjustments, "expert")]
    for kind, table in DEDUCTIBLES.items():
        common += read_scale(table, request.deductible(kind))

    offer = Offer()
    for item in request.items:
        covers = cheapest(COVERS, item.risks)
        extensions = [factor for risk, factor in EXTENSIONS.items() if risk in item.risks]
        for picked in covers:
            offer.line(item, picked.rate, common + extensions)
        offer.item_gaps(item, covers, EXTENSIONS)
    offer.option_gaps(request)
    return offer
