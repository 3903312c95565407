## A quote for a purpose

purpose-loan_balance = 🏦 For a mortgage
ask-purpose-place = { $purpose }: what shall we insure?
    .loan_balance = What is mortgaged?
purpose-needs-answer = Without this answer I can price only an ordinary policy. Add it under “Change” once you know.
purpose-left = This is now a quote for an ordinary policy.

## A tariff's question

reply-skip = I don't know
reply-keep = Keep my answer
reply-none = no answer
reply-all = The whole list ›
reply-decade = { $year }s
reply-other-year = Other years
reply-months = January February March April May June July August September October November December
reply-how =
    .choice = Tap one or type its name.
    .number = Type a number.
    .unit = Type a number, in { $unit }.
    .money = Tap a sum or type the exact one.
    .year = Type the year or pick it.
    .date = Type the date, such as 15.03.2024, or pick it.
reply-bounds = It can be from { $low } to { $high }.
reply-which = If you meant one of these, tap it.
reply-pick =
    .month = I need the exact date: pick the month, then the day.
    .day = I need the exact date: pick the day.
reply-no-option = Spell it another way, or tap “I don't know”.
edit-replies = Answers
ask-replies = Which answer?

## Offers that are an answer or a change away

more-questions = { $count } { $count ->
        [one] question
       *[other] questions
    }
more-offers = { $count } more { $count ->
        [one] offer
       *[other] offers
    } if you answer { $questions }
    .first = There may be an offer if you answer { $questions }
more-exact = The price will be more exact if you answer { $questions }
more-answer = Answer { $questions }
more-found = Under “Compare”, { $tariff }: { $price }.
nearest = ✏️ You can have { $tariff } with this: { $changes }.
    .price = It costs { $price }.
    .taken = Changed: { $changes }.
result-reasons = All the reasons
purpose-declined = ⚠️ The tariff made for this does not fit

## The catalog or the day has changed

words-retired = The tariffs have changed, and some of your choices are no longer in them. Please check the quote.
    .objects = Items that they no longer name now count as: { $list }.
choices-changed = The tariffs have changed, and so has this list.
day-changed = Priced as of today: it was { $old }, and is now { $new }.
    .offers = Priced as of today, and the offers have changed.
