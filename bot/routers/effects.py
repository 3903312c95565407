"""Does what a dialog asks for, with the data of the user who is speaking and nobody else's."""

from typing import assert_never

from bot.desk.submitting import submit_lead
from bot.documents.sending import send_offer
from bot.intake.allowances import allow_lead, no_room_for
from bot.intake.turn import Turn
from bot.payloads import QUOTE
from dialogs import effects as e


def perform(turn: Turn, effect: e.Effect) -> e.Outcome:
    store, user_id, now = turn.store, turn.origin.user_id, turn.context.now
    match effect:
        case e.SaveQuote():
            if full := no_room_for(turn, effect, user_id):
                return full
            return e.QuoteSaved(store.quotes.save(effect, user_id, now))
        case e.SubmitLead():
            allow_lead(turn, effect, user_id)
            return submit_lead(turn, effect)
        case e.ListQuotes(skip, count):
            return store.quotes.of_owner(user_id, skip, count)
        case e.LoadQuote(quote_id):
            if store.quotes.is_own(quote_id, user_id):
                return store.quotes.get(quote_id)
        case e.DeleteQuote(quote_id):
            store.quotes.delete(quote_id, user_id)
        case e.SendOffer(quote_id):
            if store.quotes.is_own(quote_id, user_id):
                send_offer(turn, quote_id, None)
                return e.QuoteSaved(quote_id)
        case e.ShareQuote(quote_id):
            if turn.context.role.is_staff and store.quotes.is_own(quote_id, user_id):
                store.quotes.pin(quote_id)
                return e.QuoteLink(turn.context.operator.link(QUOTE + store.quotes.token(quote_id)))
        case e.SetLanguage(language):
            store.chats.choose_language(user_id, language)
        case _:
            assert_never(effect)
    return None
