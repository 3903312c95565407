"""Letters to staff. One letter tells all the news that waits for a lead or, in a flood, for many leads."""

import hashlib
import json
import uuid
from collections import deque
from collections.abc import Awaitable, Callable, Sequence
from datetime import UTC, datetime
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from typing import NamedTuple

from bot.agency.leads import Change
from bot.agency.people import one_line
from bot.crm import smtp
from bot.crm.delivery import commit
from bot.crm.destination import MAIL, TooEarly
from bot.crm.smtp import MailOptions, TextRefused
from bot.storage import Store
from bot.storage.crm import CrmEvent
from bot.storage.outages import retry_on_outage

# Past this many letters in an hour, the next one waits, and tells of every lead since.
LETTERS_AN_HOUR = 20
FLOOD_PAUSE_SECONDS = 300
# More leads than this that wait together share a letter.
LEADS_APART = 5
# Writing a letter holds up the event loop.
MAX_NEWS = 50

_HOUR = 3600
_POLICY = SMTP.clone(cte_type="7bit")


class LeadNews(NamedTuple):
    lead_id: int
    change: Change
    # With a client's message: its id in the lead's history.
    message_id: int | None = None


class Letter(NamedTuple):
    sender_name: str
    subject: str
    text: str


# The flag asks for a letter with nothing in it that a client wrote.
WriteLetter = Callable[[Sequence[LeadNews], bool], Awaitable[Letter]]


def queue_news(store: Store, news: LeadNews, now: datetime) -> None:
    """The event names nobody: its letter is written when it is sent."""
    body = json.dumps({"type": "lead.news", "change": news.change, "message": news.message_id})
    store.crm.add(MAIL, news.lead_id, str(uuid.uuid4()), body, now.timestamp())


class Mail:
    name = MAIL
    max_calls = 1

    def __init__(
        self, options: MailOptions, store: Store, clock: Callable[[], float], write: WriteLetter
    ) -> None:
        self._options = options
        self._store = store
        self._clock = clock
        self._write = write
        self._sent_at: deque[float] = deque(maxlen=LETTERS_AN_HOUR)

    async def deliver(self, event: CrmEvent) -> bool:
        """Send the event's letter. It never parks a lead: with no messenger, nobody could release it."""
        now = self._clock()
        is_flood = len(self._sent_at) == LETTERS_AN_HOUR and 0 <= now - self._sent_at[0] < _HOUR
        if is_flood and 0 <= (passed := now - self._sent_at[-1]) < FLOOD_PAUSE_SECONDS:
            raise TooEarly("letters are being gathered", FLOOD_PAUSE_SECONDS - passed, is_busy=True)
        async with smtp.connected(self._options) as client:
            # Read only now, since a client may have been erased while the server was slow to answer.
            if not (events := await retry_on_outage(lambda: self._told_with(event, is_flood))):
                return False
            try:
                await smtp.send(client, self._options, await self._message(events, is_bare=False))
            except TextRefused:
                await smtp.send(client, self._options, await self._message(events, is_bare=True))
            self._sent_at.append(self._clock())
            await commit(self._store, lambda: self._remove(events))
        return True

    def _told_with(self, event: CrmEvent, is_flood: bool) -> list[CrmEvent]:
        """Return the events that share this one's letter, itself among them unless it is gone."""
        queue = self._store.crm
        own, oldest = queue.oldest(MAIL, MAX_NEWS, event.lead_id), queue.oldest(MAIL, MAX_NEWS)
        if own and (is_flood or len({x.lead_id for x in oldest}) > LEADS_APART):
            return oldest if event.key in {x.key for x in oldest} else [*oldest[:-1], event]
        return own

    def _remove(self, events: Sequence[CrmEvent]) -> None:
        for event in events:
            self._store.crm.remove(event.key)

    async def _message(self, events: Sequence[CrmEvent], *, is_bare: bool) -> EmailMessage:
        bodies = [(x.lead_id, json.loads(x.body)) for x in events]
        news = [LeadNews(lead_id, Change(x["change"]), x["message"]) for lead_id, x in bodies]
        letter, options = await self._write(news, is_bare), self._options
        # The same news sent again has the same id, so a mailbox that has it can drop the copy.
        digest = hashlib.sha256(f"{[x.key for x in events]}{is_bare}".encode()).hexdigest()[:32]
        message = EmailMessage(_POLICY)
        message["From"] = Address(_header_text(letter.sender_name), addr_spec=options.sender)
        message["To"] = ", ".join(options.recipients)
        message["Subject"] = _header_text(letter.subject)
        message["Date"] = datetime.fromtimestamp(self._clock(), UTC)
        message["Message-ID"] = f"<{digest}@{options.domain}>"
        if len({x.lead_id for x in events}) == 1:
            # Mail programs show a lead's letters as one thread.
            message["References"] = f"<lead-{events[0].lead_id}.quotebot@{options.domain}>"
        message["Auto-Submitted"] = "auto-generated"
        message.set_content(letter.text)
        return message


def _header_text(text: str) -> str:
    """Return one line with no MIME encoded word, which the library would decode, line breaks and all."""
    return one_line(text).replace("=?", "= ?")
