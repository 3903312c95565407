## Opening hours. Day 0 is Monday.

hours-day-0 = пн
hours-day-1 = вт
hours-day-2 = ср
hours-day-3 = чт
hours-day-4 = пт
hours-day-5 = сб
hours-day-6 = вс
hours-daily = ежедневно { $times }
hours-always = круглосуточно
hours-with-break = { $times } (перерыв { $breaks })

## The next opening

hours-opening = { $day } после { $time }
hours-on-today = сегодня
hours-on-tomorrow = завтра
hours-on-week = через неделю
hours-on-0 = в понедельник
hours-on-1 = во вторник
hours-on-2 = в среду
hours-on-3 = в четверг
hours-on-4 = в пятницу
hours-on-5 = в субботу
hours-on-6 = в воскресенье
