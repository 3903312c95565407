## The talk with an agent, where no staff read the chat

phoned-title = A question for an agent
phoned-how = Write your question and leave a phone: an agent will call you. No answer will come here.
    .no-phone = Leave a phone: without one the agent cannot answer you.
    .has-phone = An agent will call the phone in your application. No answer will come here.
phoned-saved = ✓ Your message is saved with your application
phoned-offer = Tap “Ask an agent” and leave a phone, and they will call you.
    .command = Tap /agent and leave a phone, and an agent will call you.
phoned-consent-why = It is needed to pass your question and phone to an agent, who will answer by calling.
phoned-phone = An agent will call and answer your question.
    .skipped = Without a phone the agent cannot answer you. You can leave one later: /agent
phoned-left = 🤖 The bot is answering you again. To write to an agent: /agent
