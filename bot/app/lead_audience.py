"""Whether anybody would hear of a new lead."""

from collections.abc import Iterable

from bot.agency.people import Identity
from bot.agency.rights import is_staff
from bot.desk.transaction import Config
from bot.storage import Store

NOBODY_HEARS = (
    "Nobody would hear of a lead. Name an admin of a messenger that is set up in QUOTEBOT_ADMINS,"
    " or set up a CRM, or e-mail with QUOTEBOT_SMTP_URL."
    " Until then, `quotebot leads export` gives the leads."
)


def would_anybody_hear(config: Config, channels: Iterable[str], agents: Iterable[Identity] = ()) -> bool:
    messengers = {x for x in channels if config.traits_of(x).messenger}
    has_staff = any(x.channel in messengers for x in (*config.admins, *agents))
    return has_staff or config.sends_mail or bool(config.destinations)


def staff_accounts(store: Store) -> list[Identity]:
    return [
        x for one in store.people.on_staff_list() if is_staff(one) for x in store.people.identities(one.id)
    ]
