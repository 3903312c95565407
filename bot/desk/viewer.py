"""The reader that a page is drawn for."""

from datetime import datetime

from bot.agency.people import STRANGER, Chat, Person, one_line
from bot.desk.transaction import Transaction
from dialogs.context import Operator
from dialogs.errors import Refused
from dialogs.paging import cut_to, units
from dialogs.texts import Texts
from dialogs.wording.numbers import date_and_time

NAME_LENGTH = 32


class Viewer:
    """It notes every lead and person that the page shows, so that erasure can find the message."""

    def __init__(self, tx: Transaction, chat: Chat, t: Texts | None = None) -> None:
        self.tx = tx
        self.store = tx.store
        self.chat = chat
        self.person: Person = tx.reader_of(chat)
        self.t = t or tx.texts_in(chat, self.person.language)
        self.shown_leads: set[int] = set()
        self.shown_people: set[int] = set()

    @property
    def operator(self) -> Operator:
        return self.tx.operator_in(self.chat.channel)

    def name_of(self, person_id: int | None) -> str:
        """Return the name of a member of staff, to be shown on the page."""
        person = self.store.people.get(person_id)
        self.shows(person)
        return clipped(person.name, NAME_LENGTH) or self.t("desk-someone")

    def shows(self, person: Person) -> None:
        if person is not STRANGER:
            self.shown_people.add(person.id)

    def moment(self, at: datetime) -> str:
        return date_and_time(self.t, at, self.tx.now.tzinfo)


def check_length(t: Texts, text: str, limit: int, key: str = "desk-too-long") -> None:
    """Refuse, with the text `key`, what is longer than the limit as Telegram counts."""
    if units(text) > limit:
        raise Refused(" ".join([t(key, limit=limit), *[t("desk-too-long.emoji")] * (len(text) <= limit)]))


def clipped(text: str, length: int) -> str:
    """Return the text on one line, cut to this length."""
    return cut_to(one_line(text), length, trim=True)
