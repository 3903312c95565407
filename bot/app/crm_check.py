"""The doctor's check of Bitrix24 or amoCRM. It only reads."""

import time

from bot.common.errors import Failure
from bot.crm.connecting import CrmAddress, crm_api
from bot.crm.destination import AMOCRM, BITRIX, TITLES, FailedCall
from bot.crm.http import JsonClient, new_session

_ADVICE = {
    BITRIX: "Check QUOTEBOT_BITRIX_URL, that the webhook has the scope `crm`, and that the plan allows REST.",
    AMOCRM: "Check QUOTEBOT_AMOCRM_URL, QUOTEBOT_AMOCRM_TOKEN, the subscription and the IP allow-list.",
}


async def check_crm(address: CrmAddress) -> bool:
    """Return whether a deal of the bot's was found by its marker. Raise Failure if the CRM cannot be used."""
    async with new_session() as http:
        try:
            return await crm_api(address, JsonClient(http, time.time)).check()
        except FailedCall as failure:
            reason = failure.reason
        except (LookupError, TypeError, ValueError, AttributeError):
            reason = "its answer has an unknown form"
    raise Failure(f"{TITLES[address.name]} cannot be used ({reason}). {_ADVICE[address.name]}")
