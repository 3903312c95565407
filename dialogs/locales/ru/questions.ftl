## A quote for a purpose

purpose-loan_balance = 🏦 Для ипотеки
ask-purpose-place = { $purpose }: что страхуем?
    .loan_balance = Что в ипотеке?
purpose-needs-answer = Без этого ответа могу посчитать только обычный полис. Когда узнаете, укажите его в «Изменить».
purpose-left = Теперь считаю обычный полис.

## A tariff's question

reply-skip = Не знаю
reply-keep = Оставить как есть
reply-none = нет ответа
reply-all = Весь список ›
reply-decade = { $year }-е
reply-other-year = Другие годы
reply-months = январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь
reply-how =
    .choice = Выберите или напишите название.
    .number = Напишите число.
    .unit = Напишите число, { $unit }.
    .money = Выберите или напишите точную сумму.
    .year = Напишите год или выберите его.
    .date = Напишите дату, например 15.03.2024, или выберите её.
reply-bounds = Допустимо от { $low } до { $high }.
reply-which = Если имели в виду один из этих вариантов — нажмите на него.
reply-pick =
    .month = Нужна точная дата: выберите месяц, затем день.
    .day = Нужна точная дата: выберите день.
reply-no-option = Напишите иначе или нажмите «Не знаю».
edit-replies = Ответы
ask-replies = Какой ответ изменить?

## Offers that are an answer or a change away

more-questions = { $count } { $count ->
        [one] вопрос
        [few] вопроса
       *[many] вопросов
    }
more-offers = Ещё { $count } { $count ->
        [one] предложение
        [few] предложения
       *[many] предложений
    }, если ответите на { $questions }
    .first = Предложение может найтись, если ответите на { $questions }
more-exact = Цена будет точнее, если ответите на { $questions }
more-answer = Ответить на { $questions }
more-found = В «Сравнить» — { $tariff }: { $price }.
nearest = ✏️ Подойдёт { $tariff }, если взять так: { $changes }.
    .price = Цена — { $price }.
    .taken = Изменил: { $changes }.
result-reasons = Все причины
purpose-declined = ⚠️ Тариф для вашего случая не подошёл

## The catalog or the day has changed

words-retired = Тарифы обновились, и части выбранного в них больше нет. Проверьте расчёт.
    .objects = Убранные из тарифов объекты считаю так: { $list }.
choices-changed = Тарифы обновились, и список изменился.
day-changed = Пересчитал на сегодня: было { $old }, стало { $new }.
    .offers = Пересчитал на сегодня, и предложения изменились.
