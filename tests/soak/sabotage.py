"""Makes a bot confirm updates before their commit, as aiogram's own polling does."""

import asyncio

from bot.runtime.intake import Intake

# Time for the confirming request to leave.
HEAD_START = 0.1


def apply():
    take, in_order, tasks = Intake.take, asyncio.Lock(), set()

    async def take_later(intake, batch):
        await asyncio.sleep(HEAD_START)
        async with in_order:
            while batch:
                batch = await take(intake, batch)

    async def return_at_once(intake, batch):
        tasks.add(task := asyncio.create_task(take_later(intake, batch)))
        task.add_done_callback(tasks.discard)
        return []

    Intake.take = return_at_once
