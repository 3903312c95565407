"""The three made-up people whom the visitor can be."""

from bot.tryout.standin import StandIn, User

CLIENT_ID, AGENT_ID, ADMIN_ID = 1001, 1002, 1003
AGENT_NAME = "Олег"

People = dict[str, User]


def create_people(api: StandIn) -> People:
    return {
        "client": api.user(CLIENT_ID, "Анна"),
        "agent": api.user(AGENT_ID, AGENT_NAME),
        "admin": api.user(ADMIN_ID, "Мария"),
    }
