"""All that the desk knows of a channel. It holds while the channel is down or off too."""

from typing import NamedTuple


class Traits(NamedTuple):
    # The messenger's name. Empty for a channel whose users have no accounts, so that anybody may be anybody.
    messenger: str
    # It stands before an account's id in QUOTEBOT_ADMINS.
    id_prefix: str = ""
    # A client may be sent what they did not ask for: notices about their lead, and reminders.
    allows_unprompted: bool = True
    # Without it, an invited agent types the code instead.
    allows_invitation_links: bool = True
    # Its links may not open for a client, so another messenger's are offered first.
    may_be_blocked: bool = False
    # Without it, other channels give no links to this one.
    has_public_address: bool = True
    # Without it a toast may never show, so the reason why a tap did nothing is also put in the chat.
    shows_toasts: bool = True
    # Only with it does a screen keep its meaning: its rows' roles, its buttons' controls and its field.
    draws_controls: bool = False
    # Without it, staff who are known in the channel get nothing.
    is_set_up: bool = True
