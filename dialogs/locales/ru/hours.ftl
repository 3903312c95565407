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

## When to expect a call

hours-call = Ждите звонка { $opening }.
    .today = Ждите звонка сегодня до { $closing }.
    .either = Ждите звонка сегодня до { $closing } или { $opening }.
    .soon = Ждите звонка в ближайшее время.

## Why typed hours were refused

hours-fault-unknown_words = Не понял «{ $words }». Нужны только дни и время: «пн-пт 9-18, сб 10-15».
hours-fault-bad_time = «{ $words }» не похоже на время работы. Нужны начало и конец: «9-18» или «9:30-18:00».
hours-fault-unclear_time = «{ $words }» — не понимаю, где утро, а где вечер. Напишите в 24-часовом формате, в пределах одних суток: «09:00-18:00».
hours-fault-no_days = Не сказано, в какие дни. Например: «пн-пт 9-18» или «ежедневно 9-21».
hours-fault-no_times = Не сказано, в какое время вы работаете. Например: «пн-пт 9-18».
hours-fault-unpaired = Не понял, какое время к каким дням относится. Пишите сначала дни, потом время: «пн-пт 9-18, сб 10-15».
hours-fault-conflict = «{ $words }» расходится с остальным расписанием. Назовите каждый день один раз.
hours-fault-overlap = Время «{ $words }» пересекается или идёт без перерыва. Перерыв пишется так: «пн-пт 9-18, обед 13-14».
hours-fault-bad_break = Не понял перерыв «{ $words }». Он пишется после рабочего времени и должен быть внутри него: «пн-пт 9-18, обед 13-14».

## The agency's contacts

contacts-phone = 📞 { $phone }
contacts-hours = 🕘 Работаем { $hours }
