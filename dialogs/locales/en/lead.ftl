## Consent. Its text is stored with every lead, under a digest of these words.

consent-title = Consent to the processing of personal data
consent-operator-bot = the owner of the bot @{ $bot }
consent-operator-site = the owner of this site
consent-operator = the operator, { $name },
consent-text = I allow { $operator } to collect, record, store and use my name, phone number, { $messenger } username and id, my answers in this quote, and my messages to an agent, including voice notes, photos and files, in order to answer me, contact me and prepare an insurance contract. The agent may receive these in another messenger or by e-mail. This consent lasts until that purpose is met or until I withdraw it with the /forget command.
    .without-messages = I allow { $operator } to collect, record, store and use my name, phone number, { $messenger } username and id, and my answers in this quote, in order to contact me and prepare an insurance contract. This consent lasts until that purpose is met or until I withdraw it with the /forget command.
    .site = I allow { $operator } to collect, record, store and use my name, phone number, my browser's random number, the page and advert by which I came, my answers in this quote, and my messages to an agent, in order to answer me, contact me and prepare an insurance contract. The agent may receive these in a messenger or by e-mail. This consent lasts until that purpose is met or until I withdraw it under “My data” or by contacting the operator.
consent-policy = Privacy policy
consent-agree = I consent
lead-underwriter = Individual quote

## Contact

ask-contact = What number can we reach you on?
contact-how = Tap “Send my number” below, or type one.
contact-share = 📱 Send my number
contact-placeholder = +7 916 123-45-67
contact-foreign = That is someone else's contact. Send your own with the button below, or type it.
contact-unusable = The number in this contact cannot be called. Please type the number instead.
contact-left = All right, I am not sending the application yet.
ask-repriced = Apply at the new price?
repriced-expired = The earlier quote had expired, so I priced it afresh.
repriced-send = Send application

## The lead

lead-stored = ✅ Application No. { $number } received
lead-updated = ✅ Application No. { $number } updated
lead-call = An agent will contact you on { $phone }.
lead-other-phone = If the number is wrong, just send the right one.
ask-after-lead = Anything else to price?
back-to-quote = Back to the quote

## With the operator's own form

lead-form = One step left: leave your name and phone in our form, with your application's number, { $number }. We do not ask for them in the chat.
    .agent = Enter the client's details in the form under the number { $number }. Do not type them in the chat.
lead-form-open = Leave contact details
contact-by-form = We take contact details only through our form, not in the chat. I have not kept that number.
