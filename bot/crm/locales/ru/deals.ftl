## What staff read in Bitrix24 and amoCRM

deal-title = Заявка { $id }
    .renewal = Продление, заявка { $id }
deal-nameless = Клиент по заявке { $id }
deal-erased = Данные удалены
deal-quote = Расчёт № { $id }
    .declined = Ни один тариф не подошёл: нужен андеррайтер.
deal-policy = Полис оформлен. Итоговая премия: { $premium }.
deal-phone = Клиент оставил другой телефон: { $phone }. Контакт бот не менял: проверьте его.
deal-message = Клиент написал и ждёт звонка: { $text }
deal-call = Перезвонить клиенту по заявке { $id }
deal-marker = Метка бота: { $marker }
