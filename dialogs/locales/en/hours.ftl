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
