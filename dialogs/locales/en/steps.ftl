## Every card

back = ‹ Back
next = Next
show-price = Show the price
progress = Step { $step } of { $steps }
running-price = So far: { $price } { $term }
rows-more = …and { $count } more
page = Page { $page } of { $pages }
page-next = More ›
page-previous = ‹ Earlier
heading-hints = What these mean
heading-answers = Your answers
price-included = included
price-lacking = no cover

## Input that does not fit

stale-step = That step is behind us. Here is where we are.
stale-dialog = That button is from an earlier quote. Here is the current one.
unsupported-voice = I cannot listen to voice messages. Please tap a button or type.
unsupported-edited = I do not reread edited messages. Please send the answer again.
unsupported-other = I understand only buttons and text.
unknown-command = There is no such command. See what I can do: /help
contact-too-early = I need your phone only for an application, so I am not keeping it yet.
example-amount = For example: 4.5m, 800k or 1 200 000.
example-percent = For example: 1% or 0.5%.
example-term = For example: 7 months, 10 days or 1 June to 31 August.
example-phone = For example: +7 916 123-45-67.

## Help

help-title = How it works
help-text =
    I price your cover under several tariffs and explain the price. Your name and phone are needed only to apply.

    Tap the buttons, type in your own words (“flat 5m, alarm”) or ask (“is theft covered?”). To correct an answer, tap “Back” or “Change”.
help-commands =
    /start — start or resume a quote
    /new — new quote
    /my — my quotes
    /agent — ask an agent
    /status — my applications
    /language — language
    /privacy — my data; /forget erases it
    /help — this page
help-terms-title = Glossary
ask-language = Language · Язык
language-name = English

## Property type

ask-place = What shall we insure?
place-welcome = A price in a minute, with no name or phone. Tap, or type it in one line: “flat 5m”.
place-liability-only = 🤝 Liability only
ask-liability-place = What premises are you responsible for?
ask-resume = You have a quote under way. Shall we go on?
resume-continue = Resume
new-quote = New quote

## Objects and sums

ask-objects = What should the policy include?
    .property = What other property should it include?
    .expenses = Which expenses should it pay?
objects-usual = The usual ›
objects-property = Other property ›
objects-expenses = Expenses after a loss ›
objects-none = Tick at least one.
objects-too-many = A quote holds at most { $count } items.
objects-chosen = Chosen: { $list }
ask-sum = { $item }: what sum shall we insure?
sum-hint = This is the most that can be paid. Give the cost of repairing it or buying it again.
    .liability = This is the most that can be paid to those you harm.
    .expense = This is the most that can be paid for such expenses.
sum-how = Tap a sum or type your own.
sum-keep = Keep { $amount }
sum-taken = Noted: { $amount }.
sum-which = Tap the right sum below, or type it again.
sum-above-value = The sum insured, { $sum }, cannot exceed the value, { $value }.
ask-house-value = What is the house itself worth?
house-value-hint = The house will not be insured, but the price depends on its value.
house-value-none = There is no house
ask-walls = What are the walls made of?

## Risks

ask-risks = Against what?
risks-main-hint = The main risks: { $list }.
risks-preset-main = Main risks
risks-preset-least = Fire and water
risks-keep = Keep my own set
risks-choose = Choose one by one ›
ask-risk-list = Tick the risks
    .item = { $item }: tick the risks
risks-how = Rare risks can raise the price sharply.
ask-harms = What harm should it pay for?
harms-more = Extend the cover ›
risks-last = At least one risk is needed.

## Facts

ask-protection = What protection is already in place?
protection-how = If none, just go on.
protection-unpriced = No set discount, left to the insurer: { $list }.
    .all = It earns no discount here, but the insurer needs to know.
ask-circumstances = Which of these are true?
circumstances-how = Answer as things are: a payout depends on it.
ask-options = Contract options

## The result

result-lead = Apply
result-edit = Change
result-compare = Compare
result-cheaper = Pay less
result-pdf = PDF
result-pair = Two policies
result-details = Details
result-first-risk = Have losses paid with no cut
result-others = { $count ->
        [one] One more offer: { $price }
       *[other] { $count } more offers: from { $price }
    }
result-long = The working for each item is under “Details”.
result-lacking = Cheaper: { $price } { $without } — { $tariff }
result-pair-cheaper = Better value: { $tariff }, { $price } together
result-pair-fuller = Fuller cover: { $tariff }, { $price } together
result-terse = Add protection and circumstances under “Change”.
result-expired = This quote expired on { $date }: I will price it afresh before you apply.
pdf-coming = Making the PDF…
result-disclaimer = This is an estimate, not an offer in law. Valid until { $date }.
result-none = No ready tariff fits this request
result-none-hint = Change the terms, or apply and the insurer will price it individually.
heading-declined = Not available

## Changing an answer

ask-edit = What shall we change?
edit-place = Property type
edit-objects = What is insured
edit-items = Sums
edit-risks = Risks
edit-harms = Liability
edit-house_value = House value
edit-walls = Walls
edit-protection = Protection
edit-circumstances = Circumstances
edit-term = Term
edit-deductible = Deductible
edit-claim_free = Claim-free years
edit-options = Options
ask-items = Which item?
item-value = I insure less than its value
item-risks = This item's risks
item-duplicate = Add another like it
item-remove = Remove from the policy
first-risk = No cut in payouts
    .without = full payouts on a partial sum
    .hint = a loss is paid in full up to the sum insured, even if that is below the value (“first risk” in a policy)
ask-value = { $item }: what is its full value?
value-hint = If it is above the sum insured ({ $sum }), payouts are cut.
value-same = Same as the sum insured
ask-term = For how long?
term-how = Tap a term or type one: “10 days”, “1 June to 31 August”.
term-in-past = That start date has passed, and a policy cannot be backdated.
ask-deductible = Which deductible?
deductible-hint = It is the part of a loss that you bear yourself, for a discount.
deductible-how = You can type your own percentage.
deductible-none = No deductible
ask-claim-free = How many years in a row have you been insured with no claim?
claim-free-hint = The insurer may give a discount for it.
claim-free-none = None
