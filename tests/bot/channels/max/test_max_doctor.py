"""What `quotebot doctor` says of MAX."""

import asyncio

from click.testing import CliRunner

from bot.cli import main
from tests.support.max import MaxStandIn

HOOK = "https://bot.example/max"


async def test_the_doctor_checks_the_token_and_the_webhook_and_changes_nothing(tmp_path):
    async def doctor(**more):
        given = {"max_token": service.token, "max_api_url": service.url, "data_dir": str(tmp_path), **more}
        env = {f"QUOTEBOT_{name.upper()}": value for name, value in (given | {"voice_model": "off"}).items()}
        result = await asyncio.to_thread(CliRunner().invoke, main, ["doctor"], env=env)
        assert given["max_token"] not in result.output
        return result

    webhook = {"max_webhook_url": HOOK, "max_webhook_secret": "s" * 16}
    async with MaxStandIn() as service:
        result = await doctor(**webhook)
        assert result.exit_code == 0 and f"@{service.username}" in result.output
        assert "MAX has no webhook" in result.output
        service.webhook.subscribe({"url": HOOK})
        assert "MAX's webhook is set" in (await doctor(**webhook)).output
        assert "the settings do not name" in (await doctor()).output
        result = await doctor(max_token=service.token + "x")
        assert result.exit_code == 2 and "does not accept QUOTEBOT_MAX_TOKEN" in result.output
        assert {x.method for x in service.calls} == {"GET /me", "GET /subscriptions"}
