## The need

ask-need = What would you like to protect?
need-advised = I suggest starting with “{ $name }”. You can change it later.
need-own = Choose for myself

## Rooms or area

ask-size = What is the floor area?
    .rooms = How many rooms does the flat have?
size-how = Choose, or type the area, and I will estimate the sums.
size-or-sum = If you know the sum, choose or type it.
size-own = I will give the sums
size-sum-taken = Noted: { $item } — { $amount }.
size-unknown = A rough area will do: multiply the length, the width and the number of floors. The title documents have the exact one.
    .rooms = You need not know the area: choose the number of rooms, without the kitchen.
size-unread = Type the area, for example: 120 m².
    .rooms = Choose the number of rooms or type the area, for example: 54 m².
rooms-studio = Studio
rooms-one = 1 room
rooms-two = 2 rooms
rooms-three = 3 rooms
rooms-four_or_more = 4 or more

## A sum that the client does not know

sum-unknown = I don't know: help me estimate
sum-no-figure = I have no average prices for this, but it is easy to work out.
    .then = Choose the nearest sum: you can refine it with the agent.
sum-count =
    .building = Take what it would cost to build or buy the same, from the contract, the accounts or listings.
    .finish = Recall what the works and materials cost, and add for the rise in prices.
    .land = Take the price of similar plots nearby, or the cadastral value.
    .stock = Take the year's highest stock, at purchase prices.
    .income = Multiply the monthly income by the months that repairs would take.
    .expense = Think of one serious event: what would these expenses come to?
    .liability = Think what the neighbours' repairs would cost after a fire or leak of yours.
    .things = Add up what the dearest things would cost new, and add some for the rest.
house-value-unknown = A rough one will do: from the house's area I can suggest a figure. For example: 120 m².
house-value-typical = Such a house costs about { $working } to build. If that is close, tap the sum.
value-unknown = The value cannot be estimated from the area, since payouts depend on it. If you do not know it, say that it equals the sum insured.

## Estimates

ask-estimates = Here is my estimate. Does it fit?
    .unfinished = The sums are not complete yet
sum-estimated = { $amount } (estimate)
estimates-caveat = Sums marked “estimate” come from average prices, with no inspection. Check them with the agent before you buy.
estimate-area = { $area } m²
estimate-usual = typical
estimates-level = You can change the level of finish.
estimates-hint = Each sum is the most that is paid out. I estimated them from average prices and rounded them; this is no valuation. If you know better, tap ✏️ or type: “contents 500k”.
estimates-size = 📐 Area
estimates-region = 📍 Region
estimates-risks = 🛡 Risks
estimates-limits = Over the limit of { $count } { $count ->
        [one] tariff
       *[other] tariffs
    } ›
    .title = The estimate is over these tariffs' limits
    .all = ⚠️ The estimate is over the tariff's limit. You can insure for the limit:
    .keep = Keep the estimate
level-simple = Simple
level-good = Good
level-designer = Designer
result-estimates = Refine the sums
edit-estimates = Estimates
