## The command menu

shell-menu-start = Начать или продолжить расчёт
shell-menu-new = Новый расчёт
shell-menu-my = Мои расчёты
shell-menu-tariffs = Тарифы
shell-menu-language = Язык · Language
shell-menu-help = Как пользоваться

## The bot's profile: at most 512 and 120 characters

shell-description =
    Посчитаю, сколько стоит застраховать квартиру, дом, бизнес или ответственность перед соседями.

    Несколько нажатий — и вы увидите цену и из чего она складывается. Телефон понадобится, только если решите оставить заявку.
shell-short-description = Цена страховки квартиры, дома или бизнеса за минуту, с понятным расчётом.

## Carries the removal of old keys after /start, and is deleted at once

shell-greeting = Здравствуйте!

## After an error in the bot itself

shell-apology = Извините, у меня произошёл сбой. Ваши прежние ответы сохранены. Попробуйте ещё раз или начните заново: /new
