"""The contacts, deals, notes and tasks that leads have in a CRM's account, which is named by its host."""

import json
import sqlite3
from dataclasses import dataclass, field
from typing import NamedTuple

CONTACT, DEAL, TASK = "contact", "deal", "task"


@dataclass(frozen=True, slots=True, repr=False)
class CrmObject:
    # None until the CRM is known to have it.
    remote_id: int | None = None
    # When a write began whose outcome is not known.
    begun_at: int | None = None
    # The bot created it.
    is_own: bool = False
    # Of a contact: a channel vouched that its phone is the number of this lead's client.
    is_verified: bool = False
    # The fields as the bot last sent them. A contact's are emptied when the lead is erased.
    sent: dict[str, str | None] = field(default_factory=dict)


class ContactSharer(NamedTuple):
    """Another lead with the same contact."""

    is_erased: bool
    has_events_waiting: bool
    is_own: bool


class CrmObjects:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def of_lead(self, account: str, lead_id: int) -> dict[str, CrmObject]:
        """Return the lead's objects by slot: CONTACT, DEAL, TASK, or the name of a note."""
        rows = self._db.execute(
            "SELECT slot, remote_id, begun_at, is_own, is_verified, sent FROM crm_objects"
            " WHERE lead_id = ? AND account = ?",
            (lead_id, account),
        )
        return {
            slot: CrmObject(remote_id, begun_at, bool(is_own), bool(is_verified), json.loads(sent))
            for slot, remote_id, begun_at, is_own, is_verified, sent in rows
        }

    def save(self, account: str, lead_id: int, slot: str, x: CrmObject) -> None:
        # The lead may have been erased while the call to the CRM was under way.
        self._db.execute(
            "INSERT OR REPLACE INTO crm_objects SELECT id, ?1, ?2, ?3, ?4, ?5, ?6,"
            " iif(erased_at IS NOT NULL AND ?2 = 'contact', '{}', ?7) FROM leads WHERE id = ?8",
            (
                *(account, slot, x.remote_id, x.begun_at, x.is_own, x.is_verified),
                *(json.dumps(x.sent, ensure_ascii=False), lead_id),
            ),
        )

    def remove(self, account: str, lead_id: int, slot: str) -> None:
        sql = "DELETE FROM crm_objects WHERE lead_id = ? AND account = ? AND slot = ?"
        self._db.execute(sql, (lead_id, account, slot))

    def sharers(self, destination: str, account: str, lead_id: int, contact_id: int) -> list[ContactSharer]:
        rows = self._db.execute(
            "SELECT erased_at IS NOT NULL,"
            " EXISTS (SELECT 1 FROM crm_outbox WHERE lead_id = leads.id AND +destination = ?), is_own"
            " FROM crm_objects JOIN leads ON leads.id = lead_id"
            " WHERE slot = 'contact' AND account = ? AND remote_id = ? AND lead_id != ?",
            (destination, account, contact_id, lead_id),
        )
        return [ContactSharer(*map(bool, row)) for row in rows]

    def remove_lead(self, account: str, lead_id: int) -> None:
        """Forget the lead's objects. Leads that share its contact keep the fact that the bot created it."""
        self._db.execute(
            "UPDATE crm_objects SET is_own = 1 WHERE slot = 'contact' AND account = ?1 AND remote_id ="
            " (SELECT remote_id FROM crm_objects"
            " WHERE lead_id = ?2 AND account = ?1 AND slot = 'contact' AND is_own)",
            (account, lead_id),
        )
        self._db.execute("DELETE FROM crm_objects WHERE lead_id = ? AND account = ?", (lead_id, account))

    def erase_sent(self, lead_id: int) -> None:
        sql = "UPDATE crm_objects SET sent = '{}' WHERE lead_id = ? AND slot = 'contact'"
        self._db.execute(sql, (lead_id,))

    def last_lead_id(self) -> int:
        [(last,)] = self._db.execute("SELECT coalesce(max(id), 0) FROM leads")
        return int(last)
