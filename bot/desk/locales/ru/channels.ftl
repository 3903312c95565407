## Between channels

channel-link = В { $messenger }:
channel-invitation = В { $messenger } нужно открыть бота @{ $bot } и отправить ему это сообщение:
    .site = Приглашение для агента работает только в мессенджере. Откройте его там.
channel-client-not-told = Клиенту по заявке № { $id } я об этом не написал: в его мессенджере уведомления отключены. Предупредите его сами.

## A lead from the site

visit-title = Откуда пришёл клиент
visit-key =
    .page = Страница
    .referrer = Переход с
visit-same-phone = ⚠️ Других заявок с этим номером: { $count }
visit-held = Страница сайта и метки рекламы, по которой вы пришли
visit-folded = ⚠️ С сайта пришло больше { $limit } заявок за час — возможно, это спам. Ещё { $count } я сохранил, но карточки не присылал. Они в /leads.

## From the site to a messenger

link-code-gone = Ссылка с сайта устарела. Рассчитать цену заново можно здесь.
