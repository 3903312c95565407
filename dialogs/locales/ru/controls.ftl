## For a channel that draws controls and fields, such as the site

screen-heading = Ваш расчёт
    .compare = Сравнение тарифов
    .details = Подробный расчёт
    .saved = Сохранённый расчёт
    .saved_details = Подробный расчёт
label-total = Итого
label-running-price = Сейчас
label-value = стоимость { $value }
    .first-risk = стоимость { $value }, выплата без уменьшения
label-estimate = оценка
label-change = Изменить: { $item }

field-phrase = Напишите своими словами или задайте вопрос
    .example = Например: кража входит?
field-start = Или опишите своими словами
    .example = Например: квартира 5 млн
field-sum = Своя сумма
    .example = Например: 1 200 000
field-value = Стоимость
    .example = Например: 4 500 000
field-area = Площадь, м²
    .example = Например: 54
field-term = Другой срок или даты
    .example = Например: 10 дней
field-deductible = Своя франшиза, %
    .example = Например: 1,5
field-phone = Телефон
    .example = +7 916 123-45-67
field-correction = Другой номер или время звонка
    .example = Например: завтра в 11
field-call = Другое время
    .example = Например: завтра в 11
field-message = Сообщение агенту
    .example = Напишите свой вопрос
field-reply =
    .choice = Найти по названию
    .date = Например: 15.03.2024

## A command in a text is shown as a control with this label

command-label =
    .start = Начать расчёт
    .new = Новый расчёт
    .my = Мои расчёты
    .agent = Спросить агента
    .status = Мои заявки
    .language = Язык
    .privacy = Мои данные
    .forget = Удалить мои данные
    .help = Помощь

## `controls-ID` takes the place of the text `ID`

controls-help-commands =
    /new
    /my
    /agent
    /status
    /language
    /privacy
    /forget
controls-need-advised = Состав можно будет изменить.
controls-place-welcome = Цена за минуту, без имени и телефона.
controls-contact-how = Агент позвонит, чтобы уточнить детали и оформить полис.
controls-lead-other-phone = Если ошиблись в номере, введите верный.
controls-estimates-hint = Каждая сумма — предел выплаты. Я оценил их по средним ценам и округлил; это не оценка эксперта. Знаете точнее — нажмите «Изменить».
controls-short-other-sums = Нажмите «Изменить» у нужной суммы или напишите свою: «вещи 500 тыс».
controls-sum-which = Выберите верную сумму или введите заново.
controls-phrase-priced = Посчитал по вашим словам. Проверьте, всё ли верно.
controls-phrase-amended = Учёл и пересчитал.
controls-phrase-new = Это новый расчёт; прежний остался в разделе «/my».
controls-limit-quotes = Этот расчёт не сохранён: достигнут предел сохранённых расчётов — { $limit }. Удалите ненужные в разделе «/my». Заявку можно оставить и так.
    .needed = Для этого расчёт нужно сохранить, а предел сохранённых расчётов — { $limit }. Удалите ненужные в разделе «Мои расчёты».
controls-unknown-command = Не понял вас. Что я умею: /help
controls-cover-other-place = Это отдельный расчёт. Чтобы начать его, нажмите «/new».
controls-talk-withdrawal =
    .erase = Чтобы отозвать заявку и стереть свои данные, нажмите «/forget».
    .unsent = Эта заявка ещё не отправлена. Если передумали, нажмите «Назад». Можно и стереть всё: /forget
controls-talk-farewell = Всего доброго! Расчёт можно продолжить позже в этом же браузере.
controls-talk-pause = Конечно, не торопитесь. Расчёт можно продолжить позже в этом же браузере.
controls-person-offer = Нажмите «Спросить агента» — он ответит здесь же.
    .files = Фото и файлы посмотрит агент: нажмите «/agent» и приложите их ещё раз.
controls-person-title = Переписка с агентом
controls-person-how = Напишите вопрос, при желании приложите фото или файл. Ответ появится здесь.
controls-person-leave = Вернуться к расчёту
controls-person-left = Вы вернулись к расчёту. Ответ агента появится здесь же.
controls-person-wrote = Вам написал агент. Чтобы он увидел ваш ответ, нажмите «Ответить агенту».
controls-person-whom =
    .bot = Это для расчёта
controls-person-phone =
    .optional = Это не обязательно: агент ответит и здесь.
