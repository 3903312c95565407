import pytest


def menu(name, description="Описание"):
    return [{"command": name, "description": description}]


async def test_the_narrowest_menu_in_the_users_language_wins(api, client, user):
    own = {"type": "chat", "chat_id": user.id}
    await client.ok("setMyCommands", commands=menu("any"))
    await client.ok("setMyCommands", commands=menu("russian"), language_code="ru")
    await client.ok("setMyCommands", commands=menu("own"), scope=own)
    assert user.commands == await client.ok("getMyCommands", scope=own) == menu("own")
    assert api.user(id=2, language_code="en-GB").commands == menu("any")
    await client.ok("deleteMyCommands", scope=own)
    assert user.commands == menu("russian")
    assert await client.ok("getMyCommands", language_code="en") == []


@pytest.mark.parametrize(
    ("params", "reason"),
    [
        ({"commands": menu("Старт")}, "BOT_COMMAND_INVALID"),
        ({"commands": menu("a", "")}, "must be non-empty"),
        ({"commands": menu("a", "я" * 257)}, "must not exceed 256"),
        ({"commands": menu("a") * 101}, "BOT_COMMANDS_TOO_MUCH"),
        ({"scope": {"type": "chat", "chat_id": 7}}, "chat not found"),
        ({"scope": {"type": "friends"}}, "can't parse BotCommandScope"),
        ({"language_code": "rus"}, "invalid language code"),
    ],
)
async def test_bad_menus_are_refused(client, params, reason):
    assert reason in await client.refusal("setMyCommands", **params)


@pytest.mark.parametrize(
    ("method", "field", "limit"),
    [("setMyDescription", "description", 512), ("setMyShortDescription", "short_description", 120)],
)
async def test_descriptions_have_limits(client, method, field, limit):
    assert await client.ok(method, **{field: "я" * limit}) is True
    assert (await client.refusal(method, **{field: "я" * (limit + 1)})).startswith("400")
