## /privacy

privacy-title = Your data
privacy-operator = Operator: { $name }
    .site = the owner of this site
privacy-nothing = Nothing is held about you.
privacy-lead = Application No. { $id }: { $facts }
privacy-consent = consent given { $at }
privacy-no-contacts = no contact details
privacy-quotes = Saved quotes: { $count } — /my
privacy-chat = Your { $messenger } id ({ $id }), language and the answers of your current quote
    .site = This browser's random number, your language and the answers of your current quote
privacy-source = The link that you came by, and your agent if you have one
privacy-staff = Your name as a member of staff: { $name }
privacy-terms = Data is erased by itself { $term } after your last contact. To erase it now and withdraw your consent: /forget
privacy-erase = Erase my data
    .all = Erase all { $count }

## /forget

privacy-ask = Erase all your data?
    .lead = Erase the client's data from lead No. { $id }?
privacy-effect = Your name, phone, quotes and messages to agents will go, and open applications will close: an agent will not be able to reach you. This cannot be undone.
    .agent = You will also stop being an agent, and your open leads will return to the pool.
    .admin = You stay an admin while your id is in the settings.
    .lead = The name, phone, notes and messages will go from the leads below. This cannot be undone.
privacy-keep = Keep it
privacy-kept = All right, nothing is erased.
privacy-erased = Your data is erased. You can clear this chat in your messenger. If you need me again: /start
    .lead = The client's data is erased from lead No. { $id }.
    .all = The clients' data is erased from all the leads shown.
privacy-same-phone = With the same phone, so perhaps the same person:
privacy-list-changed = The list of leads has changed. Please check it again.
privacy-no-lead = There is no such lead, or its data is already erased. For example: /forget 128
privacy-stale = That button is out of date. Send /forget again.
privacy-agent-told = The client asked to erase their data, so lead No. { $id } is closed. Do not contact them, and delete your own records of them.
