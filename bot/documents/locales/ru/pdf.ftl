## Any file

file-failed = Извините, не получилось подготовить файл. Попробуйте ещё раз чуть позже.

## The offer as a PDF

pdf-file-name = Предложение-{ $number }.pdf
pdf-title = Предложение по страхованию № { $number }
pdf-bot = Расчёт в { $messenger }: @{ $bot }
    .unnamed = Расчёт в { $messenger }
    .site = Расчёт на сайте
pdf-date = Дата расчёта
pdf-valid-until = Действует до
pdf-price = Стоимость страхования
pdf-no-price = Нужен индивидуальный расчёт
pdf-no-price-hint = Ни один тариф не подходит под эти условия.
pdf-request = Исходные данные
pdf-object = Объект
pdf-sum = Страховая сумма
    .asked = Сумма в запросе
pdf-value = при стоимости { $value }
    .first-risk = при стоимости { $value }, выплата без уменьшения («первый риск»)
pdf-gaps = Что не покрыто
pdf-no-gaps = Всё выбранное вошло в покрытие.
pdf-unlisted = Риски, которые здесь не названы, не застрахованы. Исключения определяют правила страховщика.
pdf-chart = Из чего складывается цена
pdf-base = Базовая премия
pdf-other-factors = Прочие коэффициенты
pdf-total = Итого
pdf-total-highest = Итого, по верхней границе
pdf-breakdown = Подробный расчёт
pdf-figure = Покрытие или коэффициент
pdf-working = Расчёт
pdf-amount = Сумма
pdf-source = Место в тарифе
pdf-comparison = Сравнение предложений
pdf-declined = Какие тарифы не подошли
pdf-version = { $tariff }, версия { $version }
pdf-disclaimer = Расчёт предварительный и не является офертой. Условия и цену определит договор страхования.
pdf-page = Страница
pdf-page-of = из
pdf-sample-title = Образец предложения
pdf-sample-file-name = Образец.pdf

## How to buy

pdf-buy = Как оформить полис
    .quote = Наведите камеру на QR-код или нажмите на него: этот расчёт откроется в чате.
    .bot = Наведите камеру на QR-код или нажмите на него и повторите расчёт в чате.
    .no-link = Откройте расчёт в чате с @{ $bot }.
    .apply = Нажмите «{ $button }». Агент свяжется с вами и поможет оформить полис.
pdf-agent = Ваш агент
pdf-phone = Телефон агентства
pdf-hours = Часы работы
