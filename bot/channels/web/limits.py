"""How much a visitor may ask for. Many people may share an address, so its limits are loose."""

import math
from collections import Counter, OrderedDict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from bot.channels.web.http import WebRefusal
from bot.desk.incoming import Refusals
from dialogs.texts import Texts

MINUTE, HOUR, DAY = 60, 3600, 86_400
MEGABYTE = 2**20

ACTION_BYTES = 32 * 1024
TEXT_LENGTH = 4096
FILES_IN_MESSAGE = 5
UPLOAD_BYTES = 10 * MEGABYTE
UPLOAD_SECONDS = 120
# By all visitors together.
UPLOAD_BYTES_A_DAY = 500 * MEGABYTE
LEADS_A_DAY = 3
PDFS_A_DAY = 10
# From a visitor's first action to their lead.
LEAST_SECONDS_TO_LEAD = 4

_MAX_KEYS = 50_000


class Quota:
    """Allows each key `amount` in the `seconds` from its first use. An amount of 0 allows anything."""

    def __init__(self, amount: int, seconds: int, clock: Callable[[], float]) -> None:
        self._amount = amount
        self._seconds = seconds
        self._clock = clock
        # When each key's period ends and what it has used, the earliest first.
        self._used: OrderedDict[str, tuple[float, int]] = OrderedDict()

    def wait_for(self, key: str, amount: int = 1) -> int:
        """Return the seconds until the key may have this much, and 0 if it may now."""
        ends_at, used = self._period(key)
        return math.ceil(ends_at - self._clock()) if 0 < self._amount < used + amount else 0

    def count(self, key: str, amount: int = 1) -> None:
        if not (self._amount and amount):
            return
        ends_at, used = self._period(key)
        self._used[key] = ends_at, used + amount
        while len(self._used) > _MAX_KEYS or next(iter(self._used.values()), (math.inf,))[0] <= self._clock():
            self._used.popitem(last=False)

    def take(self, key: str, amount: int = 1, reason: str = "") -> None:
        """Count the amount, or raise WebRefusal."""
        if seconds := self.wait_for(key, amount):
            raise WebRefusal(429, "too_many", reason, retry_seconds=seconds)
        self.count(key, amount)

    def _period(self, key: str) -> tuple[float, int]:
        now = self._clock()
        # A period that ends too late began before the clock was set back.
        if (period := self._used.get(key)) and now < period[0] <= now + self._seconds:
            return period
        self._used.pop(key, None)
        return now + self._seconds, 0


class Slots:
    """Allows each key `count` things at once. A count of 0 allows any number."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._held: Counter[str] = Counter()

    @contextmanager
    def hold(self, key: str = "") -> Iterator[None]:
        if 0 < self._count <= self._held[key]:
            raise WebRefusal(429, "too_many", retry_seconds=5)
        self._held[key] += 1
        try:
            yield
        finally:
            self._held[key] -= 1
            if not self._held[key]:
                del self._held[key]


class WebLimits:
    """All but a visitor's leads are counted in memory, so a restart forgets them and no address is stored."""

    def __init__(self, clock: Callable[[], float], *, is_on: bool) -> None:
        def quota(amount: int, seconds: int) -> Quota:
            return Quota(amount * is_on, seconds, clock)

        self._clock = clock
        self.is_on = is_on
        # By visitor.
        self.actions = quota(60, MINUTE)
        self.reads = quota(240, MINUTE)
        self.downloads = quota(300 * MEGABYTE, HOUR)
        self.uploads = quota(50 * MEGABYTE, DAY)
        self.pdfs = quota(PDFS_A_DAY, DAY)
        self.polls = Slots(5 * is_on)
        # By address.
        self.address_requests = quota(3000, MINUTE)
        self.address_visitors = quota(60, HOUR)
        self.address_leads = quota(10, HOUR)
        self.address_pdfs = quota(60, HOUR)
        self.address_uploads = quota(150 * MEGABYTE, DAY)
        self.address_polls = Slots(200 * is_on)
        self.address_transfers = Slots(6 * is_on)
        # Of everybody. These bound the memory, and so are never lifted.
        self.all_polls = Slots(5000)
        self.all_uploads = Slots(10)

    def refusals(
        self, t: Texts, chat: str, address: str, came_at: float, leads: Sequence[float], *, is_trapped: bool
    ) -> Refusals:
        """Return what the visitor's next action may not do. `leads` has the times of their leads."""
        now, lead, file = self._clock(), "", ""
        if is_trapped:
            lead = t("web-no-lead.trap")
        elif self.is_on and sum(now - at < DAY for at in leads) >= LEADS_A_DAY:
            lead = t("web-no-lead.today", limit=LEADS_A_DAY)
        elif self.address_leads.wait_for(address):
            lead = t("web-no-lead.address")
        elif self.is_on and 0 <= now - came_at < LEAST_SECONDS_TO_LEAD:
            lead = t("web-no-lead.fast")
        if self.pdfs.wait_for(chat):
            file = t("web-no-pdf.today", limit=PDFS_A_DAY)
        elif self.address_pdfs.wait_for(address):
            file = t("web-no-pdf.address")
        return Refusals(lead, file)
