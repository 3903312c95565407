"""The largest list that is taken."""

from bot.tariffs.workbook_limits import MAX_PACKED_BYTES

MAX_BYTES = MAX_PACKED_BYTES
MAX_POLICIES = 5000
MAX_CELLS = 150_000
TEXT_LENGTH = 200
