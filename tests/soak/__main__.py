"""`make soak`."""

import argparse
import asyncio
import sys
import time
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.soak.run import Plan, Run
from tests.soak.sabotage import SABOTAGES
from tests.soak.stories import CHANNELS
from tests.support.process import ForkServer

MODES = ("polling", "webhook")
CLIENTS = 200
# Each lead costs every member of staff more than a second of their chat's rate.
CLIENTS_AT_REAL_RATES = 40
TERMINATIONS = 3
# Longer than the bot waits for any call.
STALL_SECONDS = 60
SHOWN = 20


def read_plans():
    parser = argparse.ArgumentParser(prog="python -m tests.soak")
    parser.add_argument("--mode", choices=MODES, help="by default, each in turn")
    parser.add_argument("--rates", type=int, choices=(0, 1), help="1 for the real limits; by default, both")
    parser.add_argument("--kills", type=int, default=20, help="how many times the bot gets SIGKILL")
    parser.add_argument("--clients", type=int, help="at least this many; more come if the kills outlast them")
    parser.add_argument("--channels", nargs="+", choices=CHANNELS, default=CHANNELS, help="the clients'")
    parser.add_argument("--stall", type=float, default=STALL_SECONDS, help="how many seconds a stall lasts")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sabotage", nargs="*", choices=SABOTAGES, help="by default, confirm-early")
    given = parser.parse_args()
    if given.kills < 0 or (given.clients is not None and given.clients < 1):
        parser.error("--kills must be 0 or more, and --clients 1 or more")
    modes, rates = [given.mode] if given.mode else MODES, (0, 1) if given.rates is None else [given.rates]
    return [
        Plan(
            seed=given.seed,
            mode=mode,
            real_rates=bool(real),
            clients=given.clients or (max(CLIENTS_AT_REAL_RATES, given.kills // 4) if real else CLIENTS),
            kills=given.kills,
            terminations=TERMINATIONS,
            stall_seconds=given.stall,
            channels=tuple(given.channels),
            outages=tuple(x for x in given.channels if x != "web" and len(given.channels) > 1),
            sabotage=() if given.sabotage is None else tuple(given.sabotage or ["confirm-early"]),
        )
        for mode, real in product(modes, rates)
    ]


def passes(server, plan):
    print(
        f"{plan.mode.title()}, {'real' if plan.real_rates else 'no'} send rates, seed {plan.seed}", flush=True
    )
    began = time.monotonic()
    with TemporaryDirectory(prefix="soak-") as folder:
        run = Run(server, Path(folder), plan)
        found = asyncio.run(run.findings())
    print(f"{len(run.applicants)} clients, {run.rates.sent} messages, {time.monotonic() - began:.0f} s")
    print("Faults:", ", ".join(f"{name} × {count}" for name, count in sorted(run.counts.items())))
    for name, rates in (("Telegram", run.rates), ("MAX", run.max_rates)) if plan.real_rates else ():
        print(f"429s for {name}'s rate: {rates.caused} caused by the bot, {rates.after_restart} by restarts")
    print(*found[:SHOWN], f"FAILED: {len(found)} findings" if found else "PASSED", "", sep="\n", flush=True)
    return not found


def main():
    plans = read_plans()
    with ForkServer() as server:
        return sum(not passes(server, plan) for plan in plans) > 0


sys.exit(main())
