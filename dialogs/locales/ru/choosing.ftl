## Comparing

compare-title = Все предложения
compare-how = Выберите то, на которое оставите заявку.

## Paying less

ask-cheaper = Как заплатить меньше
cheaper-none = Заметно дешевле уже не получится: можно только уменьшить страховые суммы в «Изменить».
cheaper-saving = { $change }: дешевле на { $saving }
tip-deductible = Франшиза { $percent }
    .unconditional = Из каждой выплаты вычтут { $amount }.
    .conditional = Ущерб не больше франшизы ({ $amount }) не возместят, больший — целиком.
    .of_loss = Часть любого ущерба останется на вас: { $amount }.
tip-protection = Покрытие то же. Только если эта защита у вас есть.
tip-year = Полис на год
    .longer = Защита дольше, а цена ниже: на целый год действуют скидки.
    .shorter = Год выходит дешевле, чем в долгом полисе. Потом полис нужно продлить.
tip-risk = Такой ущерб не возместят.
tip-option = Придётся обойтись без этого условия.
tip-single-event = После первой выплаты полис закончится.
ask-confirm = { $name }: у вас это уже есть?
confirm-hint = Страховщик может проверить. Если защиты не окажется, выплату могут уменьшить или отказать в ней.
confirm-yes = Да, есть
cheaper-applied = Готово, стало дешевле на { $saving }.

## A quote in one line

phrase-read = Понял так:
phrase-new = Это новый расчёт; прежний остался в /my.
phrase-amended = Учёл:
phrase-unknown = Не понял. Выберите ответ кнопкой или опишите полис одной строкой.
example-phrase = Например: квартира 5 млн, ответственность 500 тыс, сигнализация.
ask-phrase = Считать без этого?
phrase-doubt = Часть фразы я не понял.
phrase-how = Или напишите фразу заново.
phrase-accept = Да, считать

## Saved quotes

my-title = Мои расчёты
my-empty = Сохранённых расчётов пока нет. Каждый расчёт с ценой попадает сюда сам.
my-row = № { $number } от { $date }
my-expired = срок истёк
my-gone = Этого расчёта больше нет.
saved-title = Расчёт № { $number } от { $date }
saved-reprice = Пересчитать
saved-delete = Удалить
repriced-same = Посчитал заново: цена не изменилась.
ask-delete = Удалить расчёт № { $number }?
delete-hint = Если по нему оставлена заявка, она останется у агента.
delete-yes = Да, удалить
deleted = Расчёт удалён.
