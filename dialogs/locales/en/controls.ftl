## For a channel that draws controls and fields, such as the site

screen-heading = Your quote
    .compare = Tariffs compared
    .details = The quote in detail
    .saved = A saved quote
    .saved_details = The quote in detail
label-total = Total
label-running-price = So far
label-value = worth { $value }
    .first-risk = worth { $value }, paid without reduction
label-estimate = an estimate
label-change = Change: { $item }

field-phrase = Write in your own words, or ask a question
    .example = For example: is theft covered?
field-start = Or describe it in your own words
    .example = For example: flat 5m
field-sum = Your own sum
    .example = For example: 1 200 000
field-value = Value
    .example = For example: 4 500 000
field-area = Area, m²
    .example = For example: 54
field-term = Another term, or dates
    .example = For example: 10 days
field-deductible = Your own deductible, %
    .example = For example: 1.5
field-phone = Phone
    .example = +7 916 123-45-67
field-correction = Another number, or a time to call
    .example = For example: tomorrow at 11
field-call = Another time
    .example = For example: tomorrow at 11
field-message = Message to the agent
    .example = Write your question
field-reply =
    .choice = Find by name
    .date = For example: 15 March 2024

## A command in a text is shown as a control with this label

command-label =
    .start = Start a quote
    .new = New quote
    .my = My quotes
    .agent = Ask an agent
    .status = My applications
    .language = Language
    .privacy = My data
    .forget = Erase my data
    .help = Help

## `controls-ID` takes the place of the text `ID`

controls-help-commands =
    /new
    /my
    /agent
    /status
    /language
    /privacy
    /forget
controls-need-advised = You can change the set later.
controls-place-welcome = A price in a minute, with no name or phone.
controls-contact-how = An agent will call to go over the details and issue the policy.
controls-lead-other-phone = If the number is wrong, enter the right one.
controls-estimates-hint = Each sum is the most that is paid out. I estimated them from average prices and rounded them; this is no valuation. If you know better, press “Change”.
controls-short-other-sums = Press “Change” for that sum, or type your own: “contents 500k”.
controls-sum-which = Choose the right sum, or enter it again.
controls-phrase-priced = Priced from your words. Please check the details.
controls-phrase-amended = Noted, and priced again.
controls-phrase-new = This is a new quote; the earlier one is in “/my”.
controls-limit-quotes = This quote is not saved: you have reached the limit of { $limit } saved quotes. Delete some in “/my”. You can still apply.
    .needed = The quote must be saved for that, and you have reached the limit of { $limit } saved quotes. Delete some in “My quotes”.
controls-unknown-command = I did not understand that. What I can do: /help
controls-cover-other-place = That is a separate quote. To start it, press “/new”.
controls-talk-withdrawal =
    .erase = To withdraw it and erase your data, press “/forget”.
    .unsent = This application has not been sent. If you have changed your mind, press “Back”. You can also erase everything: /forget
controls-talk-farewell = Goodbye! You can go on with the quote later in this browser.
controls-talk-pause = Of course, take your time. You can go on with the quote later in this browser.
controls-person-offer = Press “Ask an agent”, and they will answer here.
    .files = An agent can look at photos and files: press “/agent” and attach them again.
controls-person-title = Messages with an agent
controls-person-how = Write your question, with a photo or a file if you like. The answer will appear here.
controls-person-leave = Back to the quote
controls-person-left = You are back at the quote. The agent's answer will appear here.
controls-person-wrote = An agent has written to you. For them to see your answer, press “Reply to the agent”.
controls-person-whom =
    .bot = It is for the quote
controls-person-phone =
    .optional = It is optional: the agent will answer here too.
