## The comparison's card

compare-only = Подходит только один тариф
compare-terms = Подробности

## The table

table-title = Сравнение
    .part = Сравнение: { $shown } из { $count }
table-recommended = Советуем
table-price = Цена { $term }
table-dearer = дороже на { $amount }
table-cheaper = дешевле на { $amount }
table-as-asked = сумма как в запросе
table-estimated = оценка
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
    .ignored = не учтена
note-other_deductible = Ответ на вопрос «{ $about }» в этом тарифе не учитывается.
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

why = Советуем { $offer }
    .tariff = «{ $title }»
    .pair = два полиса
    .purpose = только этот вариант рассчитан на ваш случай
    .best-for-purpose = из вариантов, рассчитанных на ваш случай, этот выгоднее
    .closest = всё выбранное не покрывает ни один вариант, а этот ближе всех
    .only-whole = только так покрыто всё выбранное
    .one-policy = лучшая цена за всё выбранное в одном полисе
    .cheapest = есть всё выбранное, и цена самая низкая
    .cheapest-whole = есть всё выбранное, а в более дешёвых — не всё
    .cheapest-at-most = покрыто всё выбранное, а верхняя граница цены — самая низкая из таких вариантов

## Prices that are far apart

times-dearer = в { $times } { $count ->
        [part] раза
        [few] раза
       *[many] раз
    } дороже
dear = { $offer } { $times }, а покрывает не больше.
    .adds = { $offer } { $times }, а добавляет только { $list }.
    .why = Почему { $offer } дороже: { $cause }.
    .rate = ставка тарифа — { $rate } от страховой суммы против { $usual }
    .base = выше базовая цена тарифа
    .factor = коэффициент «{ $title }», × { $value }
    .step = в тарифе есть условие «{ $title }»
times-cheaper = в { $times } { $count ->
        [part] раза
        [few] раза
       *[many] раз
    } дешевле
cheap = { $offer } { $times }, но { $without }.
