"""Starts `quotebot run` in milliseconds, by forking a process that has imported the bot already.

`serve` reads one JSON request a line. For each it prints the child's process id
and, when the child has ended, its exit status. `ForkServer` in `process.py` is the client.
"""

import asyncio
import gc
import importlib
import json
import logging
import os
import sys
import traceback
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.cli import main
from bot.tryout.standin import StandIn
from tests.support.harness import Harness


async def warm_up():
    """Takes one lead, so that no child has to load texts or build aiogram's models on first use."""
    with TemporaryDirectory() as folder:
        async with StandIn() as api, Harness(api, Path(folder), admins={1}, operator_name="Агентство") as bot:
            admin, client = bot.client(1, "Ольга"), bot.client(1001, "Анна")
            await client.reach_result()
            await client.send("квартира 3 млн")
            await client.tap("Оставить заявку", "Даю согласие")
            await client.share_contact()
            await client.send("89161234567")
            await admin.tap("Взять")


def run_bot(environment, folder, log, patch):
    """In the child. Returns the exit status."""
    with Path(log).open("ab") as output, Path(os.devnull).open("rb") as nothing:
        for source, target in ((nothing, 0), (output, 1), (output, 2)):
            os.dup2(source.fileno(), target)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    try:
        if patch:
            importlib.import_module(patch).apply()
        main(["run"], prog_name="quotebot")
    except SystemExit as stop:
        return stop.code or 0
    except BaseException:
        traceback.print_exc()
    return 1


def prepare():
    # Undo what pytest may have done to the process.
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    logging.root.handlers.clear()
    for name in [name for name in os.environ if name.startswith("QUOTEBOT_")]:
        del os.environ[name]
    asyncio.run(warm_up())
    main.get_command(None, "run")
    importlib.import_module("bot.tryout.launch")
    # Or else each child's collector would touch, and so copy, every page.
    gc.collect()
    gc.freeze()


def serve(requests, replies):
    for number, line in enumerate(requests):
        if not number:
            prepare()
        if not (pid := os.fork()):
            status = 1
            try:
                status = run_bot(**json.loads(line))
                sys.stderr.flush()
            finally:
                os._exit(status)
        print(pid, file=replies, flush=True)
        print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]), file=replies, flush=True)
