"""Why a request is refused. The reason is an id: wording it is the caller's job."""

from typing import Literal

Code = Literal["invalid_request", "sum_above_value", "adjustment_out_of_range"]


class RequestError(ValueError):
    """`code` is the kind that programs see, `reason` names the message, and `details` fill it in."""

    def __init__(self, reason: str, field: str = "", *, code: Code = "invalid_request", **details: object):
        self.code = code
        self.reason = reason
        self.field = field
        self.details = details
        facts = ", ".join(f"{name}={value}" for name, value in details.items())
        super().__init__(f"{field or 'request'}: {reason}" + (f" ({facts})" if facts else ""))
