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
summary-first-risk = { $sum } of a value of { $value }, with no cut in payouts (“first risk”)
summary-risks = Risks: { $list }
summary-harms = Liability: { $list }
summary-house-value = Value of the house: { $value }
summary-walls = Walls: { $walls }
summary-protection = Protection: { $list }
summary-circumstances = Circumstances: { $list }
summary-options = Options: { $list }
summary-claim-free = Claim-free: { $years }
summary-answer =
    .yes = yes
    .no = no
items-and-more = { $list } and { $count } more

## The step of a scale, after a factor's name

step-or-more = { $amount } or more
step-up-to = up to { $amount }
step-over = over { $amount }
    .year = after { $amount }
step-months = { $number } mo.
step-days = { $number } days
step-year = { $year }
step-years = { $number } { $count ->
        [one] year
       *[other] years
    }
    .bound = { $number } { $count ->
        [one] year
       *[other] years
    }

## An offer

tariff = the “{ $title }” tariff
tariff-pair = two policies: “{ $first }” and “{ $second }”
half-property = Property: { $price }, { $tariff }
half-liability = Liability: { $price }, { $tariff }
offer-lacks = Not covered — { $list }
offer-sums = Sums insured: { $list }
others-sums = The offers have different sums insured, so compare more than the price.
others-not-for-loan = The bank may not accept a policy that is not made for a mortgage.
without = without { $list }
    .risk = { $name }
    .object = { $name }
    .fact = { $name }
price-range = from { $low } to { $high }
total = Total: { $amount }
heading-covers = What is covered
heading-gaps = ⚠️ Not covered
heading-working = How the price adds up
heading-notes = Notes
expense-covered = the expense is covered
covers-unasked = Also insured: { $list }
gap-object = not insured
gap-first-risk = no cut in payouts (“first risk”)
package-saving = The package costs { $amount } less than these risks one by one
free-risks = Free with the package: { $list }
note-range = The insurer will name the exact price in this range; the working shows its upper end.
note-between_points = { $about }: the tariff lists no such figure, so the neighbouring one with the higher price is used.
note-deductible_kind = This tariff has no deductible of that kind, so it is priced without one.
note-deductible_small = This tariff gives no discount for such a deductible.
note-not_for_loan = This is not a mortgage policy, so the bank may not accept it.
note-needs_approval = Needs the insurer's approval, so the price is provisional.
    .why = Needs the insurer's approval: { $reason }
underinsured = The sum insured is below the value, so only { $share } of any loss will be paid. You can choose to have losses paid with no cut, up to the sum.
    .several = The sums insured are below the values, so payouts shrink in proportion. You can choose to have losses paid with no cut, up to the sum.
declined-nothing_to_cover = does not insure what you chose
declined-term_not_offered = is not sold for that term
declined-needs_answer = needs another answer
    .house_value = needs the value of the house
    .walls = needs to know what the walls are made of
    .on = needs the date of the quote
declined-needs-answers = needs to know: { $list }
declined-not_eligible = is not sold on these terms
declined-tariff_fault = cannot be priced just now
    .row = has a fault: “{ $row }” could not be worked out
price-changed = The tariffs have changed: it was { $old }, and is now { $new }.
    .offers = The tariffs have changed, and so have the offers.
price-held = Your application goes by the earlier quote, which is still valid.

## The limit that a request breaks, after the tariff's name

limit-above = the sum insured is at most { $amount }
    .one = the sum insured for { $objects } is at most { $amount }
    .several = the sums insured for { $objects } are at most { $amount } together
    .shared = { $about }: at most { $amount }
limit-below = the sum insured is at least { $amount }
    .one = the sum insured for { $objects } is at least { $amount }
    .several = the sums insured for { $objects } are at least { $amount } together
    .shared = { $about }: at least { $amount }
limit-no_box = no one fixed plan holds all these sums
limit-nearest = { $limit }; the nearest that fits: { $list }
limit-too_early = cover can start on { $date } at the earliest
limit-no_value = has no “{ $about }” for such a request

## The sums that an offer gives, its terms and its commission

heading-sums = Sums insured in the policy
sums-asked = { $amount } requested
    .loan = for a loan balance of { $amount }
sums-unasked = included in the price
sums-up-to = up to { $amount }
sums-together = { $list } together
sums-rest = The other sums are as requested
term-starts = Cover starts on { $date }
term-of-half = “{ $tariff }”. { $term }
commission = Commission: { $amount }
    .highest = Commission: up to { $amount }

## The breakdown

figure-on-base = { $title } (based on { $base })
    .unnamed = a computed sum
figure-included = included
finish = Adjustments to the total
    .of-half = Adjustments to the total, { $tariff }
    .lowest_rate = Lowest rate
    .greatest_discount = Total discount at most
    .lowest_factor = Combined factor at least
    .highest_factor = Combined factor at most
    .minimum = Minimum premium
    .maximum = Maximum premium
    .round_lines = Lines rounded
    .round_total = Total rounded
    .factor = Factor on the total
rounded-to = to { $amount }
    .kopeck = to the kopeck
    .rouble = to the rouble
