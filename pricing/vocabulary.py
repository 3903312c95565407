"""The standard ids, which mean the same in every catalog. `glossary` joins a catalog's own to them."""

from collections.abc import Iterable, Mapping

MOVABLES = ("contents", "furniture", "appliances", "belongings", "valuables")
BUILDINGS = ("house", "outbuilding", "bathhouse")
_PRIVATE_EXPENSES = (
    "temporary_housing",
    "debris_removal",
    "lock_replacement",
    "early_return",
    "relocation",
    "rescue",
    "lost_rent",
)
EXPENSES = (*_PRIVATE_EXPENSES, "business_interruption")
LIABILITY = "liability"

_ESTATE = (*BUILDINGS, "finish", "equipment", "facility", "land", *MOVABLES, *_PRIVATE_EXPENSES, LIABILITY)
PLACE_OBJECTS: Mapping[str, tuple[str, ...]] = {
    "flat": ("flat", "structure", "finish", "equipment", *MOVABLES, *_PRIVATE_EXPENSES, LIABILITY),
    "house": _ESTATE,
    "townhouse": _ESTATE,
    "premises": ("premises", "finish", "equipment", *MOVABLES, *_PRIVATE_EXPENSES, LIABILITY),
    "business": (
        "office",
        "warehouse",
        "factory",
        "building_partly_combustible",
        "building_combustible",
        "furnishings",
        "stock_noncombustible",
        "stock_packed",
        "stock_combustible",
        "machinery",
        "facility",
        "other_property",
        "debris_removal",
        "business_interruption",
        LIABILITY,
    ),
}
PLACES = tuple(PLACE_OBJECTS)
OBJECTS = tuple(dict.fromkeys(name for names in PLACE_OBJECTS.values() for name in names))
PROPERTY = frozenset(OBJECTS) - {LIABILITY, *EXPENSES}
OBJECT_GROUPS: Mapping[str, tuple[str, ...]] = {
    "property": tuple(name for name in OBJECTS if name in PROPERTY),
    "buildings": BUILDINGS,
    "movables": MOVABLES,
    "expenses": EXPENSES,
}

# The whole flat holds its structure, so a form offers one or the other.
RIVALS: Mapping[str, str] = {"flat": "structure", "structure": "flat"}

WALLS = ("wood", "mixed", "stone")

PROPERTY_RISKS = (
    "fire",
    "lightning",
    "explosion",
    "burst_pipes",
    "water_from_neighbours",
    "natural",
    "aircraft",
    "vehicle",
    "foreign_objects",
    "theft",
    "vandalism",
    "glass",
    "surge",
    "pollution",
    "terrorism",
    "works_nearby",
    "other_external",
    "basic_cover",
    "careless_handling",
    "climate",
    "depreciation",
    "transit",
    "loading",
    "refrigeration",
    "seizure",
    "machinery_breakdown",
    "electronics",
)
HARMS = ("bodily_injury", "property_damage")
EXTENSIONS = (
    "employee_intoxication",
    "rule_breach",
    "renovation_damage",
    "heritage",
    "lost_profit",
    "moral_harm",
    "victim_legal_costs",
    "own_legal_costs",
)
LIABILITY_RISKS = (*HARMS, *EXTENSIONS)
RISKS = (*PROPERTY_RISKS, *LIABILITY_RISKS)

_WATER = ("burst_pipes", "water_from_neighbours")
_UNLAWFUL = ("theft", "vandalism")
RISK_GROUPS: Mapping[str, tuple[str, ...]] = {
    "main": ("fire", "explosion", *_WATER, "natural", "aircraft", "vehicle", *_UNLAWFUL),
    "water": _WATER,
    "unlawful": _UNLAWFUL,
    "impact": ("aircraft", "vehicle", "foreign_objects"),
}

PROTECTION = ("alarm", "guard", "strong_door", "extinguishers", "sprinklers")
CIRCUMSTANCES = (
    "first_or_top_floor",
    "seasonal",
    "rented_out",
    "vacant",
    "open_fire",
    "old_utilities",
    "wooden_floors",
    "new_build",
    "sauna",
    "garage_attached",
    "bathhouse_near",
    "shared",
    "no_foundation",
    "contents_in_outbuildings",
    "under_renovation",
)
# Contract options that a tariff must grant; where it does not, each is a gap.
GRANTED_OPTIONS = ("non_aggregate", "foreign_currency", "instalments")
OPTIONS = ("single_event", *GRANTED_OPTIONS)
FACTS = (*PROTECTION, *CIRCUMSTANCES, *OPTIONS)

DEDUCTIBLE_KINDS = ("unconditional", "conditional", "of_loss")

FIRST_RISK = "first_risk"
WHOLE_OBJECT = "object"

_GROUPS = {**OBJECT_GROUPS, **RISK_GROUPS}


def expand(names: Iterable[str]) -> frozenset[str]:
    """Replace each group of objects or risks with its members."""
    return frozenset(member for name in names for member in _GROUPS.get(name, (name,)))


def in_order(risks: frozenset[str]) -> tuple[str, ...]:
    """Return the risks in the order in which they are shown: the standard ones, then any others by id."""
    standard = [risk for risk in RISKS if risk in risks] if risks else []
    return tuple(standard) if len(standard) == len(risks) else (*standard, *sorted(risks.difference(RISKS)))


def default_risks(object_id: str) -> tuple[str, ...]:
    """Return the risks or groups that a standard object asks for when it names none."""
    if object_id in PROPERTY:
        return ("main",)
    return HARMS if object_id == LIABILITY else ()
