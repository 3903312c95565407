## Remarks

talk-thanks = You are welcome! Write if you have questions.
talk-greeting = Hello! I can price a policy and answer questions about it.
talk-agreement = Good. We will go on when you are ready.
talk-farewell = Goodbye! Your answers stay in this chat.
talk-pause = Of course, take your time. Your answers stay in this chat.
talk-expensive = The price depends on the sums, risks and protection. Once we finish the quote, I will show where you can save.
    .elsewhere = Open the quote and ask me again: I will show where you can save.
    .applying = Tap “Back” and ask me again: I will show where you can save.
talk-price-later = I will name the price as soon as I know what to insure and for how much.
talk-others = Once we finish the quote, I will show every offer that fits.
    .elsewhere = Open the quote and ask me again: I will show every offer.
    .applying = Tap “Back” and ask me again: I will show every offer.
talk-withdrawal = An application commits you to nothing. If you have changed your mind or want to add something, tell the agent.
    .erase = To withdraw it and erase your data from the bot, send /forget.
    .unsent = This application has not been sent. If you have changed your mind, tap “Back”. To erase your data from the bot: /forget
talk-price-terms = The price is for the policy’s whole term, at the insurer’s rates, and the result has its breakdown. It is an estimate: an agent will confirm the final price.
talk-which-word = Name the word, and I will explain it. For example: “what is a deductible?”
talk-abilities = I price insurance and answer questions about it. Tap the buttons, write in your own words, or ask: “is theft covered?”. More: /help
talk-advice = Insure for what it would cost to repair or replace everything. You can change any answer later.
talk-estimates = I estimated the sums from average prices:
    .change = If you know better, type your own, such as “contents 500k”.
talk-too-many = That is many questions, and I have not read them all. Please ask the rest one at a time.
talk-added = Added. Now { $price }.
talk-outdated = The price has changed since. Please ask again.

## The way to a person: a reason, then a way

talk-person = I am a bot, but our agent can talk to you.
talk-robot = I am a bot, and a real agent issues the policy.
talk-confusion = Tap an answer, or ask me what is unclear. An agent can help too.
talk-purchase = An agent issues the policy.
talk-unanswered = I have no answer to that question.
    .partly = Only an agent can tell you the rest for certain.
agent-way = Apply with this quote, and an agent will contact you.
    .after-price = Finish the quote and apply, and an agent will contact you.
    .go-on = Finish the application, and an agent will contact you.
    .called = An agent will contact you about your application.

## Cover. `.unsure` is for a question with details that the bot cannot judge.

cover-yes = ✅ Yes, covered: { $what }.
    .unsure = I cannot vouch for that case. The quote has: { $what }.
    .option = ✅ Yes, the quote has: { $what }.
cover-no = Not covered: { $what }.
    .option = The quote does not have this option: { $what }.
cover-unsold = None of our tariffs has this: { $what }.
    .here = No tariff has this for such property: { $what }.
cover-chosen = Your request already has: { $what }. I will give the terms with the price.
    .unsure = I cannot vouch for that case. Your request has: { $what }.
cover-possible = A policy can include: { $what }.
    .unsure = I cannot vouch for that case. A policy can include: { $what }.
cover-finish = The quote has no separate sum for: { $what }.
    .ask = An agent will check whether the overall sum includes the finish.
cover-object-liability = { $place ->
        [business] Your liability to others
       *[other] Your liability to neighbours
    }
cover-object-contents = Contents
cover-object-furniture = Furniture
cover-object-appliances = Appliances
cover-object-belongings = Personal belongings
cover-limit = { $item } — up to { $amount }.
    .within = { $item } — no sum of its own; paid within the property’s sum.
cover-not-for = Not protected against it: { $list }.
cover-left-out =
    .finish = The finish is not in this quote.
    .contents = Furniture, appliances and other contents are not in the quote.
    .structure = Walls and floors are not in the quote.
    .house = The house itself is not in the quote.
cover-exclusions = The insurer’s rules list the exclusions; an agent will go over them.
cover-add = With it, the price is { $price }.
    .item = With “{ $item }” for { $amount }, the price is { $price }.
    .button = Add it
    .named = Add { $what }
    .not-together = There is no ready offer for it together with the rest of your choice.
    .elsewhere = To add it, go back to the quote and ask again.
    .by-hand = Ask about it separately, and I will show the price.
cover-effect = With “{ $list }” the price is { $price }. If that is your case, say so and I will reprice.
    .counted = Already counted: { $list }.
    .same = “{ $list }” does not change this quote’s price.
    .none = With “{ $list }” there is no ready tariff.
cover-other-place = That is a separate quote. Start it with /new.
    .unserved = We have no ready tariff for such property.
cover-choose = You choose what to insure, and against what.
cover-usual = The usual choice: { $list }.
cover-deductible = In your quote: { $list }
    .none = No deductible is chosen in your quote.

## The glossary

glossary-deductible = Deductible — the part of a loss that you bear yourself. It usually makes a policy cheaper.
glossary-conditional = An unconditional deductible is taken off every payout. With a conditional one, a loss up to it is not paid, and a greater loss is paid in full.
glossary-sum_insured = Sum insured — the most that the policy pays.
glossary-value = Value — what the property is really worth.
glossary-premium = Premium — the price of the policy: what you pay.
glossary-rate = Rate — a risk's yearly price, as a percentage of the sum insured.
glossary-tariff = Tariff — the rates and terms by which an insurer works out the price.
glossary-factor = Factor — an adjustment to the price: below one it is a discount, above one a surcharge.
glossary-first_risk = First risk — a loss is paid in full up to the sum insured, even if that is below the value.
glossary-underinsurance = Underinsurance — the sum is below the property’s value, so payouts shrink in the same proportion.
glossary-aggregate = An aggregate sum shrinks with each payout. A non-aggregate one stays the same.
glossary-inventory = Inventory — a list of things with the price of each. Without one, contents are insured for one sum.
glossary-event = Insured event — something that the policy lists and pays for.
glossary-risk = Risk — what a policy protects against, such as fire or theft.
glossary-main_risks = Main risks — fire, explosion, water, natural hazards, falling aircraft, vehicle impact, theft and vandalism.
glossary-policy = Policy — the document that says what is insured, against what, and for how much.
glossary-insurer = Insurer — the company that issues the policy and pays under it.
glossary-policyholder = Policyholder — whoever makes the contract and pays for the policy.
glossary-beneficiary = Beneficiary — whoever gets the payout: the owner or, with a mortgage, the bank.
glossary-underwriter = Underwriter — the insurer's specialist who assesses a risk and approves the price.
glossary-offer = Offer in law — one that binds its maker to a contract; this estimate binds neither you nor the insurer.
glossary-wear = Wear — the value that a thing loses with time. The insurer’s rules say whether it is taken off a payout.
glossary-waiting = Waiting period — the days after purchase when the policy is not yet in force.
glossary-cooling = Cooling-off period — the first days after purchase, when you can cancel for a refund. An agent will say how many.
glossary-subrogation = Subrogation — the insurer’s right to recover a payout from whoever caused the loss.
glossary-title = Title insurance — cover in case a court takes away your ownership. I do not price it.
glossary-box = Boxed policy — a ready set of sums and risks at a fixed price.
