"""How much one person may store and ask for."""

from typing import NamedTuple

from bot.agency.people import Person
from bot.agency.rights import is_staff


class Allowance(NamedTuple):
    client: int
    staff: int

    def of(self, person: Person) -> int:
        return self.staff if is_staff(person) else self.client


SAVED_QUOTES = Allowance(500, 20_000)
LEADS_A_DAY = Allowance(20, 300)
FILES_A_DAY = Allowance(50, 500)
# How often a client may choose the time of one lead's call. Each choice is a message to its agent.
CALL_CHOICES_A_DAY = 5
# In the talk on one lead.
MESSAGES_A_DAY = Allowance(100, 300)

# The agency's own answers: how many there may be, the wordings of each, and their lengths in characters.
FAQ_ENTRIES = 60
FAQ_WORDINGS = 10
FAQ_WORDING_LENGTH = 200
FAQ_ANSWER_LENGTH = 1000
# A question that found no answer is kept this long, or for the retention period if that is shorter.
UNANSWERED_DAYS = 90

# A visitor of the site who stays away this long is forgotten, or sooner if the retention period is shorter.
VISITOR_DAYS = 30

# One relayed message: its text in UTF-16 units, its files, and the size of each, which is all that
# Telegram lets a bot fetch.
RELAYED_TEXT_LENGTH = 4096
RELAYED_FILES = 10
RELAYED_FILE_BYTES = 20 * 2**20

POLICY_NUMBER_LENGTH = 60
PAYMENT_LINK_LENGTH = 2000
# Past this many leads from the site in an hour, staff get one notice instead of their cards.
VISITORS_CARDS_AN_HOUR = 30
