"""When staff may be reminded of something, and how much at once."""

from datetime import UTC, datetime, timedelta

from bot.agency.people import Chat
from bot.desk.showing import send
from bot.desk.transaction import Transaction
from bot.desk.views import View
from bot.storage.timers import TimerKind

REMINDERS_A_MINUTE = 5


def working_time(tx: Transaction, moment: datetime) -> datetime:
    """Return the first moment, from this one on, at which the agency is open. With no hours it always is."""
    hours, local = tx.store.branding.details().hours, moment.astimezone(tx.now.tzinfo)
    return hours.next_opening(local) if hours else local


def is_open(tx: Transaction, moment: datetime) -> bool:
    return working_time(tx, moment).timestamp() == moment.timestamp()


def deadline(tx: Transaction) -> datetime:
    """Return when something that staff are told of now counts as ignored."""
    return working_time(tx, tx.now).astimezone(UTC) + timedelta(minutes=tx.config.remind_minutes)


def put_off_while_closed(tx: Transaction, kind: TimerKind, lead_id: int) -> bool:
    """If the agency is closed now, set the lead's timer for its opening and return True."""
    opening = working_time(tx, tx.now)
    if opening > tx.now:
        tx.store.timers.set(kind, lead_id, opening, lead_id=lead_id)
    return opening > tx.now


def has_room(tx: Transaction, chat: Chat) -> bool:
    """Say whether the chat may get one more reminder now."""
    return len(_recent(tx, chat)) < REMINDERS_A_MINUTE


def remind(tx: Transaction, chat: Chat, shown: View, announces: int | None = None) -> None:
    """Send a timer's reminder. When many fall due at once, one pointer to /today stands for the rest."""
    recent = _recent(tx, chat)
    if len(recent) > REMINDERS_A_MINUTE:
        return
    if len(recent) < REMINDERS_A_MINUTE:
        send(tx, chat, shown, announces=announces)
    else:
        tx.tell(chat, "today-more-reminders")
    tx.reminded[chat] = [*recent, tx.seconds]


def _recent(tx: Transaction, chat: Chat) -> list[float]:
    return [at for at in tx.reminded.get(chat, ()) if abs(tx.seconds - at) < 60]
