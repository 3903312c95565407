## Letters to staff

letter-sender = Insurance calculator
letter-news =
    .created = New lead No. { $id }
    .question = A client's question, lead No. { $id }
    .applied = Lead No. { $id } from a client who had asked a question
    .repeated = The client has updated lead No. { $id }
    .gave_phone = The client has left a phone, lead No. { $id }
    .call_chosen = The client has chosen a time for the call, lead No. { $id }
    .wrote = A client's message, lead No. { $id }
letter-many = Leads that wait for an answer: { $count }
    .why = Many leads came at once, so they share one letter.
letter-name = Client: { $name }
letter-phone = Phone: { $phone } (typed, not verified)
    .verified = Phone: { $phone } (verified)
    .none = The client has left no phone yet.
    .form = The name and phone will come through your form: look there for lead number { $id }.
letter-call = Asks for a call: { $at }
letter-message = The client wrote on { $at }:
    .files = Files attached: { $count }. They are not sent by e-mail.
    .draft = They were pricing: { $draft }
letter-left = Left on { $at }
letter-bare = The mail server refused the full letter, so this one lacks the client's name and messages.
letter-foot = The bot sent this letter. Do not reply: the client would not get it.

## To the admins. Each line becomes a paragraph.

letter-notice =
    .held =
        ⚠️ The mail server refuses letters about leads ({ $detail }). No lead is lost: they are in the bot, and the letters wait.
        Tell whoever runs the server: quotebot doctor shows the cause. I will try once an hour.
    .resumed = E-mail works again. I am sending the letters that waited.
    .delayed = ⚠️ The letter about lead No. { $id } has failed for about an hour ({ $detail }). I keep trying. Tell whoever runs the server.
