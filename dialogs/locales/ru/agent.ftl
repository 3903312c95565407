## On the result

result-factors = Коэффициенты
result-share = Ссылка
result-client = Заявка клиента
result-amend = Доплата
step-closed = Этот шаг больше недоступен.

## Factors set by hand

ask-factors = Коэффициенты тарифа
factors-none = У этого предложения нет коэффициентов, которые можно задать.
factors-limit = Общая скидка — не больше { $limit } от цены без ручных коэффициентов.
factors-reset = Сбросить все
factors-dropped = Ручные коэффициенты сняты: при нынешних условиях они выходят за пределы тарифа или лимит скидки.
    .client = Условия агента действуют только для его расчёта и пока тот в силе; он есть в /my.
    .price = Цена без них — { $price }.
factor-corridor = Допустимо { $corridor }.
factor-unset = Снять коэффициент
factor-outside = Коэффициент { $value } вне пределов тарифа: допустимо { $corridor }.
factor-over-limit = Скидка вышла бы { $share }.
example-factor = Напишите, например, «0,9», «1,15» или «−10 %».

## Handing a quote on

share-text = Ваш расчёт страховки, действует до { $date }:
share-hint = Перешлите сообщение со ссылкой клиенту: он станет вашим.
ask-client-consent = Как клиент дал согласие на обработку данных?
client-consent-hint = Без согласия вносить его имя и телефон нельзя. Я сохраню ваш ответ и время.
client-consent-written = Письменно
client-consent-spoken = Устно
client-consent-electronic = В электронном виде
client-consent-text = Агент подтверждает: клиент { $way } дал согласие на обработку имени, номера телефона и ответов из расчёта для связи и подготовки договора страхования.
ask-client-name = Как зовут клиента?
client-name-hint = Напишите имя или ФИО.
client-name-refused = Нужно имя буквами, не длиннее { $limit } знаков. Например: Анна Сергеевна.
ask-client-phone = Какой у клиента телефон?
lead-yours = Заявка закреплена за вами: /leads

## Mid-term changes

ask-amend-kind = Что меняется в действующем договоре?
ask-amend-start = С какого и по какое число действует договор?
ask-amend-item = У какого объекта меняется сумма?
ask-amend-amount = На сколько она вырастет?
ask-amend-from = С какого числа?
ask-amend-reinstatement = Какой коэффициент за восстановление?
ask-amend-unit = На сколько продлеваем?
amend-under = Доплату считает { $tariff }.
amend-other-tariff = ⚠️ На карточке — { $tariff }: там правил доплаты нет, и для такого договора этот расчёт не годится.
amend-term = Договор { $term }
amend-today = С сегодняшнего дня, { $date }
amend-use-buttons = Здесь ответ выбирается кнопкой.
amend-increase = Увеличить страховую сумму
    .made = { $item }: сумма больше на { $amount } с { $date }
amend-reinstate = Восстановить сумму после выплаты
    .made = { $item }: восстановлено { $amount } с { $date }
amend-extend = Продлить срок
    .made = Договор продлён на { $term }
amend-premium = Доплата: { $price }
amend-annual = Годовая премия без округления: { $amount }
amend-year = Годовая премия: { $amount }
amend-premiums = Премия с новой суммой — { $new }, с прежней — { $old }
amend-days-left = { $share } — дней до конца договора из всего срока
amend-reinstatement = { $value } — за восстановление после выплаты
amend-source = { $source }. Расчёт предварительный.
example-dates = Например: с 01.01.2027 по 31.12.2027.
example-date = Например: 1 июля 2027.
example-duration = Например: 45 дней или 2 месяца.
request-change-form = Нужно ровно одно изменение: increase или extend.
request-extension-form = Продление задаётся чем-то одним: днями или месяцами.
request-not-amendable = Ни один из тарифов, подходящих этому запросу, не считает такое изменение договора.
request-term-needs-dates = Для увеличения суммы срок договора нужен датами начала и окончания.
request-new-sum-not-sold = С такой суммой тариф договор не принимает. Введите её в обычном расчёте: там будет видна причина.
request-item-not-priced = У этого объекта нет своей ставки в тарифе, поэтому увеличить его сумму нельзя.
request-date-outside-term = Дата вне срока договора: он действует с { $start } по { $end }.
