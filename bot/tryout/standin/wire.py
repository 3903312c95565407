"""The Bot API's JSON type and error responses."""

from typing import Any

Json = dict[str, Any]


class ErrorResponse(Exception):
    """An error that a method answers with, in Telegram's wording."""

    def __init__(self, status: int, description: str, **parameters: Any) -> None:
        super().__init__(description)
        self.status = status
        self.description = description
        self.parameters = parameters

    def to_json(self) -> Json:
        body: Json = {"ok": False, "error_code": self.status, "description": self.description}
        if self.parameters:
            body["parameters"] = self.parameters
        return body


class BadRequest(ErrorResponse):
    def __init__(self, reason: str) -> None:
        super().__init__(400, f"Bad Request: {reason}")
