"""A strict loopback stand-in for the MAX Bot API, written from MAX's published schema and documentation.

Where those are silent, it takes the reading that is hardest on a bot. Its users, messages and faults have the
same methods as those of the Telegram stand-in, so that `Client` and `Harness` work with both.
"""

from tests.support.max.server import MaxStandIn

__all__ = ["MaxStandIn"]
