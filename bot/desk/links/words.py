"""The numbers that ids go by in links.

Sent cards stay in people's chats for years: add a new id at the end, and never move or remove one.
"""

_LISTED = """
    flat house townhouse premises business structure finish equipment contents furniture appliances
    belongings valuables temporary_housing debris_removal lock_replacement early_return relocation rescue
    lost_rent liability outbuilding bathhouse facility land office warehouse factory
    building_partly_combustible building_combustible furnishings stock_noncombustible stock_packed
    stock_combustible machinery other_property business_interruption alarm guard strong_door extinguishers
    sprinklers first_or_top_floor seasonal rented_out vacant open_fire old_utilities wooden_floors new_build
    sauna garage_attached bathhouse_near shared no_foundation contents_in_outbuildings under_renovation
    single_event non_aggregate foreign_currency instalments wood mixed stone main water unlawful impact
    unconditional conditional of_loss fire lightning explosion burst_pipes water_from_neighbours natural
    aircraft vehicle foreign_objects theft vandalism glass surge pollution terrorism works_nearby
    other_external basic_cover careless_handling climate depreciation transit loading refrigeration seizure
    machinery_breakdown electronics bodily_injury property_damage employee_intoxication rule_breach
    renovation_damage heritage lost_profit moral_harm victim_legal_costs own_legal_costs
    <own> area region built_year repair_year bank loan_balance loan_signed loan_margin rooms finish_level
"""

WORDS = tuple(_LISTED.split())
# Stands before the digest of a word that has no number.
OWN = "<own>"
