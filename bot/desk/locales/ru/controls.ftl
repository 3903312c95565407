## In a channel that draws controls, `controls-ID` takes the place of the text `ID`

controls-privacy-quotes = Сохранённых расчётов: { $count }
controls-privacy-terms = Данные удаляются сами через { $term } после последнего обращения. Можно удалить их сейчас и тем самым отозвать согласие.
controls-privacy-stale = Эта кнопка устарела. Выберите «Удалить мои данные» ещё раз.
controls-link-saved = Расчёт сохранён, он есть в разделе «/my».
controls-remind-stopped = Хорошо, напоминать о продлении не буду. Включить напоминания снова можно в разделе «/privacy».
controls-shell-apology = Извините, произошёл сбой. Ваши прежние ответы сохранены. Попробуйте ещё раз.
controls-talk-gone = Этой заявки больше нет. Чтобы задать новый вопрос, нажмите «Спросить агента».
