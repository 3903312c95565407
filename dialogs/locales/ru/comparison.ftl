## The comparison's card

compare-question = Какой вариант выберете?
compare-only = Подходит только один тариф
compare-terms = Условия и примечания

## The table

table-title = Сравнение
table-recommended = Советуем
table-price = Цена { $term }
table-dearer = дороже на { $amount }
table-cheaper = дешевле на { $amount }
table-as-asked = сумма как в запросе
table-shared = общая сумма
table-share = из общих { $amount }
table-only = только { $list }
table-partly = не для всего
table-for-loan = Ипотечный полис
table-deductible =
    .unconditional = Франшиза
    .conditional = Условная франшиза
    .of_loss = Франшиза от убытка
    .none = нет
table-starts = Начало страхования
table-approval = Согласие страховщика
    .needed = нужно
table-first-risk = Выплата без уменьшения из-за неполной суммы
table-term = срок — { $term }
table-in-all = Одинаково: { $list }.
table-where-insured = Общие риски для того, что застраховано: { $list }.
table-limits = Лимиты: { $list }.
table-in-none = Нет ни в одном из них: { $list }.
table-more = Ещё { $count } { $count ->
        [one] отличие
        [few] отличия
       *[many] отличий
    } — в PDF.

## Why the first offer is recommended

why = Советуем { $offer }: { $reason }.
    .tariff = «{ $title }»
    .pair = два полиса
    .purpose = только этот вариант рассчитан на ваш случай
    .best-for-purpose = из вариантов, рассчитанных на ваш случай, этот выгоднее
    .closest = всё выбранное не покрывает ни один вариант, а этот ближе всех
    .only-whole = только так покрыто всё, что вы выбрали
    .one-policy = это самый недорогой способ покрыть всё выбранное одним полисом
    .cheapest = покрыто всё, что вы выбрали, и дешевле вариантов нет
    .cheapest-whole = покрыто всё, что вы выбрали, а варианты дешевле покрывают не всё
    .cheapest-at-most = покрыто всё выбранное, а верхняя граница цены — самая низкая из таких вариантов

## Prices that are far apart

times-dearer = в { $times } { $count ->
        [part] раза
        [few] раза
       *[many] раз
    } дороже
dear = { $offer } { $times }, а покрывает не больше.
    .adds = { $offer } { $times }, а добавляет только { $list }.
    .rate = Дело в ставке тарифа: { $rate } от страховой суммы против { $usual }.
    .base = Дело в базовой цене тарифа.
    .factor = Дело в коэффициенте «{ $title }»: × { $value }.
    .step = Дело в условии тарифа «{ $title }».
times-cheaper = в { $times } { $count ->
        [part] раза
        [few] раза
       *[many] раз
    } дешевле
cheap = { $offer } { $times }, но { $without }.
