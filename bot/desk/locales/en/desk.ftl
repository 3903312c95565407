## The staff's commands

shell-menu-leads = Leads
shell-menu-link = My link for clients
shell-menu-export = Export leads
shell-menu-team = The team
shell-menu-invite = Invite an agent
shell-menu-group = The group for new leads
shell-menu-limit = Discount limit
shell-menu-stats = Statistics
shell-menu-privacy = My data
desk-help = For your work
    .search = To find a lead, send /leads with a phone, a name or its number. For example: /leads 4567
desk-id = Your ID:
    .group = This group's ID:

## Refusals. Most are toasts, of at most 200 characters

desk-staff-only = This is for the agency's staff only.
desk-admins-only = This is for admins only.
desk-bad-button = This button does not work. Leads are in your private chat with the bot: /leads
desk-no-lead = There is no such lead.
desk-held = { $name } already has this lead.
desk-yours = The lead is yours.
desk-take-first = Take the lead first.
desk-outdated = The lead has changed since. Here is how it stands.
desk-not-member = There is no such agent on the team.
desk-erased-final = The client's data is erased, so this lead can no longer be changed.
desk-anonymous = You are writing anonymously, as a group or a channel, so I cannot tell who you are. Send the command as yourself.
desk-too-long = That is too long: the limit is { $limit } characters.
    .emoji = An emoji counts as two or more.
desk-text-only = I need text here.
desk-ask-again = Type it again, or /cancel

## A lead's card

desk-news =
    .new = 🔔 A new lead
    .waiting = 🔔 This lead is waiting for an agent
    .reminder = ⏰ Nobody has taken this lead yet
    .neglected = ⏰ The agent has not taken their lead yet
    .released = 🔔 This lead is back in the pool
    .orphaned = 🔔 This lead is back in the pool: its agent has left the team
    .unreached = 🔔 This lead is back in the pool: the bot could not write to its agent. To get leads, the agent has to open the bot's chat and press Start
    .no-group = 🔔 This lead needs an agent. It could not be sent to the team's group
    .assigned = 🔔 This lead has been passed to you
    .repeated = 🔔 The client asked again, and the lead is updated
    .reopened = 🔔 An admin has reopened your lead
    .agent-unheard = 🔔 There is news of this lead, and the message has not reached its agent
    .returned = 🔔 The client of a lost lead is back
desk-more-waiting = More leads in the pool: { $count }. See them in your private chat with the bot: /leads
desk-lead = Lead #{ $id }
desk-number = #{ $id }
desk-status =
    .new = new
    .in_work = in work
    .won = won
    .lost = lost
desk-agent = Agent: { $name }
desk-someone = a colleague
desk-reason = Reason: { $reason }
desk-source = Source: { $source }
    .direct = No link
desk-phone =
    .verified = verified
    .typed = not verified
desk-entered = { $name } confirms the client's consent
desk-no-contacts = Contacts go through the operator's form
desk-no-phone = No phone given
desk-no-quote = No quote
desk-erased = The client's data has been erased
desk-protection = Protection: { $list }
desk-declined = ⚠️ Every tariff declined: this needs an underwriter
desk-by-hand = Factors set by hand
desk-stages = The price rests on
desk-notes =
    { $count ->
        [1] Note
       *[other] The latest of { $count } notes
    }
desk-blank = Lead #{ $id } is no longer shown here.
    .held = Lead #{ $id } went to { $name }.
    .outdated = This message is no longer shown.
desk-do =
    .take = Take
    .card = Open in private
    .win = Won
    .why = Lost
    .reopen = Reopen
    .note = Note
    .history = History
    .working = Full quote
    .pdf = PDF
    .free = Release
    .more = More
    .whom = Reassign
    .list = ‹ Leads
