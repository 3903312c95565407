## A refused request. The caller names the field.

request-not-json = The JSON is broken at character { $position }. The whole request must be on one line.
request-repeated-key = This field is given twice.
request-unknown-key = There is no such field. Check for a typo.
request-missing = A required field is missing.
request-wrong-type = The value is of the wrong type. Check whether a string, a list, an object or true/false belongs here.
request-unknown-id = Unknown value “{ $value }”. Possible: { $known }.
request-not-a-number = “{ $value }” is not a number. Use digits with no spaces, and a point before the decimals.
request-number-too-long = The number “{ $value }” has too many digits.
request-not-whole = A whole number is needed, not { $value }.
request-out-of-bounds = It must be from { $low } to { $high }.
request-money-out-of-bounds = A sum must be from 1 rouble to 1 trillion, not { $value }.
request-finer-than-kopeck = The sum { $value } has parts of a kopeck. Round it to kopecks.
request-not-a-date = “{ $value }” is not a date. Give a real day as YYYY-MM-DD.
request-item-count = One quote holds from 1 to { $high } items.
request-foreign-object = The object “{ $value }” is not insured at the place “{ $place }”.
request-sum-above-value = The sum insured, { $sum } ₽, is above the property’s value of { $value } ₽. Nothing can be insured for more than it is worth.
request-property-only = Only property has a value or first risk; liability and expenses do not.
request-first-risk-needs-value = First-risk cover needs the property’s full value.
request-risks-on-expense = Expenses take no risks.
request-no-risks = At least one risk is needed.
request-foreign-risk = These risks do not suit the object: { $value }. Property and liability have different risks.
request-percent-out-of-bounds = A deductible must be at least 0 and under 100%.
request-term-form = Give the term in one way: months, days, or start and end dates.
request-end-before-start = The end date is before the start date.
request-term-too-long = The longest term is { $months } months.
request-out-of-range = The factor { $value } is outside the tariff’s range of { $low } to { $high }.
request-no-range = The tariff gives no such factor on these terms, so no value is allowed.

## A refused tariff

request-not-an-id = “{ $value }” cannot be an id: use up to { $high } lower-case Latin letters, digits and “_”, starting with a letter.
request-text-too-long = The text is too long: it may have at most { $high } characters.
request-not-positive = A number above zero is needed, not { $value }.
request-not-a-clause = The condition “{ $value }” cannot be read.
request-not-known-here = A condition on “{ $value }” cannot be used here: its value is not known yet at this step.
request-duplicate = The same entry is already given above.
request-reversed-range = The lower bound must be below the upper one.
request-cover-misfit = The risks of the cover “{ $value }” do not suit this row’s objects.
request-point-or-band = A scale has either points or bands, not both.
request-range-needs-request = A scale by “{ $value }” needs a single factor, not a range.
request-scale-overlap = The band overlaps the one before it.
request-scale-gap = The scale lacks the band from { $low } to { $high }.
request-not-for-kind = This field must be empty for a factor of the kind “{ $value }”.

## Typed input. An attribute words the reason for one kind of answer; $words is what was typed.

unreadable-too-long = That message is too long; please make it shorter.
unreadable-no-number = I see no number here.
    .amount = I see no amount here.
    .percent = I see no percentage here.
    .term = I see no term here.
    .date = I see no date here.
    .phone = I see no phone number here.
unreadable-unknown-words = I do not understand “{ $words }” here.
unreadable-bad-number = I cannot make out the number “{ $words }”; it looks like a typo.
    .phone = The number has something besides digits; it looks like a typo.
unreadable-no-unit = What unit is “{ $words }” in?
    .amount = Is “{ $words }” in thousands or millions?
    .term = Is “{ $words }” in days or months?
unreadable-ambiguous = “{ $words }” can be read in more than one way.
    .phone = I cannot tell the number’s country. Start with a plus and the country code.
unreadable-range = One exact number is needed, not a range.
    .amount = A quote needs one exact sum. You can change it later.
    .percent = One exact percentage is needed.
    .term = A quote needs an exact term. You can change it later.
    .date = One exact date is needed.
unreadable-several = There are several numbers here, and I need one.
    .amount = There are several sums here, and I need one.
    .term = There are several terms here, and I need one.
    .date = There are several dates here, and I need one.
    .phone = There are several numbers here. Leave the one that is best to call.
unreadable-not-roubles = The sum must be in roubles.
unreadable-out-of-range = That number is too small or too large.
    .amount = A sum must be from 1 rouble to 1 trillion.
    .percent = A percentage must be at least 0 and under 100.
    .term = The term can be from 1 day to 5 years.
unreadable-too-fine = There are too many decimal places.
    .amount = Parts of a kopeck do not count; please round the sum.
    .term = The term must be in whole months or days.
unreadable-too-many-days = A term in days can be up to 30. For a longer one, give whole months or the start and end dates.
unreadable-bad-date = I cannot make out the date “{ $words }”. Check the day, the month and the year.
unreadable-ambiguous-date = “{ $words }” can be read in more than one way. Write the month as a word and the year in full.
unreadable-one-date = Two dates are needed: the start and the end.
unreadable-end-before-start = The end date comes out before the start date.
unreadable-phone-length = The number has too few or too many digits.
unreadable-bad-phone = That number does not seem to exist. Check the code and the digits.
