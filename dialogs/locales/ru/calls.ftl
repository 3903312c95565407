## The client chooses when to be called

call-choose = Выбрать время звонка
    .listed = Время звонка по заявке № { $number }
call-ask-day = Когда вам удобно поговорить?
    .how = Выберите день или напишите, например: «завтра в 11».
call-ask-time = Во сколько позвонить { $day }?
    .zone = По нашим часам сейчас { $time }.
call-chosen = 📞 Договорились: позвоним { $when }.
call-closed = В это время мы не работаем. Наши часы: { $hours }.
    .today = На этот день времени уже не осталось. Выберите другой.
call-refused =
    .closed = Эта заявка уже закрыта, звонок по ней не назначить.
    .often = Сегодня время звонка больше изменить нельзя. Позвоним, как договорились в последний раз.

## A day and a time

moment-date-pattern = d MMMM
moment-short-pattern = d MMM
moment-day = { $name }, { $date }
moment-at = { $day }, в { $time }

## Why a typed time was refused

moment-fault-unknown_words = Не понял «{ $words }». Напишите день и время: «завтра в 11» или «через 2 часа».
moment-fault-nothing = Не вижу дня и времени. Напишите, например: «завтра в 11» или «через 2 часа».
moment-fault-several = Здесь несколько разных дней или времён. Оставьте один день и одно время.
moment-fault-bad_time = «{ $words }» — такого времени нет. Напишите, например: «в 15:30».
moment-fault-bad_date = «{ $words }» — такой даты нет.
moment-fault-unclear_number = «{ $words }» можно понять по-разному. Напишите точнее: «в 15:00», «через 2 часа» или «15 января в 11».
moment-fault-morning_or_evening = Утром или вечером? Напишите одно из двух: { $words }.
moment-fault-which_week = На этой неделе или на следующей? Напишите дату: { $words }.
moment-fault-past = { $words } — это время уже прошло. Назовите день, например: «завтра в 11».
moment-fault-too_far = Звонок можно назначить не дальше чем на год вперёд.
