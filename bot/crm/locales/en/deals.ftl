## What staff read in Bitrix24 and amoCRM

deal-title = Lead { $id }
    .renewal = Renewal, lead { $id }
deal-nameless = Client of lead { $id }
deal-erased = Data erased
deal-quote = Quote No. { $id }
    .declined = No tariff fits: it needs an underwriter.
deal-policy = The policy is sold. Final premium: { $premium }.
deal-phone = The client gave another phone: { $phone }. The bot has not changed the contact: check it.
deal-message = The client wrote, and expects a call: { $text }
deal-call = Call back the client of lead { $id }
deal-marker = Bot’s marker: { $marker }
