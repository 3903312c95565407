## Every card

back = ‹ Назад
next = Далее
show-price = Показать цену
progress = Шаг { $step } из { $steps }
running-price = Сейчас: { $price } { $term }
rows-more = …и ещё { $count }
page = Страница { $page } из { $pages }
page-next = Ещё ›
page-previous = ‹ Раньше
heading-hints = Что это значит
heading-answers = Ваши ответы
price-included = в цене
price-lacking = не покрыто

## Input that does not fit

stale-step = Этот шаг уже пройден — вот где мы сейчас.
stale-dialog = Эта кнопка из прошлого расчёта — вот текущий.
unsupported-voice = Голосовые я не распознаю. Ответьте, пожалуйста, кнопкой или текстом.
unsupported-edited = Исправленные сообщения я не перечитываю. Пришлите ответ заново.
unsupported-other = Я понимаю только кнопки и текст.
unknown-command = Такой команды нет. Что я умею: /help
contact-too-early = Телефон понадобится только для заявки, пока я его не сохраняю.
example-amount = Например: 4,5 млн, 800 тыс или 1 200 000.
example-percent = Например: 1 % или 0,5 %.
example-term = Например: 7 месяцев, 10 дней или с 1 июня по 31 августа.
example-phone = Например: +7 916 123-45-67.

## Help

help-title = Как пользоваться
help-text =
    Посчитаю страховку по нескольким тарифам и объясню цену. Имя и телефон нужны только для заявки.

    Нажимайте кнопки, пишите своими словами («квартира 5 млн, сигнализация») или спрашивайте («кража входит?»). Поправить ответ — «Назад» или «Изменить».
help-commands =
    /start — начать или продолжить расчёт
    /new — новый расчёт
    /my — мои расчёты
    /agent — спросить агента
    /status — мои заявки
    /language — язык
    /privacy — мои данные, /forget — удалить их
    /help — эта подсказка
help-terms-title = Словарик
ask-language = Язык · Language
language-name = Русский

## Property type

ask-place = Что страхуем?
place-welcome = Цена за минуту, без имени и телефона. Выберите или напишите: «квартира 5 млн».
place-liability-only = 🤝 Только ответственность
ask-liability-place = За какое помещение вы отвечаете?
ask-resume = У вас есть начатый расчёт. Продолжим?
resume-continue = Продолжить
new-quote = Новый расчёт

## Objects and sums

ask-objects = Что включить в полис?
    .property = Какое ещё имущество включить?
    .expenses = Какие расходы возмещать?
objects-usual = Основное ›
objects-property = Другое имущество ›
objects-expenses = Расходы после происшествия ›
objects-none = Отметьте хотя бы один пункт.
objects-too-many = В одном расчёте не больше { $count } объектов.
objects-chosen = Выбрано: { $list }
ask-sum = { $item }: на какую сумму страхуем?
sum-hint = Это предел выплаты: сколько стоит восстановить или купить заново.
    .liability = Это предел выплаты тем, кому вы причините вред.
    .expense = Это предел возмещения таких расходов.
sum-how = Выберите или напишите свою сумму.
sum-keep = Оставить { $amount }
sum-taken = Записал: { $amount }.
sum-which = Выберите верную сумму ниже или напишите заново.
sum-above-value = Страховая сумма { $sum } не может быть больше стоимости { $value }.
ask-house-value = Сколько стоит сам дом?
house-value-hint = Дом в полис не войдёт, но от его стоимости зависит цена.
house-value-none = Дома нет
ask-walls = Из чего стены?

## Risks

ask-risks = От чего защитить?
risks-main-hint = Основные риски: { $list }.
risks-preset-main = Основные риски
risks-preset-least = Пожар и залив
risks-keep = Оставить мой набор
risks-choose = Выбрать самому ›
ask-risk-list = Отметьте риски
    .item = { $item }: отметьте риски
risks-how = Редкие риски могут заметно поднять цену.
ask-harms = Какой вред возмещать?
harms-more = Расширить покрытие ›
risks-last = Нужен хотя бы один риск.

## Facts

ask-protection = Какая защита уже есть?
protection-how = Если никакой — идём дальше.
protection-unpriced = Без готовой скидки, на усмотрение страховщика: { $list }.
    .all = Скидок за неё здесь нет, но страховщику важно знать.
ask-circumstances = Что из этого про вас?
circumstances-how = Отметьте как есть: от этого зависит выплата.
ask-options = Особые условия договора

## The result

result-lead = Оставить заявку
result-edit = Изменить
result-compare = Сравнить
result-cheaper = Как дешевле
result-pdf = PDF
result-pair = Два полиса
result-details = Подробнее
result-first-risk = Хочу выплату без уменьшения
result-others = { $count ->
        [1] Ещё одно предложение: { $price }
        [one] Ещё { $count } предложение: от { $price }
        [few] Ещё { $count } предложения: от { $price }
       *[many] Ещё { $count } предложений: от { $price }
    }
result-long = Разбор цены по объектам — по кнопке «Подробнее».
result-lacking = Дешевле: { $price } { $without } — { $tariff }
result-pair-cheaper = Выгоднее { $tariff } — вместе { $price }
result-pair-fuller = Полнее покрытие дают { $tariff } — вместе { $price }
result-terse = Защиту и обстоятельства можно уточнить в «Изменить».
result-expired = Срок расчёта истёк { $date }: перед заявкой я посчитаю заново.
pdf-coming = Готовлю PDF…
result-disclaimer = Расчёт предварительный и не является офертой. Действует до { $date }.
result-none = Готового тарифа для такого запроса нет
result-none-hint = Измените условия или оставьте заявку: страховщик посчитает индивидуально.
heading-declined = Не подошли

## Changing an answer

ask-edit = Что изменить?
edit-place = Тип объекта
edit-objects = Что страхуем
edit-items = Суммы
edit-risks = Риски
edit-harms = Ответственность
edit-house_value = Стоимость дома
edit-walls = Стены
edit-protection = Защита
edit-circumstances = Обстоятельства
edit-term = Срок
edit-deductible = Франшиза
edit-claim_free = Годы без выплат
edit-options = Особые условия
ask-items = Какой объект изменить?
item-value = Страхую не на всю стоимость
item-risks = Риски этого объекта
item-duplicate = Добавить ещё один такой
item-remove = Убрать из полиса
first-risk = Выплата без уменьшения
    .without = полной выплаты при неполной сумме
    .hint = ущерб возмещают полностью в пределах страховой суммы, даже если она ниже стоимости (в полисе — «первый риск»)
ask-value = { $item }: какая полная стоимость?
value-hint = Если она выше страховой суммы ({ $sum }), выплату уменьшат.
value-same = Равна страховой сумме
ask-term = На какой срок?
term-how = Выберите или напишите: «10 дней», «с 1 июня по 31 августа».
term-in-past = Дата начала уже прошла: задним числом полис не оформят.
ask-deductible = Какую франшизу выберем?
deductible-hint = Это часть ущерба, которую вы берёте на себя ради скидки.
deductible-how = Свой процент можно написать.
deductible-none = Без франшизы
ask-claim-free = Сколько лет подряд вы страховались без выплат?
claim-free-hint = За это страховщик может дать скидку.
claim-free-none = Нисколько
