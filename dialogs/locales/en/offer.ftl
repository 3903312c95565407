## Numbers and terms

and = and
percent = { $number }%
short-billions = { $number }bn
short-millions = { $number }m
short-thousands = { $number }k
date-pattern = d MMM y
term-dates = { $start } to { $end }
term-days = { $count } { $count ->
        [one] day
       *[other] days
    }
term-months = { $count } { $count ->
        [one] month
       *[other] months
    }
years = { $count } { $count ->
        [one] year
       *[other] years
    }
for-year = a year
for-dates = for the whole term
for-term = for { $term }

## The answers, read back

summary-value = { $sum } of a value of { $value }
summary-first-risk = { $sum } on first risk, of a value of { $value }
summary-risks = Risks: { $list }
summary-harms = Liability: { $list }
summary-house-value = Value of the house: { $value }
summary-walls = Walls: { $walls }
summary-protection = Protection: { $list }
summary-circumstances = Circumstances: { $list }
summary-options = Options: { $list }
summary-claim-free = Claim-free: { $years }
items-and-more = { $list } and { $count } more

## The step of a scale, after a factor's name

step-or-more = { $amount } or more
step-up-to = up to { $amount }
step-over = over { $amount }
step-months = { $number } mo.
step-days = { $number } days

## An offer

tariff = the “{ $title }” tariff
tariff-pair = two policies: “{ $first }” and “{ $second }”
half-property = Property: { $price }, { $tariff }
half-liability = Liability: { $price }, { $tariff }
offer-adds = Adds: { $list }
offer-omits = Does not insure: { $list }
offer-lacks = Not covered — { $list }
offer-as-asked = Covers exactly what you chose
without = without { $list }
price-range = from { $low } to { $high }
total = Total: { $amount }
heading-covers = What is covered
heading-gaps = ⚠️ Not covered
heading-working = How the price adds up
heading-notes = Notes
expense-covered = the expense is covered
gap-object = not insured
gap-first-risk = the first-risk basis
package-saving = The package costs { $amount } less than these risks one by one
free-risks = Free with the package: { $list }
note-range = The insurer will name the exact price in this range; the working shows its upper end.
note-between_points = { $about }: the tariff lists no such figure, so the neighbouring one with the higher price is used.
note-deductible_kind = This tariff has no deductible of that kind, so it is priced without one.
note-deductible_small = This tariff gives no discount for such a deductible.
underinsured = The sum insured is below the value, so only { $share } of any loss will be paid. On a first-risk basis a loss is paid in full, up to the sum.
    .several = The sums insured are below the values, so payouts shrink in proportion. On a first-risk basis a loss is paid in full, up to the sum.
declined-nothing_to_cover = does not insure what you chose
declined-term_not_offered = is not sold for that term
declined-needs_answer = needs another answer
    .house_value = needs the value of the house
    .walls = needs to know what the walls are made of
price-changed = The tariffs have changed: it was { $old }, and is now { $new }.
    .offers = The tariffs have changed, and so have the offers.
price-held = Your application goes by the earlier quote, which is still valid.
