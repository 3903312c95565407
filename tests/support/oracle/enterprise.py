from .common import Declined, Offer, cheapest, chosen, cover, read_scale, scale

FIRE = {
    "factory": "0.01",
    "warehouse": "0.02",
    "office": "0.01",
    "building_partly_combustible": "0.04",
    "building_combustible": "0.07",
    "furnishings": "0.03",
    "stock_noncombustible": "0.02",
    "stock_packed": "0.03",
    "stock_combustible": "0.05",
    "machinery": "0.02",
    "facility": "0.06",
    "other_property": "0.01",
}
OTHER_RISKS = {
    "lightning": "0.01",
    "explosion": "0.04",
    "aircraft": "0.01",
    "burst_pipes": "0.01",
    "natural": "0.01",
    "theft": "0.01",
    "vandalism": "0.01",
    "glass": "0.2",
    "loading": "0.03",
    "vehicle": "0.06",
    "refrigeration": "0.04",
    "water_from_neighbours": "0.01",
    "terrorism": "0.01",
    "seizure": "0.01",
    "machinery_breakdown": "0.15",
    "electronics": "0.1",
}
EXPENSES = {"debris_removal": "0.02", "business_interruption": "0.1"}
TERM = scale("1 2 3 4 5 6 7 8 9 10 11 12", "0.2 0.3 0.4 0.5 0.6 0.7 0.75 0.8 0.85 0.9 0.95 1")
DEDUCTIBLE = scale(
    "0   0.1  0.2  0.3  0.4  0.5 0.6  0.7  0.8  0.9  1 1.5  2   2.5  3",
    "1.2 1.18 1.16 1.14 1.12 1.1 1.08 1.06 1.04 1.02 1 0.95 0.9 0.85 0.8",
)
RANGES = {"expert_up": ("1.1", "9"), "expert_down": ("0.05", "0.9"), "glass_down": ("0.01", "0.9")}


def price(request, adjustments):
    if request.place != "business":
        raise Declined("nothing_to_cover")
    if request.months > 12:
        raise Declined("term_not_offered")
    common = [
        TERM[request.months],
        *read_scale(DEDUCTIBLE, request.deductible()),
        *chosen(adjustments, "expert_up"),
    ]

    offer = Offer()
    for item in request.items:
        covers = ()
        if item.is_expense:
            covers = (cover(item.object, EXPENSES[item.object], []),)
        elif item.is_property:
            rates = {"fire": FIRE[item.object], **OTHER_RISKS}
            covers = cheapest(tuple(cover(risk, rate) for risk, rate in rates.items()), item.risks)
        for picked in covers:
            down = "glass_down" if picked.name == "glass" and "glass_down" in adjustments else "expert_down"
            offer.line(item, picked.rate, common + chosen(adjustments, down))
        offer.item_gaps(item, covers, first_risk_given=False)
    offer.option_gaps(request)
    return offer
