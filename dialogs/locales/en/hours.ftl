## Opening hours. Day 0 is Monday.

hours-day-0 = Mon
hours-day-1 = Tue
hours-day-2 = Wed
hours-day-3 = Thu
hours-day-4 = Fri
hours-day-5 = Sat
hours-day-6 = Sun
hours-daily = daily { $times }
hours-always = 24 hours
hours-with-break = { $times } (break { $breaks })

## The next opening

hours-opening = { $day } after { $time }
hours-on-today = today
hours-on-tomorrow = tomorrow
hours-on-week = in a week
hours-on-0 = on Monday
hours-on-1 = on Tuesday
hours-on-2 = on Wednesday
hours-on-3 = on Thursday
hours-on-4 = on Friday
hours-on-5 = on Saturday
hours-on-6 = on Sunday

## When to expect a call

hours-call = Expect a call { $opening }.
    .today = Expect a call today by { $closing }.
    .either = Expect a call today by { $closing }, or { $opening }.
    .soon = Expect a call shortly.

## Why typed hours were refused

hours-fault-unknown_words = I did not understand “{ $words }”. Give only days and times: “Mon-Fri 9-18, Sat 10-15”.
hours-fault-bad_time = “{ $words }” does not look like opening hours. Give a start and an end: “9-18” or “9:30-18:00”.
hours-fault-unclear_time = In “{ $words }” I cannot tell morning from evening. Use the 24-hour clock, within one day: “09:00-18:00”.
hours-fault-no_days = The days are missing. For example: “Mon-Fri 9-18” or “daily 9-21”.
hours-fault-no_times = The opening times are missing. For example: “Mon-Fri 9-18”.
hours-fault-unpaired = I cannot tell which time goes with which days. Put the days first: “Mon-Fri 9-18, Sat 10-15”.
hours-fault-conflict = “{ $words }” disagrees with the rest. Name each day once.
hours-fault-overlap = The times “{ $words }” overlap or have no gap. Write a break like this: “Mon-Fri 9-18, lunch 13-14”.
hours-fault-bad_break = I did not understand the break “{ $words }”. It goes after the working time and must lie inside it: “Mon-Fri 9-18, lunch 13-14”.

## The agency's contacts

contacts-phone = 📞 { $phone }
contacts-hours = 🕘 Open { $hours }
