## The client chooses when to be called

call-choose = Choose a time for the call
    .listed = Time of the call for No. { $number }
call-ask-day = When would you like to talk?
    .how = Pick a day, or type something like “tomorrow at 11”.
call-ask-time = What time shall we call { $day }?
    .zone = These are our local times: it is { $time } here now.
call-chosen = 📞 Agreed: we will call { $when }.
call-closed = We are closed then. Our hours: { $hours }.
    .today = No time is left on that day. Please pick another.
call-refused =
    .closed = This request is closed, so no call can be planned for it.
    .often = The time cannot be changed again today. We will call as last agreed.

## A day and a time

moment-date-pattern = d MMMM
moment-short-pattern = d MMM
moment-day = { $name }, { $date }
moment-at = { $day }, at { $time }

## Why a typed time was refused

moment-fault-unknown_words = I did not understand “{ $words }”. Type a day and a time: “tomorrow at 11” or “in 2 hours”.
moment-fault-nothing = I see no day and time here. Type something like “tomorrow at 11” or “in 2 hours”.
moment-fault-several = This names several different days or times. Keep one day and one time.
moment-fault-bad_time = “{ $words }”: there is no such time. Type something like “at 15:30”.
moment-fault-bad_date = “{ $words }”: there is no such date.
moment-fault-unclear_number = “{ $words }” can be read in more than one way. Try “at 15:00”, “in 2 hours” or “15 January at 11”.
moment-fault-morning_or_evening = Morning or evening? Type one of these: { $words }.
moment-fault-which_week = This week or next? Type the date: { $words }.
moment-fault-past = { $words } has already passed. Name the day, such as “tomorrow at 11”.
moment-fault-too_far = A call can be planned at most a year ahead.
