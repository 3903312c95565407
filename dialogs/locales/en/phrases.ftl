## A quote in one line. $words is what was typed.

doubt-unknown = I do not understand “{ $words }” here.
doubt-too-long = The message “{ $words }” is over { $length } characters long; please shorten it.
doubt-too-much = The message “{ $words }” has too many words and numbers for one quote. Keep to what is insured, and for how much.
doubt-too-many = “{ $words }” does not fit: one quote holds at most { $items } items.
doubt-no-unit = Is “{ $words }” in thousands or millions?
doubt-ambiguous = “{ $words }” can be read in more than one way; write the sum with “k” or “m”.
doubt-number = I cannot make out the number “{ $words }”; it looks like a typo.
doubt-amount-range = “{ $words }” will not do: a sum must be from 1 rouble to 1 trillion.
doubt-currency = “{ $words }” is not in roubles, and we quote in roubles only.
doubt-range = “{ $words }” is a limit, and a quote needs an exact figure.
doubt-choice = “{ $words }”: please choose one.
doubt-several-sums = “{ $words }” gives several sums for one item, and it needs one.
doubt-shared-sum = “{ $words }” is one sum for several items, and each needs its own.
doubt-no-object = I cannot tell what the sum “{ $words }” is for.
doubt-which-object = I cannot tell which item “{ $words }” is about.
doubt-above-value = “{ $words }”: the sum insured cannot be above the value.
doubt-no-figure = I see no amount after “{ $words }”.
doubt-no-value = “{ $words }”: only property has a value.
doubt-first-risk = “{ $words }” also needs the property’s full value.
doubt-places = “{ $words }” looks like several addresses, and a quote is for one.
doubt-foreign-object = “{ $words }” is not insured with this type of property.
doubt-stock = Is “{ $words }” combustible stock, non-combustible stock or stock in combustible packaging?
doubt-renovation = Is “{ $words }” the finish (then it needs a sum), or is the place under renovation?
doubt-bare-flat = “{ $words }”: to insure only the walls and floors, write “structure”.
doubt-share = “{ $words }”: a share is not priced as such; try “part of a house” or “room in a shared flat”.
doubt-contradiction = “{ $words }”: one contradicts the other.
doubt-negation = I cannot tell what the negation in “{ $words }” covers.
doubt-guard = “{ $words }”: only a security firm or the police, liable under a contract, counts as a guard.
doubt-patrol = “{ $words }” counts only for a house or a townhouse.
doubt-open-fire = “{ $words }”: in a flat, only a gas water heater or a real fireplace counts as an open fire.
doubt-floor = I cannot tell whether “{ $words }” is the top floor; write, say, “floor 3 of 9”.
doubt-walls = “{ $words }”: the walls count only for the main building.
doubt-wooden-block = “{ $words }”: for a flat it is the floors that count; if they are of wood, write “wooden floors”.
doubt-no-property = “{ $words }” is cover for property, not for liability or expenses.
doubt-only-or-added = Is “{ $words }” the only cover, or added to the main risks? Write “only” or “plus”.
doubt-no-risks = “{ $words }” leaves no risk to insure against.
doubt-all-risks = “{ $words }” differs by tariff; write “main risks” and what to add to them.
doubt-whose-costs = Is “{ $words }” your “own legal costs” or the “claimant’s legal costs”?
doubt-claim-free = “{ $words }”: for how many years? For example, “3 years without claims”.
doubt-term = The term “{ $words }” will not do: it must be 1 to 30 days or 1 to 60 whole months.
doubt-term-or-not = I am not sure that “{ $words }” is the policy’s term; if it is, write “term” before it.
doubt-one-date = The date “{ $words }” needs a second date or a length of time.
doubt-dates = I cannot make out the dates “{ $words }”; write, say, “from 1 May 2027 to 31 July 2027”.
doubt-percent = I cannot tell what “{ $words }” is; if it is a deductible, say so.
doubt-deductible = “{ $words }”: a deductible needs one percentage under 100, such as “deductible 1%”.
doubt-deductible-roubles = “{ $words }” is not one exact percentage; give the deductible in per cent.
doubt-not-insured = “{ $words }” is not in the quote; to insure it too, write “add”, the item and its sum.
doubt-wish = “{ $words }” sounds like a question or a plan, and only what is already so counts. If it is, state it plainly.
doubt-neighbours = “{ $words }”: a leak from the neighbours is among the main risks; for harm that you do to them, write “liability” and a sum.
doubt-tenant = “{ $words }”: if you are the landlord, write “rented out”; if the tenant, list only what is yours, such as “flat: contents 300k, liability 500k”.
doubt-flat-twice = “{ $words }”: the whole flat already includes its structure; keep one of the two.
doubt-inside = “{ $words }”: is it the thing itself or what is in it? Give each its sum, such as “garage 500k, contents 200k, contents in outbuildings”.
doubt-near = “{ $words }”: only a bathhouse by the house moves the price; if there is one, write “bathhouse nearby”.
doubt-trade = “{ $words }”: the rate depends on the building; write “office”, “shop”, “warehouse” or “factory” with a sum, or list what is inside: “equipment 2m”.
doubt-flood = Is “{ $words }” “water damage” from pipes and neighbours, or a “natural disaster”?
doubt-old-building = “{ $words }”: it is the age of the pipes and wiring that counts; write “old pipes” if they are over 25 years old, or else “new pipes”.
doubt-new-building = “{ $words }”: if the building is at most two years old, write “new build”.
doubt-cameras = “{ $words }”: cameras alone earn no discount; if there is an alarm too, write “alarm”.
doubt-mortgage = “{ $words }”: for a mortgage policy, give the bank and the loan’s balance, such as “Sberbank, balance 3m”.
doubt-no-answer = I see no fitting value beside “{ $words }”.
doubt-answer = “{ $words }” is not a possible value; please check the number.
doubt-answer-future = “{ $words }” is still in the future; please check the year.
doubt-answer-year = “{ $words }” needs a full date, such as “31 January 2025”.
doubt-answer-or-not = I am not sure what “{ $words }” means here. Write it in full, such as “bank Zenit” or “Tver Oblast”.
doubt-which-question = “{ $words }” fits several questions; say before it what it is about.
doubt-several-meanings = “{ $words }” can mean several things; please give the full name.
doubt-apartments = “{ $words }” may be residential or not, and the rates differ; write “flat” or “premises”, as in the deeds.
doubt-correction = “{ $words }”: I cannot tell what to correct. Please write the final version.
doubt-other-insurance = “{ $words }”: I do not price that. I cover flats, houses, belongings and liability to neighbours.
doubt-abroad = “{ $words }”: I price insurance only for property in Russia.
doubt-claim = “{ $words }”: I only price new policies. To claim, call the insurer at the number in your policy.
doubt-premium = “{ $words }” looks like the price of the policy. I need another figure: the sum to insure the property for.
doubt-rent = “{ $words }” looks like the rent. I need another figure: the sum to insure the property for.
doubt-purchase = Is “{ $words }” the purchase price, or the sum to insure?

## What was left out of a phrase, or changed in it

phrase-skipped = Left out: { $words }
phrase-corrected = Corrected: { $words }
phrase-quoted = “{ $words }”

## What a phrase lacks, where it cannot be asked for

phrase-no-object = I do not see what to insure. For example: “flat 5m, liability 500k”.
phrase-no-sum = The sum insured is missing: { $objects }.
phrase-no-place = The place is missing: a flat, a house, a townhouse, premises or a business.

## Why an answer to a question was not taken

unreadable-yes-or-no = Please answer “yes” or “no”.
unreadable-no-option = I cannot find “{ $words }” in the list.
unreadable-several-options = “{ $words }” fits several options, and I need one.
unreadable-no-year = I need the year in full, as four digits.
unreadable-not-whole = This needs a whole number.
unreadable-in-the-future = “{ $words }” is still in the future. Please check the year.
unreadable-below-least = This must be at least { $words }.
unreadable-above-greatest = This must be at most { $words }.
