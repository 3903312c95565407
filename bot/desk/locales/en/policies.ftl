## A policy

policy-title = Policy
    .reopened = The policy does not count until the lead is won
policy-term = from { $start } to { $end }
policy-number = No. { $number }
policy-earned = Commission: { $amount }
policy-offer = Record the policy?
    .why = Then I will remind you of its renewal in time.
policy-do =
    .accept = Record as shown
    .edit = Enter my own
    .record = Record the policy
    .correct = Change the policy's details
    .open = Policy, payment
    .link = Send a payment link
    .file = Send the policy file
    .pay = Go to payment
    .quote = Make a quote
    .requote = Quote again
    .pick = Attach a quote
    .refresh = Refresh the list
policy-field =
    .number = Number
    .term = Dates
    .premium = Premium
policy-ask = Type the number, dates and premium, or just some of them
    .form = Type the dates and premium, or just one of them
    .number = What is the policy's number?
    .term = When does the policy run?
    .premium = What is the final premium?
    .link = Send me the insurer's payment link
    .file = Send me the policy as a file or photos
    .client = the client
    .quote = Which of your quotes is for this lead?
policy-example = For example: IFL-0012345, from 15 March, 14 200 ₽
    .form = For example: from 15 March, 14 200 ₽
    .number = For example: IFL-0012345
    .term = For example: “from 15 March”, “15.03.27–14.03.28” or “6 months”
    .premium = What the client pays for the whole term. For example: 14 200.50
    .link = You can paste a whole email or text message: only the link goes, and at once. To: { $name }.
    .file = It goes at once, with its caption. To: { $name }.
policy-now = Recorded now:
    .proposed = The rest will be recorded as:
policy-saved = The policy is recorded.
    .no-number = The policy is recorded. You can add its number later, under “Policy, payment”.
policy-no-number = A policy's number is not recorded here: clients' data is kept outside the chat.
policy-unread = I cannot read “{ $words }”. Put commas between the number, dates and premium, or enter each with its button above.
    .digits = Is “{ $words }” the number or the premium? Put “No.” before a number, or “₽” after a premium.
    .twice = “{ $words }” is a second number, term or premium. Keep one of each.
    .number = A policy's number has digits in it, and at most { $limit } characters.
    .roubles = Is “{ $words }” roubles or thousands? Write the premium in full, such as 14 200 ₽.
    .sum = The sum insured is not recorded. Keep the number, dates and premium.
    .large = “{ $words }” is far above the expected premium. If it is not the sum insured, put “premium” before it.
    .instalment = Write the premium for the whole term, not one payment.
    .signed = That looks like the day of signing. Write the first day of cover, such as “from 15 March”.
    .short = The term would be { $start } to { $end }. Write the last day with its year.
    .year = The policy would begin on { $date }. Check the year.

## What is sent to the client

policy-can-send = The client gets the payment link and the policy in their chat with the bot.
policy-cannot-send = This client is not in a chat with the bot. Give them the payment link and the policy yourself.
    .form = Payment links and policies do not go through the chat: clients' data is kept outside it.
policy-bad-link = I see no link. Copy all of it, from https:// on.
    .several = There are several links here. Keep the one for payment.
    .http = A payment link must be secure, and begin with https://
    .host = It is unclear which site this link leads to. Copy it from the insurer again.
policy-file-only = I need the policy as a file or a photo.
policy-to-client =
    .link = The payment link for request No. { $id }
    .site = It opens { $host }. The bot takes no payments, and never asks for your card's details.
    .file = Your policy for request No. { $id }
    .save = Download and save it: this page keeps the file only for a time.
policy-sent = Sent to the client
    .link = a link to { $host }
    .file = the policy
    .waiting = sending
    .delivered = delivered
    .failed = not delivered: { $reason }
policy-delivered =
    .link = ✓ Lead No. { $id }: the payment link has reached the client.
    .file = ✓ Lead No. { $id }: the policy has reached the client.
policy-undelivered =
    .link = ⚠️ Lead No. { $id }: the payment link was not delivered, as { $reason }.
    .file = ⚠️ Lead No. { $id }: the policy was not delivered, as { $reason }.
    .call = The client's phone: { $phone }

## A quote for a lead

policy-quoting = Make the quote in the message below. Once it has a price, come back here and attach it to the lead.
    .copy = This is a copy of the lead's quote. Change what you need, then tap “Attach a quote” in the message above.
policy-no-quotes = You have no quotes yet. Get to a price, and refresh the list.
policy-quote-gone = That quote has been changed or deleted. Here is the present list.
    .expired = That quote has expired. Reprice it: /my
policy-quoted = The quote is attached.

## A renewal

renewal-news = 🔁 A policy is due for renewal
    .moved = 🔁 The policy's dates have changed, and its renewal is updated
renewal-planned = The renewal lead will come on { $date }.
    .soon = The renewal lead will come soon.
    .ended = The policy has ended, so no renewal lead will come.
renewal-lead = Its renewal is lead No. { $id }.
renewal-of = The last policy: lead No. { $id }
renewal-price =
    .up = { $amount } more: it was { $old }, and is now { $new }
    .down = { $amount } less: it was { $old }, and is now { $new }
    .same = The same price: { $new }
renewal-cause =
    .final_premium = the last policy was not sold at its quote's price ({ $quoted })
    .tariff = the tariff has changed
    .other_tariff = another tariff: { $tariff } is no longer offered
    .words = the tariffs no longer have some of its terms, so check the cover
    .factors = factors set by hand no longer apply
    .dates = another term or day of the quote
    .new_quote = a new quote
renewal-rate = rate { $old } → { $new }
renewal-hint = The sums and terms are those of the last quote. Ask the client what has changed, and about any claims.
    .loan = So is the loan's balance: ask for the new one.
    .cheaper = There is a cheaper offer: { $tariff }, { $price }.

## A client's reminders

remind-ask = Shall we remind you before your policy ends?
    .hint = It is optional, and changes nothing in your policy or its price.
remind-consent = I agree that the operator, { $operator }, may send me in this chat reminders that my policies are ending, and offers to renew them (advertising). I can opt out at any time, with the button under a reminder or through /privacy.
remind-do =
    .yes = I agree
    .no = No, thanks
    .stop = Stop reminders
    .open = Remind me of renewals
remind-changed = The words of the consent have changed. Please read them again.
remind-agreed = Agreed: I will remind you shortly before your policy ends.
remind-stopped = All right, I will not remind you of renewals. To change your mind: /privacy
remind-unavailable = Reminders of renewals are not available now.
remind-text = Your policy runs through { $date }
    .next = It can be renewed with no gap in cover. An agent will prepare a quote for the next term.
remind-held = Consent to reminders of renewals, given { $at }

## Erasure

policy-held = policy { $policy }
policy-erasure = The record of the policy goes too, and nobody will be reminded of its renewal. The policy itself stays in force.
    .term = A policy's data is kept while it runs, and for { $term } more.
    .agent = The client has asked to erase their data: the policy of lead No. { $id } is erased, and no renewal lead will come. Do not contact them, and delete your own notes about them.
