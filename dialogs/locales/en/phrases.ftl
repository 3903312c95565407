## A quote in one line. $words is what was typed.

doubt-unknown = I do not understand “{ $words }” here.
doubt-too-long = The message “{ $words }” is over { $length } characters long; please shorten it.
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

## What a phrase lacks, where it cannot be asked for

phrase-no-object = I do not see what to insure. For example: “flat 5m, liability 500k”.
phrase-no-sum = The sum insured is missing: { $objects }.
phrase-no-place = The place is missing: a flat, a house, a townhouse, premises or a business.
