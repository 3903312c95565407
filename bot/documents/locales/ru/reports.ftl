report-making = Готовлю, сейчас пришлю
report-status =
    .new = Новая
    .in_work = В работе
    .won = Оформлена
    .lost = Отказ
report-source =
    .referral = Ссылка агента
    .agent = Внесена агентом
    .quote_link = Ссылка на расчёт
    .inline = Карточка в чате
    .policy-list = Загрузка из файла

## /export

export-ask =
    .all = Всего заявок: { $count }. В каком формате выгрузить?
    .own = Ваших заявок: { $count }. В каком формате выгрузить?
export-nothing =
    .all = Заявок пока нет, выгружать нечего.
    .own = За вами пока нет заявок, выгружать нечего.
export-format =
    .xlsx = Excel
    .csv = CSV
    .jsonl = JSONL
export-caption = В файле персональные данные клиентов — не пересылайте его посторонним.
export-sheet = Заявки
export-column =
    .id = №
    .created = Создана
    .status = Статус
    .name = Клиент
    .phone = Телефон
    .total = Премия, ₽
    .tariff = Тариф
    .agent = Агент
    .source = Источник
    .lost-reason = Причина отказа
    .request = Что страхуем
    .factors = Коэффициенты агента
    .verified = Телефон подтверждён
    .username = Ник в Telegram
    .user-id = ID в Telegram
    .entered-by = Кто внёс
    .quote = № расчёта
    .consent = Согласие дано
    .updated = Изменена
    .erased = Данные удалены
export-underwriter = Нужен андеррайтер
export-yes = да
export-no = нет

## /stats

stats-ask = За какой период показать статистику?
stats-period =
    { $days ->
        [0] Всё время
       *[other] { $days } дней
    }
stats-title = Статистика
stats-span = { $start } – { $end }
    .all = всё время по { $end }
stats-caption =
    Статистика: { $period }
    Начали расчёт: { $started }
    Дошли до заявки: { $finished } ({ $share })
    Всего заявок: { $leads }, из них новых: { $new }
    Оформлено: { $won } на { $premium }
stats-tile =
    .leads = всего заявок
    .won = оформлено
    .premium = премия по оформленным
stats-funnel = Воронка клиентов
    .count = дошли
    .beside = доля
    .empty = За этот период расчётов не было.
stats-stage =
    .start = Начали расчёт
    .objects = Имущество и суммы
    .risks = Риски
    .protection = Защита и обстоятельства
    .result = Увидели цену
    .consent = Согласие
    .contact = Телефон
    .lead = Оставили заявку
stats-statuses = Заявки по статусам
    .count = заявок
    .beside = доля
    .empty = За этот период заявок не было.
stats-agents = По агентам
    .count = заявок
    .beside = оформл.
    .none = Без агента
stats-sources = По источникам
    .count = заявок
    .beside = оформл.
    .none = Напрямую
stats-others = Остальные ({ $count })
