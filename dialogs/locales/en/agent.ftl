## On the result

result-factors = Factors
result-share = Link
result-client = Client's lead
result-amend = Mid-term
step-closed = That step is no longer available.

## Factors set by hand

ask-factors = The tariff's factors
factors-none = This offer has no factors to set.
factors-limit = The total discount may be at most { $limit } of the price with no factors set by hand.
factors-reset = Reset all
factors-dropped = The factors set by hand were removed: they now fall outside the tariff's range or the discount limit.
    .client = An agent's terms hold only for the agent's own quote, while it is valid; it is in /my.
    .price = The price without them is { $price }.
factor-corridor = Allowed: { $corridor }.
factor-unset = Remove the factor
factor-outside = The factor { $value } is outside the tariff's range, { $corridor }.
factor-over-limit = The discount would be { $share }.
example-factor = Type, for example, 0.9, 1.15 or −10%.

## Handing a quote on

share-text = Your insurance quote, valid until { $date }:
share-hint = Forward the message with the link: whoever opens it becomes your client.
ask-client-consent = How did the client consent to the processing of their data?
client-consent-hint = Their name and phone may not be entered without it. I will keep your answer and the time.
client-consent-written = In writing
client-consent-spoken = Orally
client-consent-electronic = Electronically
client-consent-text = The agent confirms that the client consented { $way } to the processing of their name, phone number and answers in this quote, in order to be contacted and have an insurance contract prepared.
ask-client-name = What is the client's name?
client-name-hint = Type a first or a full name.
client-name-refused = I need a name in letters, at most { $limit } characters long. For example: Anna.
ask-client-phone = What is the client's phone?
lead-yours = The lead is yours: /leads

## Mid-term changes

ask-amend-kind = What changes in the running contract?
ask-amend-start = From and to which dates does the contract run?
ask-amend-item = Which item's sum changes?
ask-amend-amount = By how much does it rise?
ask-amend-from = From which date?
ask-amend-reinstatement = What is the reinstatement factor?
ask-amend-unit = By how long is it extended?
amend-under = It is priced under { $tariff }.
amend-other-tariff = ⚠️ The card has { $tariff }, with no rules for changes. This calculation does not apply to such a contract.
amend-term = The contract runs { $term }
amend-today = From today, { $date }
amend-use-buttons = Please answer with a button here.
amend-increase = Raise a sum insured
    .made = { $item }: { $amount } more from { $date }
amend-reinstate = Reinstate a sum after a claim
    .made = { $item }: { $amount } reinstated from { $date }
amend-extend = Extend the term
    .made = The contract is extended by { $term }
amend-premium = Extra premium: { $price }
amend-annual = The annual premium, unrounded: { $amount }
amend-year = The annual premium: { $amount }
amend-premiums = The premium is { $new } with the new sum, and { $old } with the old one
amend-days-left = { $share } — the days left, of the whole term
amend-reinstatement = { $value } — for reinstatement after a claim
amend-source = { $source }. This is an estimate.
example-dates = For example: 1 January 2027 to 31 December 2027.
example-date = For example: 1 July 2027.
example-duration = For example: 45 days or 2 months.
request-change-form = Exactly one change is needed: increase or extend.
request-extension-form = An extension is given either in days or in months.
request-not-amendable = No tariff that fits this request prices such a change.
request-term-needs-dates = To raise a sum, the contract's term must be given as start and end dates.
request-new-sum-not-sold = The tariff does not sell a policy with that sum. Quote it as usual to see why.
request-item-not-priced = This item has no rate of its own in the tariff, so its sum cannot be raised.
request-date-outside-term = The date is outside the contract, which runs from { $start } to { $end }.
