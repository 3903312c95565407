"""Strict stand-ins for Bitrix24 and amoCRM on loopback. They share no code with the bot.

    async with BitrixStandIn() as crm:
        Harness(api, folder, **crm.settings)
        crm.fault = lambda call: random.choice([None, *FAULTS])

Each keeps `contacts`, `deals`, `notes` and `tasks` in one plain form, and lists in `violations` every call
that the real service would refuse or silently misread.
"""

from tests.support.crms.amocrm import AmoCrmStandIn
from tests.support.crms.base import FAULTS
from tests.support.crms.bitrix import BitrixStandIn

__all__ = ["FAULTS", "AmoCrmStandIn", "BitrixStandIn"]