desk-back = ‹ The lead
desk-previous = ‹ Previous
desk-next = Next ›
desk-cancel = Cancel
desk-cancelled = Cancelled.
desk-sent-privately = The card is in your private chat with the bot.
desk-pdf-coming = Making the PDF…
desk-withdrawn = An admin has taken lead #{ $id } off you.
desk-client-taken = { $name } is looking after your request #{ $id }, and will contact you on the number you left.
    .form = { $name } is looking after your request #{ $id }, and will use the contacts from the form. Please fill it in if you have not yet.
    .chat = { $name } is looking into your question (application #{ $id }). The answer will come to this chat.

## Notes, reasons and history

desk-ask-note = Type the note as one message. The client will not see it.
desk-noted = The note is saved.
desk-ask-reason = Why was it lost? Pick a reason or type your own.
desk-lost =
    .price = Too expensive
    .rival = Chose another company
    .silent = Could not be reached
    .no-need = No longer needs cover
    .declined = The insurer declined
    .mistake = A mistake or a duplicate
desk-ask-whom = Who should get this lead?
    .nobody = There is nobody to pass it to. Invite an agent: /invite
desk-event =
    .created = Left by the client
    .entered = Entered by an agent
    .loaded = The policy was loaded from a file
    .repeated = Asked for again
    .taken = Taken
    .released = Released to the pool
    .assigned = Passed to { $name }
    .won = Won
    .lost = Lost
    .reopened = Reopened
    .note = Note
    .call_planned = Call planned
    .call_chosen = The client chose a time for the call
    .call_made = Call made
    .call_cancelled = Call cancelled
    .call_ignored = Call not made in time
    .policy_recorded = Policy recorded
    .link_sent = Payment link sent to the client
    .policy_sent = Policy sent to the client
    .renewal_due = Renewal came due
    .renewal_withdrawn = Renewal withdrawn: the last policy was cancelled, or its dates changed
    .quoted = New quote attached
    .applied = The client applied after their question
    .wrote = Client
    .answered = Answer to the client
    .gave_phone = The client left a phone number
    .reminded = Reminder sent
    .orphaned = Back in the pool: its agent left the team
    .unreached = Back in the pool: its agent could not be reached

## Lists

desk-list = Leads: { $filter }
desk-filter =
    .open = Open
    .pool = Pool
    .mine = Mine
    .won = Won
    .lost = Lost
    .all = All
desk-total = Total: { $count }
desk-none = There are no such leads.
desk-unpriced = needs an underwriter
desk-search = Search
desk-ask-search = Type a phone number or a part of one, the client's name, or the number of a lead or a policy.
desk-found = Search: { $query }
    .nothing = Search
desk-narrow = To turn the pages, shorten the search.

## The team

desk-team = The team
    .back = ‹ The team
desk-member =
    .agent = { $name }, agent. Open leads: { $count }
    .admin = { $name }, admin. Open leads: { $count }
desk-invite = An invitation for an agent
    .button = Invite an agent
    .how = Send it privately: the first person to use it becomes an agent. It works for { $hours } hours.
desk-bad-invite = This invitation has been used or has expired. Ask the admin for a new one.
desk-joined = Welcome to the team!
    .how = I will send you clients' leads. To price a policy: /new
    .pool = Leads in the pool now: { $count }.
    .already = You are on the team already, and need no invitation.
    .admin = A new agent has joined: { $name }, ID { $id }. The whole team: /team
desk-remove = Remove { $name }
    .ask = { $name } will lose access to leads. Their open leads ({ $count }) will go back to the pool. Remove them?
    .yes = Yes, remove
    .done = The agent is off the team.
desk-dismissed = You are no longer on the agency's team: you have no access to leads, and your open ones are back in the pool. You can still get quotes.
desk-group =
    .how = Pool leads go to everyone's private chat. To get them in a group, add the bot to it and send { $command } there.
    .is-set = Pool leads go to the team's group.
    .set = Pool leads now come here. Every member sees the client's name and phone until the lead is taken. To stop: { $command } off
    .usage = To get pool leads in a group, send { $command } there. To stop: { $command } off
    .unset = Pool leads will go to everyone's private chat.
    .unset-button = Stop using the group
    .lost = The bot was removed from the team's group. Pool leads will go to everyone's private chat.
desk-limit = Discount limit: { $limit }
    .set = The new discount limit: { $limit }
    .about = The most that an agent may take off a price with all the factors set by hand together.
    .change = Change
    .ask = Type the new limit in per cent, such as 15. At 0, no price can be lowered.
    .range = For example: 15. The present limit stays.
