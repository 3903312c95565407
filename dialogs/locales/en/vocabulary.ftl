# The request's ids in words. `.hint` explains one in a line; `.label` is for a button, where the name will not do.

## Places

place-flat = Flat
    .label = 🏢 Flat
place-house = House
    .label = 🏡 House or dacha
place-townhouse = Townhouse
    .label = 🏘 Townhouse
place-premises = Non-residential premises
    .label = 🚪 Own non-residential premises
place-business = Business
    .label = 🏭 Business

## Objects

object-flat = Flat
    .label = The whole flat
    .hint = walls and floors; whether finish is included depends on the tariff
object-structure = Walls and floors
    .label = Walls and floors only
    .hint = the flat's structure, without its finish
object-house = { $place ->
        [townhouse] Townhouse
       *[other] House
    }
    .hint = the building itself, even unfinished
object-outbuilding = Garage or outbuilding
    .hint = a shed, summer kitchen or garage
object-bathhouse = Bathhouse
    .hint = a free-standing one
object-premises = Premises
    .hint = the walls and floors of non-residential premises
object-finish = Finish
    .hint = decoration and built-in utilities
object-equipment = Equipment
    .hint = added later: air conditioners, aerials, cameras
object-facility = Other structures
    .hint = a fence, gates, a monument
object-land = Land
    .hint = the plot under and around the house
object-contents = Contents
    .label = Contents in one sum
    .hint = furniture, appliances and clothes in one sum, without valuables, building materials, self-propelled machines or wells
object-furniture = Furniture, listed
    .hint = kitchen, built-in and garden furniture too
object-appliances = Appliances, listed
    .hint = household appliances and electronics
object-belongings = Belongings, listed
    .hint = clothes, dishes, books, tools
object-valuables = Valuables
    .hint = jewellery, art, antiques; also building materials, self-propelled machines and wells
object-office = Office or shop
    .hint = a non-combustible office, retail or public building, even unfinished
object-warehouse = Warehouse
    .hint = a non-combustible storage building
object-factory = Factory
    .hint = a non-combustible production building
object-building_partly_combustible = Partly combustible building
    .hint = of any use, with combustible or unprotected metal parts
object-building_combustible = Combustible building
    .hint = of any use, such as a wooden one
object-furnishings = Furnishings
    .hint = furniture, finish, fittings and tools
object-stock_noncombustible = Non-combustible stock
    .hint = goods that do not burn: metal, glass, stone
object-stock_packed = Stock in combustible packing
    .hint = it does not burn, but lies in cardboard, film or wood
object-stock_combustible = Combustible stock
    .hint = stored electronics too
object-machinery = Machinery
    .hint = computers in use too
object-other_property = Other property
    .hint = whatever fits nowhere else
object-temporary_housing = Temporary housing
    .hint = rent while you cannot live at home
object-debris_removal = Debris removal
    .hint = clearing up after a loss
object-lock_replacement = Lock replacement
    .hint = the cost of new door locks
object-early_return = Early return
    .hint = the way home if a loss cuts a trip short
object-relocation = Moving belongings
    .hint = moving and protecting what is left
object-rescue = Rescue costs
    .hint = what you spend to limit a loss
object-lost_rent = Lost rent
    .hint = the income that a loss costs you
object-business_interruption = Business interruption
    .hint = losses from standing idle after damage
object-liability = Liability
    .label = { $place ->
        [business] Liability
       *[other] Liability to neighbours
    }
    .hint = if a fire or leak at your place harms other people

## Walls

walls-wood = Wooden
    .hint = timber, logs or frame
walls-mixed = Mixed
    .hint = partly masonry, partly wood
walls-stone = Masonry
    .hint = brick, blocks or concrete

## Risks, as they read inside a sentence

risks-main = the main ones
risks-vary = each item has its own
risk-fire = fire
risk-lightning = lightning
risk-explosion = explosion
risk-water = water damage
    .hint = burst pipes and water from neighbours
risk-burst_pipes = burst pipes
    .hint = water supply, heating, drains, sprinklers
risk-water_from_neighbours = neighbours' leaks
risk-natural = natural disaster
    .hint = storm, hail, flood and other natural hazards
risk-aircraft = falling aircraft
    .hint = a plane or any other flying machine
risk-vehicle = vehicle impact
risk-foreign_objects = falling objects
    .hint = such as a tree or a pole
risk-unlawful = theft and vandalism
    .hint = unlawful acts of strangers
