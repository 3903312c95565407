from .common import (
    BUILDINGS,
    HARMS,
    MOVABLES,
    Declined,
    Offer,
    cheapest,
    chosen,
    cover,
    read_scale,
    row_covers,
    scale,
)

COLUMNS = (
    "fire", "explosion", "water", "natural", "impact", "unlawful", "full", "basic_cover", "glass", "surge",
)  # fmt: skip
FULL = (*COLUMNS[:6], "basic_cover")

FLAT = {
    "structure":    "0.07 0.14 0.03 0.09 0.01 0.08 0.18 0.14 -    -",
    "finish":       "0.33 0.2  0.02 0.09 0.01 0.27 0.45 0.37 0.15 0.1",
    "flat":         "0.23 0.11 0.02 0.09 0.01 0.18 0.31 0.24 0.15 0.1",
    "furniture":    "0.28 0.15 0.02 0.09 0.01 0.21 0.38 0.3  0.15 0.1",
    "appliances":   "0.28 0.29 0.01 0.09 0.01 0.24 0.49 0.4  0.15 0.1",
    "belongings":   "0.43 0.17 0.01 0.06 0.01 0.3  0.55 0.45 0.15 0.1",
    "valuables":    "0.43 0.25 0.17 0.06 0.01 1.32 1.5  0.5  0.05 0.1",
    "contents":     "0.34 0.21 0.12 0.06 0.01 0.85 1    -    0.15 0.1",
}  # fmt: skip
LOWER = {
    "permanent":    "0.41 0.3  0.02 0.05 0.02 0.44 0.66 0.5  0.2  0.24",
    "seasonal":     "0.43 0.41 0.01 0.08 0.02 0.46 0.73 0.6  0.15 0.2",
    "outbuilding":  "0.48 0.24 0.02 0.05 0.02 0.47 0.7  0.5  0.07 0.2",
    "bathhouse":    "0.9  0.36 0.02 0.09 0.06 0.56 1.1  -    0.07 0.2",
    "furniture":    "0.48 0.34 0.02 0.09 0.02 0.51 0.8  0.6  0.15 0.2",
    "appliances":   "0.61 0.45 0.02 0.09 0.02 0.59 1    0.78 0.15 0.2",
    "belongings":   "0.8  0.54 0.02 0.09 0.02 1.02 1.5  1    0.15 0.2",
    "contents":     "0.8  0.54 0.02 0.09 0.02 1.13 1.6  -    0.15 0.2",
}  # fmt: skip
UPPER = {
    "wood house":   "0.37 0.26 0.02 0.09 0.02 0.48 0.65 0.45 0.2  0.5",
    "mixed house":  "0.3  0.27 0.02 0.08 0.02 0.4  0.55 0.4  0.2  0.5",
    "mixed finish": "0.41 0.28 0.01 0.07 0.02 0.38 0.6  0.5  0.2  0.5",
    "stone house":  "0.29 0.2  0.02 0.08 0.01 0.31 0.45 0.35 0.2  0.5",
    "stone finish": "0.34 0.21 0.03 0.08 0.01 0.26 0.5  0.4  0.2  0.5",
    "outbuilding":  "0.33 0.36 0.02 0.09 0.06 0.4  0.6  0.5  0.07 0.2",
    "bathhouse":    "0.55 0.15 0.02 0.09 0.02 0.77 1    -    0.07 0.2",
    "furniture":    "0.28 0.15 0.02 0.09 0.02 0.21 0.38 0.3  0.2  0.5",
    "appliances":   "0.28 0.29 0.01 0.09 0.02 0.24 0.49 0.4  0.2  0.5",
    "belongings":   "0.44 0.16 0.02 0.09 0.02 0.28 0.55 0.45 0.2  0.5",
    "valuables":    "0.83 0.79 0.17 0.06 0.01 1.38 2    1.2  0.2  0.24",
    "contents":     "0.34 0.21 0.12 0.06 0.01 0.85 1    -    0.2  0.24",
}  # fmt: skip
LIABILITY_INSURED = {"flat": "0.7", "house": "0.5", "townhouse": "0.7"}
LIABILITY_UNINSURED = {"flat": "1", "house": "0.8", "townhouse": "0.8"}

