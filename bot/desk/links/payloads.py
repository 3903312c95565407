"""How the payload of a `/start` link begins, by its kind. Any other payload is a campaign's tag."""

import re

INVITE = "inv_"
QUOTE = "q_"
REFERRAL = "ref_"
INLINE = "i_"

# From the button above inline results. Both are shorter than any signed payload.
INLINE_HELP = f"{INLINE}help"
INLINE_TOO_LARGE = f"{INLINE}large"


def is_payload(text: str) -> bool:
    """Say whether a link could carry this text. Anything at all can be typed after `/start`."""
    return re.fullmatch(r"[A-Za-z0-9_-]{1,64}", text) is not None
