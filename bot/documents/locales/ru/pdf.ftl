## Any file

file-failed = Извините, не получилось подготовить файл. Попробуйте ещё раз чуть позже.

## The offer as a PDF

pdf-file-name = Предложение-{ $number }.pdf
pdf-title = Предложение по страхованию № { $number }
pdf-bot = Расчёт в Telegram: @{ $bot }
    .unnamed = Расчёт в Telegram
pdf-date = Дата расчёта
pdf-valid-until = Действует до
pdf-price = Стоимость страхования
pdf-no-price = Нужен индивидуальный расчёт
pdf-no-price-hint = Ни один тариф не подходит под эти условия. Причины указаны ниже.
pdf-request = Исходные данные
pdf-object = Объект
pdf-sum = Страховая сумма
    .asked = Сумма в запросе
pdf-value = при стоимости { $value }
    .first-risk = по первому риску при стоимости { $value }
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
