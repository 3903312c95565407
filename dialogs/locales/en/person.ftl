## Writing to a person

person-ask = Ask an agent
person-reply = Reply to the agent
person-command = Ask an agent: /agent
person-offer = Tap “Ask an agent”, and they will answer in this chat.
    .question = Tap “Ask an agent”, and I will pass your question on.
    .command = Tap /agent, and an agent will answer in this chat.
    .command-question = Tap /agent, and I will pass your question to an agent.
    .files = An agent can look at photos and files: tap /agent and send them again.
person-by-form = This chat has no messaging with agents. Apply with a quote, and an agent will contact you.
person-consent-why = I need it to pass your messages to an agent. A phone number is optional.
person-consent-first = Nothing has gone to an agent yet: tap “I consent” first.
    .files = ⚠️ The file was not sent. Tap “I consent” and send it again.
person-held = Your message: “{ $text }”
person-masked = Sent to the agent: “{ $text }”
    .why = I kept no names, phones or e-mail addresses from that message. If the agent needs them, write them again.
person-title = 💬 You are writing to an agent, not the bot
person-how = Send text, a voice note, a photo or a file. The answer will come here.
person-delivery =
    .sending = ⏳ Sending your message…
    .delivered = ✓ Your message was delivered
    .failed = ⚠️ Your message has not arrived yet. It is saved with your application, where an agent will see it.
person-closed = We are closed now. An agent will answer { $opening }.
person-leave = ‹ Back to the bot
person-left = 🤖 The bot is answering you again. The agent's messages will come to this chat; to write to them: /agent
person-wrote = An agent has written to you, above. Right now you are answering the bot, and the agent does not see that.
person-too-long = The message was not sent: it is over { $limit } characters. Send it in parts.
person-unsupported = That was not sent to the agent. I pass on text, voice notes, photos and files.
person-not-sent = The message was not sent to the agent.
person-whom = Who is this message for?
    .why = It has been a while since you wrote to the agent, so I am checking.
    .agent = Send to the agent
    .bot = It is for the bot
person-phone = Leave a phone number
    .optional = It is optional: the agent will answer in the chat too.
    .saved = The agent now has your number: { $phone }.
    .skipped = Fine, no phone number then.
    .early = Write your question to the agent first, and then leave a number.

## A client's own leads

own-title = Your applications
own-open = How is my application?
own-none = There are none yet. You can apply at the end of a quote.
own-lead = Application #{ $number }: { $status }
own-status =
    .new = waiting for an agent
    .in_work = an agent is working on it
    .won = the policy is issued
    .lost = closed
own-call = An agent will call on { $day } at { $time }
own-write = Write about #{ $number }
