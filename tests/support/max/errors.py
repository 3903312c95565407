"""The ways in which MAX refuses a call."""

from aiohttp import web


class Refusal(Exception):
    """With status 200 it is `{"success": false}`. With no code, any other status has a proxy's HTML page."""

    def __init__(self, status, code, message=""):
        super().__init__(f"{status} {code}: {message}")
        self.status, self.code, self.message = status, code, message

    def response(self):
        if self.status == 200:
            return web.json_response({"success": False, "message": self.message})
        if not self.code:
            return web.Response(status=self.status, text=f"<h1>{self.message}</h1>", content_type="text/html")
        return web.json_response({"code": self.code, "message": self.message}, status=self.status)


def require(condition, message):
    """Refuse the request as malformed unless the condition holds."""
    if not condition:
        raise Refusal(400, "proto.payload", message)


def failure(message):
    return Refusal(200, None, message)


def integer(query, name, default=None):
    if name not in query:
        return default
    require(query[name].removeprefix("-").isdecimal(), f"{name} is not a number")
    return int(query[name])
