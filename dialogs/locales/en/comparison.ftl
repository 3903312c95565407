## The comparison's card

compare-question = Which one will you take?
compare-only = Only one tariff fits
compare-terms = Terms and notes

## The table

table-title = Comparison
table-recommended = Our pick
table-price = Price { $term }
table-dearer = { $amount } more
table-cheaper = { $amount } less
table-as-asked = the sum you asked for
table-shared = shared sum
table-share = of a shared { $amount }
table-only = only { $list }
table-partly = not for everything
table-for-loan = Made for a mortgage
table-deductible =
    .unconditional = Deductible
    .conditional = Conditional deductible
    .of_loss = Deductible of the loss
    .none = none
table-starts = Cover starts
table-approval = Insurer’s approval
    .needed = needed
table-first-risk = No cut in payouts for a sum below the value
table-term = term — { $term }
table-in-all = The same in each: { $list }.
table-where-insured = Wherever the object is insured, so are these risks: { $list }.
table-limits = Limits: { $list }.
table-in-none = In none of these: { $list }.
table-more = { $count } more { $count ->
        [one] difference is
       *[other] differences are
    } in the PDF.

## Why the first offer is recommended

why = We recommend { $offer }: { $reason }.
    .tariff = “{ $title }”
    .pair = two policies
    .purpose = no other offer is made for your case
    .best-for-purpose = it is the best of the offers made for your case
    .closest = no offer covers all that you chose, and this comes closest
    .only-whole = nothing else covers all that you chose
    .one-policy = it is the cheapest way to cover all that you chose with one policy
    .cheapest = all that you chose is covered, and nothing is cheaper
    .cheapest-whole = all that you chose is covered, and the cheaper offers leave something out
    .cheapest-at-most = of the offers that cover all that you chose, this has the lowest top price

## Prices that are far apart

times-dearer = { $times } { $count ->
       *[other] times
    } the price
dear = { $offer } is { $times }, and covers no more.
    .adds = { $offer } is { $times }, and adds only { $list }.
    .rate = The cause is the tariff’s rate: { $rate } of the sum insured against { $usual }.
    .base = The cause is the tariff’s base price.
    .factor = The cause is the factor “{ $title }”: × { $value }.
    .step = The cause is the tariff’s rule “{ $title }”.
times-cheaper = { $times } { $count ->
       *[other] times
    } cheaper
cheap = { $offer } is { $times }, but comes { $without }.
