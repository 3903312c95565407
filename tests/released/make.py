"""Keeps a small data folder of this release's schema: `python -m tests.released.make NAME`.

Run it once for each new migration. What is kept is never made again.
"""

import asyncio
import json
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from click.testing import CliRunner

from bot.cli import main
from bot.tariffs.workbook import write_workbook
from bot.tryout.standin import StandIn
from tests.support.harness import Harness
from tests.support.tariffs import dearer_flats


async def use(shell):
    admin, agent = shell.client(1, "Ольга"), shell.agent(2, "Борис")
    anna, john = shell.client(1001, "Анна", username="anna_k"), shell.client(1002, "John", language_code="en")
    await admin.send("/limit 25")
    await admin.send("/invite")
    await anna.send("/start spring")
    await anna.reach_contact()
    await anna.share_contact()
    await agent.tap("Взять", "Заметка")
    await agent.send("Перезвонить вечером")
    await agent.send("офис 20 млн го 1 млн на 7 месяцев франшиза 1%")
    await agent.tap("Коэффициенты", "Скидка андеррайтера")
    await agent.send("0,9")
    await agent.tap("Ссылка", "Заявка клиента", "Устно")
    await agent.send("Пётр")
    await agent.send("89035550000")
    await john.send("/start")
    await john.tap("Flat", "Next", "5m", "Main risks", "Alarm")


async def make(target, folder):
    async with StandIn("123456:released") as api, Harness(api, folder, admins={1}) as shell:
        await use(shell)
        leads = shell.leads()
    with (folder / "new.xlsx").open("wb") as file:
        write_workbook([index.tariff for index in dearer_flats().active], file)
    arguments = ["tariffs", "import", str(folder / "new.xlsx"), "--yes"]
    assert CliRunner().invoke(main, arguments, env={"QUOTEBOT_DATA_DIR": str(folder)}).exit_code == 0
    target.mkdir()
    (target / "leads.json").write_text(json.dumps(leads, ensure_ascii=False, indent=1) + "\n", "utf-8")
    for name in ("leads", "tariffs"):
        with closing(sqlite3.connect(folder / f"{name}.sqlite")) as db:
            db.execute("PRAGMA page_size = 512")
            db.execute("VACUUM INTO ?", (str(target / f"{name}.sqlite"),))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        asyncio.run(make(Path(__file__).with_name(sys.argv[1]), Path(scratch)))
