"""Keeps the stored quote, and the price that the client has seen, true to the tariffs in force."""

from collections.abc import Callable
from datetime import date, timedelta

from dialogs import adjusting, draft
from dialogs.effects import Effect, NoRoom, Outcome, QuoteSaved, SaveQuote
from dialogs.errors import Refused
from dialogs.state import Saved
from dialogs.talk import Talk
from dialogs.wording.numbers import money


def saved_quote(talk: Talk, *, for_lead: bool = False) -> Saved:
    """The stored quote of the present answers, stored now if there is none.

    With no room for it, the price is shown all the same, under a notice, and its id names no quote.
    """
    if isinstance(saved := _save(talk, for_lead=for_lead), Saved):
        return saved
    talk.notices.append(talk.t("limit-quotes", limit=saved.limit))
    return Saved(0, _valid_until(talk), talk.catalog.version)


def _valid_until(talk: Talk) -> date:
    return talk.today + timedelta(days=talk.context.operator.quote_days)


def _save(talk: Talk, *, for_lead: bool = False) -> Saved | NoRoom:
    dialog = talk.dialog
    if dialog.saved is None:
        valid_until, adjustments = _valid_until(talk), draft.lawful(talk.answers, talk.catalog).adjustments
        stored = talk.perform(SaveQuote(talk.estimate, valid_until, dialog.last_quote, adjustments, for_lead))
        if isinstance(stored, NoRoom):
            return stored
        assert isinstance(stored, QuoteSaved)
        dialog.saved, dialog.last_quote = Saved(stored.id, valid_until, talk.catalog.version), stored.id
    return dialog.saved


def _stored_id(talk: Talk) -> int:
    if isinstance(saved := _save(talk), NoRoom):
        raise Refused(talk.t("limit-quotes.needed", limit=saved.limit))
    return saved.id


def with_quote(talk: Talk, effect: Callable[[int], Effect]) -> Outcome:
    """Performs an effect on the stored quote, storing it again if it has been deleted since."""
    if outcome := talk.perform(effect(_stored_id(talk))):
        return outcome
    talk.dialog.saved = None
    return talk.perform(effect(_stored_id(talk)))


def is_expired(talk: Talk) -> bool:
    return talk.dialog.saved is not None and talk.dialog.saved.valid_until < talk.today


def refresh(talk: Talk) -> bool:
    """Lets go of a quote that is out of date. True, with a notice, if the client saw another price."""
    dialog = talk.dialog
    if dialog.saved and (is_expired(talk) or dialog.saved.catalog != talk.catalog.version):
        dialog.saved = None
    has_dropped = adjusting.drop_unlawful(talk)
    if has_dropped or not _has_moved(talk):
        return has_dropped
    if (notice := _price_change(talk)) not in talk.notices:
        talk.notices.append(notice)
    return True


def _has_moved(talk: Talk) -> bool:
    dialog = talk.dialog
    return dialog.seen_catalog not in ("", talk.catalog.version) and dialog.seen_total != talk.total()


def note_held(talk: Talk) -> None:
    """Tells of a new price that does not touch the lead under way."""
    if _has_moved(talk) and talk.dialog.saved and not is_expired(talk):
        talk.notices.append(f"{_price_change(talk)} {talk.t('price-held')}")


def _price_change(talk: Talk) -> str:
    t, old, new = talk.t, talk.dialog.seen_total, talk.total()
    if old is None or new is None:
        return t("price-changed.offers")
    return t("price-changed", old=money(t, old), new=money(t, new))


def note_seen(talk: Talk) -> None:
    dialog, offer = talk.dialog, draft.outline(talk.answers, talk.catalog, talk.dialog.offer)
    dialog.seen_total, dialog.seen_offer = (offer.total, offer.tariff) if offer else (None, None)
    dialog.seen_catalog = talk.catalog.version if talk.answers.can_be_priced else ""
