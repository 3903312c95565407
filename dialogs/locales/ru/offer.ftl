## Numbers and terms

and = и
percent = { $number } %
short-billions = { $number } млрд
short-millions = { $number } млн
short-thousands = { $number } тыс.
date-pattern = dd.MM.y
term-dates = с { $start } по { $end }
term-days = { $count } { $count ->
        [one] день
        [few] дня
       *[many] дней
    }
term-months = { $count } { $count ->
        [one] месяц
        [few] месяца
       *[many] месяцев
    }
years = { $count } { $count ->
        [one] год
        [few] года
       *[many] лет
    }
for-year = за год
for-dates = за весь срок
for-term = за { $term }

## The answers, read back

summary-value = { $sum } при стоимости { $value }
summary-first-risk = { $sum } при стоимости { $value }, выплата без уменьшения («первый риск»)
summary-risks = Риски: { $list }
summary-harms = Ответственность: { $list }
summary-house-value = Стоимость дома: { $value }
summary-walls = Стены: { $walls }
summary-protection = Защита: { $list }
summary-circumstances = Обстоятельства: { $list }
summary-options = Условия: { $list }
summary-claim-free = Без выплат: { $years }
summary-answer =
    .yes = да
    .no = нет
items-and-more = { $list } и ещё { $count }

## The step of a scale, after a factor's name

step-or-more = { $amount } и больше
step-up-to = до { $amount }
step-over = свыше { $amount }
    .year = после { $amount }
step-months = { $number } мес.
step-days = { $number } дн.
step-year = { $year } г.
step-years = { $number } { $count ->
        [one] год
        [few] года
        [part] года
       *[many] лет
    }
    .bound = { $number } { $count ->
        [one] года
        [part] года
       *[many] лет
    }

## An offer

tariff = тариф «{ $title }»
tariff-pair = два полиса: «{ $first }» и «{ $second }»
half-property = Имущество: { $price }, { $tariff }
half-liability = Ответственность: { $price }, { $tariff }
offer-lacks = Не покрыто — { $list }
offer-sums = Страховые суммы: { $list }
others-sums = У предложений разные страховые суммы — сравнивайте не только цену.
others-not-for-loan = Полисы не из ипотечных программ банк может не принять.
without = без { $list }
    .risk = риска «{ $name }»
    .object = объекта «{ $name }»
    .fact = условия «{ $name }»
price-range = от { $low } до { $high }
total = Итого: { $amount }
heading-covers = Что покрыто
heading-gaps = ⚠️ Не покрыто
heading-working = Из чего сложилась цена
heading-notes = Примечания
expense-covered = расходы покрыты
covers-unasked = Также застраховано: { $list }
gap-object = не страхуется
gap-first-risk = выплата без уменьшения («первый риск»)
package-saving = Пакет дешевле этих рисков по отдельности на { $amount }
free-risks = Без доплаты в пакете: { $list }
note-range = Точную цену в этих пределах назовёт страховщик; расчёт показан по верхней границе.
note-between_points = { $about }: такого значения в тарифе нет, взято соседнее — с более высокой ценой.
note-deductible_kind = Франшизы такого вида в этом тарифе нет: цена рассчитана без неё.
note-deductible_small = За такую франшизу этот тариф скидки не даёт.
note-not_for_loan = Это не ипотечный полис: банк может его не принять.
note-needs_approval = Нужно согласование страховщика: цена предварительная.
    .why = Нужно согласование страховщика: { $reason }
underinsured = Страховая сумма ниже стоимости, поэтому возместят только { $share } любого ущерба. Можно выбрать выплату без уменьшения, в пределах суммы.
    .several = Страховые суммы ниже стоимости, поэтому выплаты уменьшатся в той же пропорции. Можно выбрать выплату без уменьшения, в пределах суммы.
declined-nothing_to_cover = не страхует то, что вы выбрали
declined-term_not_offered = не оформляется на такой срок
declined-needs_answer = не хватает данных
    .house_value = нужна стоимость дома
    .walls = нужен материал стен
    .on = нужна дата расчёта
declined-needs-answers = нужно уточнить: { $list }
declined-not_eligible = не оформляется на таких условиях
declined-tariff_fault = сейчас не удаётся рассчитать цену
    .row = ошибка в тарифе, не удалось вычислить «{ $row }»
price-changed = Тарифы обновились: было { $old }, стало { $new }.
    .offers = Тарифы обновились, и предложения изменились.
price-held = Заявка идёт по прежнему расчёту: он ещё действует.

## The limit that a request breaks, after the tariff's name

limit-above = страховая сумма — не больше { $amount }
    .one = по объекту «{ $objects }» страховая сумма — не больше { $amount }
    .several = по объектам «{ $objects }» страховая сумма — не больше { $amount } на всё
    .shared = { $about } — не больше { $amount }
limit-below = страховая сумма — не меньше { $amount }
    .one = по объекту «{ $objects }» страховая сумма — не меньше { $amount }
    .several = по объектам «{ $objects }» страховая сумма — не меньше { $amount } на всё
    .shared = { $about } — не меньше { $amount }
limit-no_box = нет готового варианта, в который вошли бы все эти суммы сразу
limit-nearest = { $limit }; ближайшее возможное: { $list }
limit-too_early = страхование может начаться не раньше { $date }
limit-no_value = для таких условий в тарифе нет значения «{ $about }»

## The sums that an offer gives, its terms and its commission

heading-sums = Страховые суммы в полисе
sums-asked = в запросе { $amount }
    .loan = при остатке долга { $amount }
sums-unasked = уже входит в цену
sums-up-to = до { $amount }
sums-together = { $list } вместе
sums-rest = Остальные суммы — как в запросе
term-starts = Начало страхования — { $date }
term-of-half = «{ $tariff }». { $term }
commission = Комиссия: { $amount }
    .highest = Комиссия: до { $amount }

## The breakdown

figure-on-base = { $title } (база — { $base })
    .unnamed = расчётная сумма
figure-included = без доплаты
finish = Поправки к итогу
    .of-half = Поправки к итогу, { $tariff }
    .lowest_rate = Минимальная ставка
    .greatest_discount = Общая скидка не больше
    .lowest_factor = Общий коэффициент не меньше
    .highest_factor = Общий коэффициент не больше
    .minimum = Минимальная премия
    .maximum = Максимальная премия
    .round_lines = Округление строк
    .round_total = Округление итога
    .factor = Коэффициент к итогу
rounded-to = до { $amount }
    .kopeck = до копейки
    .rouble = до рубля
