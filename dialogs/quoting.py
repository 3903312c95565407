"""Stores the dialog's quote, and tells the user when its price has changed."""

from collections.abc import Callable
from datetime import date, timedelta

from dialogs import adjusting, draft
from dialogs.effects import Effect, NoRoom, Outcome, QuoteSaved, SaveQuote
from dialogs.errors import Refused
from dialogs.session import Session
from dialogs.state import Saved
from dialogs.wording.numbers import money


def save_for_result(session: Session) -> None:
    """Store the quote of the present answers, unless it is stored. With no room for it, add a notice."""
    if isinstance(saved := _save(session), NoRoom):
        session.notices.append(session.t("limit-quotes", limit=saved.limit))


def valid_until(session: Session) -> date:
    """Return the last day of the stored quote, or of one that would be stored today."""
    if saved := session.dialog.saved:
        return saved.valid_until
    return session.today + timedelta(days=session.context.operator.quote_days)


def _save(session: Session, *, for_lead: bool = False) -> Saved | NoRoom:
    dialog = session.dialog
    if dialog.saved is None:
        last_day = valid_until(session)
        adjustments = draft.without_invalid_adjustments(session.answers, session.catalog).adjustments
        stored = session.perform(
            SaveQuote(session.estimate, last_day, dialog.last_quote, adjustments, for_lead)
        )
        if isinstance(stored, NoRoom):
            return stored
        assert isinstance(stored, QuoteSaved)
        dialog.saved, dialog.last_quote = Saved(stored.id, last_day, session.catalog.version), stored.id
    return dialog.saved


def stored_id(session: Session, *, for_lead: bool = False) -> int:
    """Return the id of the present answers' quote, storing it first if need be."""
    if isinstance(saved := _save(session, for_lead=for_lead), NoRoom):
        raise Refused(session.t("limit-quotes.needed", limit=saved.limit))
    return saved.id


def with_quote(session: Session, effect: Callable[[int], Effect]) -> Outcome:
    """Perform an effect on the stored quote, storing it again if it has been deleted since."""
    if outcome := session.perform(effect(stored_id(session))):
        return outcome
    session.dialog.saved = None
    return session.perform(effect(stored_id(session)))


def is_expired(session: Session) -> bool:
    """Return whether the dialog has a stored quote that has expired."""
    return session.dialog.saved is not None and session.has_expired(session.dialog.saved.valid_until)


def refresh(session: Session) -> bool:
    """Forget a stored quote that has expired or has older tariffs. Without one, go on to today's date.

    Return whether the price differs from the one that the user last saw, and add a notice if so.
    """
    dialog = session.dialog
    if dialog.saved and (is_expired(session) or dialog.saved.catalog != session.catalog.version):
        dialog.saved = None
    is_new_day = not dialog.saved and dialog.answers.on != session.day
    if is_new_day:
        dialog.answers = session.dated(dialog.answers)
    if adjusting.drop_disallowed(session):
        return True
    if _has_price_changed(session):
        notice = _price_change(session)
    elif is_new_day and dialog.seen_catalog and dialog.seen_total != session.total():
        notice = _price_change(session, "day-changed")
    else:
        return False
    if notice not in session.notices:
        session.notices.append(notice)
    return True


def update_price(session: Session) -> bool:
    """Do `refresh`, and record the new price as the one that the client has seen."""
    has_changed = refresh(session)
    remember_price(session)
    return has_changed


def _has_price_changed(session: Session) -> bool:
    dialog = session.dialog
    return dialog.seen_catalog not in ("", session.catalog.version) and dialog.seen_total != session.total()


def notify_price_held(session: Session) -> None:
    """Add a notice if the tariffs have changed while the application keeps its earlier price."""
    if _has_price_changed(session) and session.dialog.saved and not is_expired(session):
        session.notices.append(f"{_price_change(session)} {session.t('price-held')}")


def _price_change(session: Session, key: str = "price-changed") -> str:
    t, old, new = session.t, session.dialog.seen_total, session.total()
    if old is None or new is None:
        return t(f"{key}.offers")
    return t(key, old=money(t, old), new=money(t, new))


def remember_price(session: Session) -> None:
    """Record the present price as the one that the user has seen."""
    dialog, offer = session.dialog, draft.outline(session.answers, session.catalog, session.dialog.offer)
    dialog.seen_total, dialog.seen_offer = (offer.total, offer.tariff) if offer else (None, None)
    dialog.seen_catalog = session.catalog.version if session.answers.can_be_priced else ""
