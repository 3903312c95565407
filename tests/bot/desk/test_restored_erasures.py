"""A restored backup does not bring back those who asked to be erased."""

import pytest
from click.testing import CliRunner

from bot.cli import main
from tests.support.harness import Harness
from tests.support.records import CONSENT
from tests.support.scenarios import enter_lead, forget, is_stored, leave_lead, remove_agent, shown

pytestmark = pytest.mark.usefixtures("quick_retries")

ANNA, BROWSER, AGENT = 770011223, 770022334, 880033445


def quotebot(data, *arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), env={"QUOTEBOT_DATA_DIR": str(data)})
    assert result.exit_code == 0, result.output
    return result.output


@pytest.mark.parametrize("is_lost", [False, True])
async def test_everyone_erased_since_the_backup_is_erased_again_and_nobody_else(api, tmp_path, is_lost):
    data, traces = tmp_path / "data", [*map(str, (ANNA, BROWSER, AGENT)), "Каренина", "Безухов", "Годунов"]
    async with Harness(api, data, admins={1}) as shell:
        admin, agent = shell.client(1, "Ольга"), shell.agent(AGENT, "Годунов")
        anna, browser = shell.client(ANNA, "Каренина"), shell.client(BROWSER, "Печорин")
        await leave_lead(anna)
        await enter_lead(agent, "Безухов", "+79035550011")
        await leave_lead(shell.client(1003, "Левин"), "+79267654321")
        await browser.send("/start")
    quotebot(data, "backup", tmp_path / "backup")
    async with Harness(api, data, admins={1}) as shell:
        assert [x for x in traces if not is_stored(shell, x)] == []
        for person in (anna, browser, agent):
            await forget(shell.client(person.user.id))
        await forget(shell.client(admin.user.id), 2)
    assert [x for x in traces if x in (data / "erased.jsonl").read_text()] == []
    if is_lost:
        (data / "leads.sqlite").write_bytes(b"damaged")
    assert "removed again" in quotebot(data, "restore", tmp_path / "backup")
    async with Harness(api, data, admins={1}) as shell:
        await shell.wait(minutes=1)
        assert [x for x in traces if is_stored(shell, x)] == []
        assert [lead["name"] for lead in shell.leads()] == [None, None, "Левин"]


async def test_an_ordinary_start_erases_nothing_that_came_later(api, tmp_path):
    async with Harness(api, tmp_path, admins={1}) as shell:
        admin = shell.client(1, "Ольга")
        await admin.send("квартира 5 млн")
        await forget(admin)
        await leave_lead(admin)
    with (tmp_path / "erased.jsonl").open("a") as file:
        file.write('\n["cut short by a crash", {"le')
    async with Harness(api, tmp_path, admins={1}) as shell:
        await shell.wait(minutes=1)
        assert [lead["phone"] for lead in shell.leads()] == ["+79161234567"]


async def test_a_removed_agent_does_not_get_their_rights_back(api, tmp_path):
    data = tmp_path / "data"
    async with Harness(api, data, admins={1}) as shell:
        shell.agent(2, "Борис")
        shell.agent(3, "Вера")
    quotebot(data, "backup", tmp_path / "backup")
    async with Harness(api, data, admins={1}) as shell:
        await remove_agent(shell.client(1, "Ольга"), "Борис")
    quotebot(data, "restore", tmp_path / "backup")
    async with Harness(api, data, admins={1}) as shell:
        await leave_lead(shell.client(ANNA, "Каренина"))
    assert ["Каренина" in shown(api.user(agent)) for agent in (2, 3)] == [False, True]


async def test_undoing_a_restore_does_not_erase_what_an_admin_stored_since_their_erasure(api, tmp_path):
    data = tmp_path / "data"
    async with Harness(api, data, admins={1}) as shell:
        await shell.client(1, "Ольга").send("/start")
    quotebot(data, "backup", tmp_path / "older")
    async with Harness(api, data, admins={1}) as shell:
        await forget(shell.client(1))
        await leave_lead(shell.client(1))
    quotebot(data, "backup", tmp_path / "newer")
    for name in ("older", "newer"):
        quotebot(data, "restore", tmp_path / name)
        async with Harness(api, data, admins={1}) as shell:
            await shell.wait(minutes=1)
    assert [lead["phone"] for lead in shell.leads()] == ["+79161234567"]


async def test_a_withdrawn_opt_in_to_reminders_stays_withdrawn(api, tmp_path):
    data, users = tmp_path / "data", (ANNA, BROWSER)
    async with Harness(api, data) as shell:
        for user in users:
            await shell.client(user).send("/start")
            with shell.store.transaction():
                shell.store.reminder_consents.give(shell.person_id(user), CONSENT)
    quotebot(data, "backup", tmp_path / "backup")
    async with Harness(api, data) as shell:
        await shell.client(ANNA).block()
    quotebot(data, "restore", tmp_path / "backup")
    async with Harness(api, data) as shell:
        await shell.client(BROWSER).send("/id")
        in_force = [bool(shell.store.reminder_consents.in_force(shell.person_id(x))) for x in users]
    assert in_force == [False, True]
