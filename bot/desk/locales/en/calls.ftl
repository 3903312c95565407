## Call-backs

call-planned = 📞 Call { $when }
    .chosen = 📞 The client asks for a call { $when }
call-news =
    .planned = The call is planned, and I will remind you.
    .chosen = 🔔 The client chose a time for the call
    .due = ⏰ Time to call the client
    .overdue = ⏰ The client is waiting for a call, and its time has passed
    .ignored = ⏰ The time for this call has passed, and it is not marked as made
    .call_made = The call is marked as made.
    .call_cancelled = The call is cancelled.
call-do =
    .plan = Plan a call
    .made = Call made
    .move = Move the call
    .cancel = Cancel the call
    .anyway = At { $time } anyway
call-in-30 = In half an hour
call-in-120 = In 2 hours
call-ask-when = When to call?
    .how = Pick or type: “tomorrow at 11”, “Friday afternoon”, “15.01 at 15:30”.
call-ask-hour = Pick a time, or type your own, such as 15:30.
    .closed = No working hours are left on that day. Type a time, or another day.
call-out-of-hours = Call { $when }?
    .why = The agency is closed then. Its hours: { $hours }.
call-none = No call is planned for this lead.
