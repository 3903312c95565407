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
