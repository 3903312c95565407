## The command line

cli-prompt = Введите запрос одной строкой: словами («квартира 5 млн») или в JSON. Выход — Ctrl+D (в Windows — Ctrl+Z и Enter).
cli-empty = Считать нечего: на входе нет ни одной непустой строки.
cli-line = Строка { $line }
cli-refused = Строка { $line }: { $message }
    .field = Строка { $line }, поле { $field }: { $message }
cli-declined = Не подошли
cli-no-offers = Ни один тариф не подошёл.
cli-line-too-long = Строка длиннее { $limit } знаков. Каждый запрос должен занимать отдельную строку.
cli-bad-encoding = Строка не в кодировке UTF-8 и не в Windows-1251. Сохраните файл в UTF-8.
cli-not-text = Это не текстовый файл, а книга Excel, документ или архив. Нужен текст: по одному запросу в строке.
# Stands for ₽ in an encoding that lacks the sign.
cli-rouble = руб.
