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
summary-first-risk = { $sum } по первому риску при стоимости { $value }
summary-risks = Риски: { $list }
summary-harms = Ответственность: { $list }
summary-house-value = Стоимость дома: { $value }
summary-walls = Стены: { $walls }
summary-protection = Защита: { $list }
summary-circumstances = Обстоятельства: { $list }
summary-options = Условия: { $list }
summary-claim-free = Без выплат: { $years }
items-and-more = { $list } и ещё { $count }

## The step of a scale, after a factor's name

step-or-more = { $amount } и больше
step-up-to = до { $amount }
step-over = свыше { $amount }
step-months = { $number } мес.
step-days = { $number } дн.

## An offer

tariff = тариф «{ $title }»
tariff-pair = два полиса: «{ $first }» и «{ $second }»
half-property = Имущество: { $price }, { $tariff }
half-liability = Ответственность: { $price }, { $tariff }
offer-adds = Добавляет: { $list }
offer-omits = Не страхует: { $list }
offer-lacks = Не покрыто — { $list }
offer-as-asked = Покрывает ровно то, что вы выбрали
without = без { $list }
price-range = от { $low } до { $high }
total = Итого: { $amount }
heading-covers = Что покрыто
heading-gaps = ⚠️ Не покрыто
heading-working = Из чего сложилась цена
heading-notes = Примечания
expense-covered = расходы покрыты
gap-object = не страхуется
gap-first-risk = условие «первый риск»
package-saving = Пакет дешевле этих рисков по отдельности на { $amount }
free-risks = Без доплаты в пакете: { $list }
note-range = Точную цену в этих пределах назовёт страховщик; расчёт показан по верхней границе.
note-between_points = { $about }: такого значения в тарифе нет, взято соседнее — с более высокой ценой.
note-deductible_kind = Франшизы такого вида в этом тарифе нет: цена рассчитана без неё.
note-deductible_small = За такую франшизу этот тариф скидки не даёт.
underinsured = Страховая сумма ниже стоимости, поэтому возместят только { $share } любого ущерба. С условием «первый риск» платят полностью, в пределах суммы.
    .several = Страховые суммы ниже стоимости, поэтому выплаты уменьшатся в той же пропорции. С условием «первый риск» платят полностью, в пределах суммы.
declined-nothing_to_cover = не страхует то, что вы выбрали
declined-term_not_offered = не оформляется на такой срок
declined-needs_answer = не хватает данных
    .house_value = нужна стоимость дома
    .walls = нужен материал стен
price-changed = Тарифы обновились: было { $old }, стало { $new }.
    .offers = Тарифы обновились, и предложения изменились.
price-held = Заявка идёт по прежнему расчёту: он ещё действует.
