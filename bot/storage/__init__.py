"""`leads.sqlite`: all personal data, and all the SQL that touches it."""

from bot.storage.database import is_outage
from bot.storage.opening import open_store, read_store
from bot.storage.store import Store

__all__ = ["Store", "is_outage", "open_store", "read_store"]
