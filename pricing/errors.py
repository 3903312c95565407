"""Why a request is refused, or a tariff stops. A reason is an id: wording it is the caller's job."""

from typing import Literal

from pricing.result import Limit, Text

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


class MissingAnswer(Exception):
    """A tariff cannot go on without this question's answer, or this field of the request.

    `others` are further ones that it is known to need.
    """

    def __init__(self, question: str, *others: str) -> None:
        super().__init__(question)
        self.question = question
        self.questions = (question, *others)


class NotEligible(Exception):
    """A tariff refuses the request: in its own words, by one of its limits, or both."""

    def __init__(self, message: Text | None = None, limit: Limit | None = None) -> None:
        super().__init__()
        self.message = message
        self.limit = limit


class FormulaFault(Exception):
    """A formula gave nothing usable for this request, as by a division by zero. `title` is its row's."""

    def __init__(self, title: Text) -> None:
        super().__init__(title.ru)
        self.title = title
