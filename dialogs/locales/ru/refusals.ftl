## A refused request. The caller names the field.

request-not-json = Ошибка в записи JSON, знак № { $position }. Весь запрос должен занимать одну строку.
request-repeated-key = Это поле указано дважды.
request-unknown-key = Такого поля нет. Проверьте, нет ли опечатки.
request-missing = Не заполнено обязательное поле.
request-wrong-type = Значение не того типа. Проверьте, что здесь нужно: строка, список, объект или true/false.
request-unknown-id = Неизвестное значение «{ $value }». Возможные: { $known }.
request-not-a-number = «{ $value }» — не число. Нужны цифры без пробелов, дробная часть — через точку.
request-number-too-long = В числе «{ $value }» слишком много знаков.
request-not-whole = Нужно целое число, а указано { $value }.
request-out-of-bounds = Допустимо от { $low } до { $high }.
request-money-out-of-bounds = Сумма должна быть от 1 рубля до 1 триллиона, а указано { $value }.
request-finer-than-kopeck = В сумме { $value } есть доли копейки. Округлите до копеек.
request-not-a-date = «{ $value }» — не дата. Нужен существующий день в виде ГГГГ-ММ-ДД.
request-item-count = В одном расчёте может быть от 1 до { $high } объектов.
request-foreign-object = Объект «{ $value }» не страхуется в месте «{ $place }».
request-sum-above-value = Страховая сумма { $sum } ₽ больше стоимости имущества — { $value } ₽. Застраховать дороже, чем оно стоит, нельзя.
request-property-only = Стоимость и «первый риск» бывают только у имущества, а не у ответственности или расходов.
request-first-risk-needs-value = Для страхования по первому риску нужна полная стоимость имущества.
request-risks-on-expense = Для расходов риски не выбирают.
request-no-risks = Нужен хотя бы один риск.
request-foreign-risk = Эти риски не подходят объекту: { $value }. У имущества и у ответственности риски разные.
request-percent-out-of-bounds = Франшиза должна быть не меньше 0 и меньше 100%.
request-term-form = Срок задаётся чем-то одним: месяцами, днями или датами начала и окончания.
request-end-before-start = Дата окончания раньше даты начала.
request-term-too-long = Самый долгий срок страхования — { $months } месяцев.
request-out-of-range = Коэффициент { $value } вне пределов тарифа: допустимо от { $low } до { $high }.
request-no-range = При этих условиях тариф не даёт такого коэффициента: допустимых значений нет.

## A refused tariff

request-not-an-id = «{ $value }» не годится в идентификаторы: нужны строчные латинские буквы, цифры и «_», первая — буква, всего не больше { $high }.
request-text-too-long = Текст слишком длинный: знаков должно быть не больше { $high }.
request-not-positive = Нужно число больше нуля, а указано { $value }.
request-not-a-clause = Не удалось разобрать условие «{ $value }».
request-not-known-here = Условие на «{ $value }» здесь недоступно: на этом шаге расчёта значение ещё не известно.
request-duplicate = Такая запись уже есть выше.
request-reversed-range = Нижняя граница должна быть меньше верхней.
request-cover-misfit = Риски покрытия «{ $value }» не подходят объектам этой строки.
request-point-or-band = В одной шкале должны быть либо только точки, либо только интервалы.
request-range-needs-request = В шкале по «{ $value }» нужен один коэффициент, а не диапазон.
request-scale-overlap = Интервал пересекается с предыдущим.
request-scale-gap = В шкале пропущен интервал от { $low } до { $high }.
request-not-for-kind = У коэффициента вида «{ $value }» это поле должно быть пустым.

## Typed input. An attribute words the reason for one kind of answer; $words is what was typed.

unreadable-too-long = Слишком длинное сообщение — напишите, пожалуйста, короче.
unreadable-no-number = Не вижу здесь числа.
    .amount = Не вижу здесь суммы.
    .percent = Не вижу здесь процента.
    .term = Не вижу здесь срока.
    .date = Не вижу здесь даты.
    .phone = Не вижу здесь номера телефона.
unreadable-unknown-words = Не понимаю, что здесь значит «{ $words }».
unreadable-bad-number = Не могу разобрать число «{ $words }» — похоже на опечатку.
    .phone = В номере есть что-то кроме цифр — похоже на опечатку.
unreadable-no-unit = Уточните, в чём измеряется «{ $words }».
    .amount = «{ $words }» — это тысячи или миллионы?
    .term = «{ $words }» — это дни или месяцы?
unreadable-ambiguous = «{ $words }» можно понять по-разному.
    .phone = Не могу определить страну номера. Начните с плюса и кода страны.
unreadable-range = Нужно одно точное число, без «от» и «до».
    .amount = Для расчёта нужна одна точная сумма. Её можно будет изменить.
    .percent = Нужен один точный процент.
    .term = Для расчёта нужен точный срок. Его можно будет изменить.
    .date = Нужна одна точная дата.
unreadable-several = Здесь несколько чисел, а нужно одно.
    .amount = Здесь несколько сумм, а нужна одна.
    .term = Здесь несколько сроков, а нужен один.
    .date = Здесь несколько дат, а нужна одна.
    .phone = Здесь несколько номеров. Оставьте один — тот, по которому удобнее говорить.
unreadable-not-roubles = Сумма нужна в рублях.
unreadable-out-of-range = Это число не подходит: оно слишком мало или слишком велико.
    .amount = Сумма должна быть от 1 рубля до 1 триллиона.
    .percent = Процент должен быть не меньше 0 и меньше 100.
    .term = Застраховать можно на срок от 1 дня до 5 лет.
unreadable-too-fine = Слишком много знаков после запятой.
    .amount = Доли копейки не считаем — округлите сумму.
    .term = Срок нужен в целых месяцах или днях.
unreadable-too-many-days = В днях считаем срок до 30 дней. Если он дольше, укажите целые месяцы или даты начала и окончания.
unreadable-bad-date = Не могу разобрать дату «{ $words }». Проверьте день, месяц и год.
unreadable-ambiguous-date = «{ $words }» можно прочитать по-разному. Напишите месяц словом, а год — полностью.
unreadable-one-date = Нужны две даты: начало и окончание.
unreadable-end-before-start = Дата окончания получилась раньше даты начала.
unreadable-phone-length = В номере не хватает цифр или есть лишние.
unreadable-bad-phone = Похоже, такого номера нет. Проверьте код и цифры.
