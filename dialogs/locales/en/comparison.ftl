## The comparison's card

compare-only = Only one tariff fits
compare-terms = Details

## The table

table-title = Comparison
    .part = Comparison: { $shown } of { $count }
table-recommended = Our pick
table-price = Price { $term }
table-dearer = { $amount } more
table-cheaper = { $amount } less
table-as-asked = the sum you asked for
table-estimated = estimate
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
    .ignored = not counted
note-other_deductible = This tariff ignores the answer to “{ $about }”.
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

why = We recommend { $offer }
    .tariff = “{ $title }”
    .pair = two policies
    .purpose = no other offer is made for your case
    .best-for-purpose = it is the best of the offers made for your case
    .closest = no offer covers all that you chose, and this comes closest
    .only-whole = nothing else covers all that you chose
    .one-policy = the best price for all that you chose in one policy
    .cheapest = all that you chose, at the lowest price
    .cheapest-whole = it has all that you chose, and the cheaper ones do not
    .cheapest-at-most = of the offers that cover all that you chose, this has the lowest top price

## Prices that are far apart

times-dearer = { $times } { $count ->
       *[other] times
    } the price
dear = { $offer } is { $times }, and covers no more.
    .adds = { $offer } is { $times }, and adds only { $list }.
    .why = Why { $offer } costs more: { $cause }.
    .rate = its rate is { $rate } of the sum insured against { $usual }
    .base = its base price is higher
    .factor = the factor “{ $title }”, × { $value }
    .step = the tariff’s rule “{ $title }”
times-cheaper = { $times } { $count ->
       *[other] times
    } cheaper
cheap = { $offer } is { $times }, but comes { $without }.