risk-theft = theft
    .hint = burglary and robbery
risk-vandalism = vandalism
    .hint = wilful damage by strangers
risk-glass = glass breakage
risk-surge = power surge
risk-pollution = pollution
risk-terrorism = terrorism
risk-works_nearby = works nearby
    .hint = others' carelessness, as on a building site next door
risk-other_external = other causes
    .hint = further external causes in the insurer's rules
risk-basic_cover = basic cover
    .hint = the name of a separate package; an agent will tell you what it holds
risk-careless_handling = careless handling
    .hint = a valuable is damaged by accident
risk-climate = humidity change
    .hint = a valuable suffers from a change of temperature or humidity
risk-depreciation = loss of value
    .hint = a damaged valuable is worth less
risk-transit = transit
    .hint = any damage to a valuable on its way
risk-loading = loading work
risk-refrigeration = cooling failure
risk-seizure = seizure
    .hint = lawful acts of law enforcement
risk-machinery_breakdown = machine breakdown
risk-electronics = electronics failure
    .hint = damage to electronic equipment
risk-bodily_injury = bodily injury
    .hint = if people are hurt
risk-property_damage = property damage
    .hint = if others' things or rooms are damaged
risk-employee_intoxication = intoxicated staff
    .hint = harm done by an intoxicated employee
risk-rule_breach = breach of rules
    .hint = the employee in charge broke the building's operating rules
risk-renovation_damage = harm from works
    .hint = during repairs or alterations
risk-heritage = harm to antiques
    .hint = also to monuments, collections and works of art
risk-lost_profit = lost profit
    .hint = the income that the injured party lost
risk-moral_harm = moral harm
risk-victim_legal_costs = claimant's costs
    .hint = court costs awarded against you, except their lawyer's fee
risk-own_legal_costs = your court costs
    .hint = and the cost of finding the cause of the harm

## Facts. `.condition` is what the tariff requires: it is in view once the fact is ticked.

fact-alarm = { $place ->
        [house] Alarm or patrol
        [townhouse] Alarm or patrol
       *[other] Alarm
    }
fact-guard = Guards
    .condition = a security firm or the police, under a contract with material liability; a concierge does not count
fact-strong_door = Steel door or bars
fact-extinguishers = Extinguishers
fact-sprinklers = Sprinklers
    .hint = a system that puts a fire out by itself
fact-first_or_top_floor = Ground or top floor
fact-seasonal = Seasonal use
    .hint = not lived in all year, like a dacha
fact-rented_out = Rented out
fact-vacant = Empty over 30 days
fact-open_fire = { $place ->
        [flat] Gas heater, fireplace
       *[other] Stove, fireplace, gas
    }
    .condition = { $place ->
        [flat] a gas water heater or a real fire; a cooker does not count
       *[other] any open flame in the house
    }
fact-old_utilities = Utilities over 25 years
    .hint = pipes and wiring over 25 years old
fact-wooden_floors = Wooden floor joists
fact-new_build = New, up to 2 years
fact-sauna = { $place ->
        [flat] Sauna in the flat
       *[other] Sauna in the house
    }
fact-garage_attached = Attached garage
    .hint = built in or built on
fact-bathhouse_near = Bathhouse nearby
    .condition = within 3 m of the house, a neighbour's too
fact-shared = { $place ->
        [flat] Room in a shared flat
       *[other] Part house, party wall
    }
fact-no_foundation = No foundation
fact-contents_in_outbuildings = Things in outbuildings
    .hint = contents are also insured in the garage, bathhouse or shed
fact-under_renovation = Works under way
    .hint = repairs or building, going on now
fact-single_event = First claim only
    .condition = the policy ends after its first payout
fact-non_aggregate = Undiminished sum
    .condition = payouts do not reduce the sum insured
fact-foreign_currency = Sum in currency
    .condition = the sum insured follows an exchange rate
fact-instalments = Instalments
    .condition = the policy is paid for in parts

## Deductibles

deductible-unconditional = Unconditional
    .hint = taken off every payout; a share of the sum insured
    .given = Deductible { $percent }
deductible-conditional = Conditional
    .hint = a loss within it is not paid; a larger one is paid in full
    .given = Conditional deductible { $percent }
deductible-of_loss = Share of loss
    .hint = you bear this share of any loss
    .given = Deductible { $percent } of the loss
deductible-example = { $part } of { $loss }
deductible-range = from { $low } to { $high }
