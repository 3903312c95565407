"""Keeps the stored quote, and the price that the client has seen, true to the tariffs in force."""

from collections.abc import Callable
from datetime import date, timedelta

from dialogs import adjusting, draft
from dialogs.effects import Effect, NoRoom, Outcome, QuoteSaved, SaveQuote
from dialogs.errors import Refused
from dialogs.session import Session
from dialogs.state import Saved
from dialogs.wording.numbers import money


def saved_quote(session: Session, *, for_lead: bool = False) -> Saved:
    """The stored quote of the present answers, stored now if there is none.

    With no room for it, the price is shown all the same, under a notice, and its id names no quote.
    """
    if isinstance(saved := _save(session, for_lead=for_lead), Saved):
        return saved
    session.notices.append(session.t("limit-quotes", limit=saved.limit))
    return Saved(0, _valid_until(session), session.catalog.version)


def _valid_until(session: Session) -> date:
    return session.today + timedelta(days=session.context.operator.quote_days)


def _save(session: Session, *, for_lead: bool = False) -> Saved | NoRoom:
    dialog = session.dialog
    if dialog.saved is None:
        valid_until, adjustments = (
            _valid_until(session),
            draft.without_invalid_adjustments(session.answers, session.catalog).adjustments,
        )
        stored = session.perform(
            SaveQuote(session.estimate, valid_until, dialog.last_quote, adjustments, for_lead)
        )
        if isinstance(stored, NoRoom):
            return stored
        assert isinstance(stored, QuoteSaved)
        dialog.saved, dialog.last_quote = Saved(stored.id, valid_until, session.catalog.version), stored.id
    return dialog.saved


def _stored_id(session: Session) -> int:
    if isinstance(saved := _save(session), NoRoom):
        raise Refused(session.t("limit-quotes.needed", limit=saved.limit))
    return saved.id


def with_quote(session: Session, effect: Callable[[int], Effect]) -> Outcome:
    """Performs an effect on the stored quote, storing it again if it has been deleted since."""
    if outcome := session.perform(effect(_stored_id(session))):
        return outcome
    session.dialog.saved = None
    return session.perform(effect(_stored_id(session)))


def is_expired(session: Session) -> bool:
    return session.dialog.saved is not None and session.dialog.saved.valid_until < session.today


def refresh(session: Session) -> bool:
    """Lets go of a quote that is out of date. True, with a notice, if the client saw another price."""
    dialog = session.dialog
    if dialog.saved and (is_expired(session) or dialog.saved.catalog != session.catalog.version):
        dialog.saved = None
    has_dropped = adjusting.drop_disallowed(session)
    if has_dropped or not _has_price_changed(session):
        return has_dropped
    if (notice := _price_change(session)) not in session.notices:
        session.notices.append(notice)
    return True


def _has_price_changed(session: Session) -> bool:
    dialog = session.dialog
    return dialog.seen_catalog not in ("", session.catalog.version) and dialog.seen_total != session.total()


def notify_price_held(session: Session) -> None:
    """Tells of a new price that does not touch the lead under way."""
    if _has_price_changed(session) and session.dialog.saved and not is_expired(session):
        session.notices.append(f"{_price_change(session)} {session.t('price-held')}")


def _price_change(session: Session) -> str:
    t, old, new = session.t, session.dialog.seen_total, session.total()
    if old is None or new is None:
        return t("price-changed.offers")
    return t("price-changed", old=money(t, old), new=money(t, new))


def remember_price(session: Session) -> None:
    dialog, offer = session.dialog, draft.outline(session.answers, session.catalog, session.dialog.offer)
    dialog.seen_total, dialog.seen_offer = (offer.total, offer.tariff) if offer else (None, None)
    dialog.seen_catalog = session.catalog.version if session.answers.can_be_priced else ""
