## From the site to a messenger

continue-in = Продолжить в { $messenger }
    .any = Продолжить в мессенджере
continue-ask = Где открыть расчёт?
    .hint = Перенесу только расчёт, без имени и телефона. Ссылка действует сутки.
continue-open = Открыть в { $messenger }

## An agent's link to a quote, for a client in another channel

share-elsewhere = В { $messenger }:
    .site = В браузере:
