## Consent. Its text is stored with every lead, under a digest of these words.

consent-title = Согласие на обработку персональных данных
consent-operator-bot = владельцу бота @{ $bot }
consent-operator = оператору — { $name } —
consent-text = Я даю { $operator } согласие на сбор, запись, хранение и использование моего имени, номера телефона, имени пользователя и идентификатора в Telegram, а также ответов из расчёта, чтобы связаться со мной и подготовить договор страхования. Согласие действует, пока эта цель не достигнута или пока я его не отзову, обратившись к оператору.
consent-policy = Политика обработки персональных данных
consent-agree = Даю согласие
lead-underwriter = Индивидуальный расчёт

## Contact

ask-contact = По какому номеру с вами связаться?
contact-how = Нажмите «Отправить мой номер» внизу или напишите номер сами.
contact-share = 📱 Отправить мой номер
contact-placeholder = +7 916 123-45-67
contact-foreign = Это чужой контакт. Отправьте свой номер кнопкой внизу или напишите его.
contact-left = Хорошо, заявку пока не отправляю.
ask-repriced = Отправить заявку по новой цене?
repriced-expired = Срок прежнего расчёта истёк, и я посчитал заново.
repriced-send = Отправить заявку

## The lead

lead-stored = ✅ Заявка № { $number } принята
lead-updated = ✅ Заявка № { $number } обновлена
lead-call = Агент свяжется с вами по номеру { $phone }.
lead-other-phone = Если ошиблись в номере, просто пришлите верный.
ask-after-lead = Посчитать что-нибудь ещё?
back-to-quote = Вернуться к расчёту
