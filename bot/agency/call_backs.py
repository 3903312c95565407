"""A call-back: the time at which a lead's client is to be called."""

from datetime import datetime
from typing import NamedTuple


class CallBack(NamedTuple):
    """Only an open lead has one, and only one. It is gone once it is made or cancelled."""

    lead_id: int
    at: datetime
    # Otherwise a member of staff set it.
    is_clients_choice: bool = False