FLAT_UP = {
    "wooden_floors": "1.3",
    "vacant": "1.25",
    "sauna": "1.2",
    "old_utilities": "1.2",
    "rented_out": "1.2",
    "shared": "1.2",
    "first_or_top_floor": "1.15",
    "new_build": "1.1",
    "open_fire": "1.1",
}
FLAT_DOWN = {
    "guard": "0.85",
    "extinguishers": "0.95",
    "strong_door": "0.95",
    "alarm": "0.95",
    "single_event": "0.9",
}
UPPER_DOWN = {
    "guard": "0.85",
    "sprinklers": "0.85",
    "alarm": "0.95",
    "extinguishers": "0.95",
    "strong_door": "0.95",
    "single_event": "0.9",
}
FLAT_BANDS = {1_500_000: "0.95", 3_000_000: "0.9"}
UPPER_BANDS = {3_000_000: "0.9", 6_000_000: "0.85", 10_000_000: "0.8", 15_000_000: "0.7"}
DEDUCTIBLE = scale("1 5 10 15", "0.92 0.88 0.84 0.8")
FIRST_RISK = scale("50 60 70 80", "1.8 1.6 1.4 1.2")
RANGES = {"expert_down": ("0.2", "0.99"), "expert_up": ("1.01", "5")}


def price(request, adjustments):
    if request.place not in ("flat", "house", "townhouse"):
        raise Declined("nothing_to_cover")
    if request.months > 12:
        raise Declined("term_not_offered")
    walls = "stone" if request.place == "townhouse" else request.walls
    section = _section(request, walls)

    picks = {
        item: cheapest(_covers(request, section, walls, item), item.risks)
        for item in request.items
        if item.is_property
    }
    insured = [item for item, covers in picks.items() if covers]
    liability = cover(
        "liability", (LIABILITY_INSURED if insured else LIABILITY_UNINSURED)[request.place], HARMS
    )
    common = [*read_scale(DEDUCTIBLE, request.deductible()), *chosen(adjustments, *RANGES)]

    offer = Offer()
    for item in request.items:
        covers = cheapest((liability,), item.risks) if item.is_liability else picks.get(item, ())
        first_risk = read_scale(FIRST_RISK, item.share) if item.first_risk else []
        factors = [*common, *first_risk]
        if item in insured:
            if section == "flat":
                factors += _flat_factors(request, item, insured)
            elif section == "upper":
                factors += _upper_factors(request, walls, item, insured)
            if section != "flat" and item.object not in MOVABLES and "under_renovation" in request.facts:
                factors.append("1.2")
        for picked in covers:
            offer.line(item, picked.rate, factors)
        offer.item_gaps(item, covers, () if section == "lower" else ["terrorism"], bool(first_risk))
    offer.option_gaps(request)
    return offer


def _section(request, walls):
    """None when no item needs a section."""
    if request.place == "flat":
        return "flat"
    if not any(item.object in (*BUILDINGS, "finish", *MOVABLES) for item in request.items):
        return None

    def figures(objects):
        return [item.value or item.sum for item in request.items if item.object in objects]

    known = figures(["house"]) + ([request.house_value] if request.house_value else [])
    known = known or figures(BUILDINGS)
    if not known:
        raise Declined("needs_answer")
    if max(known) <= 1_000_000:
        return "lower"
    if walls is None:
        raise Declined("needs_answer")
    return "upper"


def _covers(request, section, walls, item):
    row = None
    if section == "flat":
        row = FLAT.get(item.object)
    elif section == "lower":
        living = "seasonal" if "seasonal" in request.facts else "permanent"
        row = LOWER.get(living if item.object == "house" else item.object)
    elif section == "upper":
        row = UPPER.get(f"{walls} {item.object}" if item.object in ("house", "finish") else item.object)
    return row_covers(COLUMNS, row.split(), "full", FULL) if row else ()


def _band(bands, amount):
    return [factor for edge, factor in bands.items() if amount > edge][-1:]


def _flat_factors(request, item, insured):
    factors = request.by_facts(FLAT_UP)
    if "terrorism" in item.risks:
        factors.append("1.15")
    if request.whole_year:
        factors += request.by_facts(FLAT_DOWN) + _band(FLAT_BANDS, sum(other.sum for other in insured))
    return factors


def _upper_factors(request, walls, item, insured):
    facts = request.facts
    movable = item.object in MOVABLES
    bathhouse = item.object == "bathhouse"
    heat = facts & {"sauna", "garage_attached", "bathhouse_near"} or (
        "open_fire" in facts and walls == "wood"
    )

    factors = []
    if "seasonal" in facts:
        factors.append("1.6" if movable else "1.1")
    if heat and not bathhouse:
        factors.append("1.2")
    if "rented_out" in facts:
        factors.append("1.2")
    if "shared" in facts and request.place != "townhouse":
        factors.append("1.2")
    if "no_foundation" in facts and not movable:
        factors.append("1.11")
    if "contents_in_outbuildings" in facts and movable:
        factors.append("2")
    if "terrorism" in item.risks:
        factors.append("1.1")
    if request.whole_year:
        greatest = max((other.sum for other in insured if other.object in BUILDINGS), default=0)
        factors += request.by_facts(UPPER_DOWN) + _band(UPPER_BANDS, item.sum if bathhouse else greatest)
    return factors
