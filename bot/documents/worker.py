"""Makes one file and exits: the order comes on stdin, the file goes to stdout, the report to stderr."""

import faulthandler
import json
import os
import pkgutil
import signal
import sys
from pathlib import Path
from typing import Any, BinaryIO

from bot.app.logs import describe

_NICENESS = 10


def main() -> None:
    _keep_out_of_the_way()
    order = json.loads(sys.stdin.buffer.read())
    # The bot ends a slow worker, but a bot that was killed cannot.
    faulthandler.dump_traceback_later(order["seconds"], exit=True)
    try:
        with os.fdopen(os.dup(1), "wb") as out:
            # What a library prints must not get into the file.
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            report = {"name": _make(order, out)}
    except Exception as error:
        report = {"error": describe(error)}
    print(f"\n{json.dumps(report)}", file=sys.stderr)


def _keep_out_of_the_way() -> None:
    if sys.platform != "win32":
        os.nice(_NICENESS)
    # Ctrl+C and systemd signal the bot's children too, which would turn a stop into a failed file.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)


def _make(order: dict[str, Any], out: BinaryIO) -> str:
    # Imported here, at the lower priority.
    from bot.storage import read_store

    with read_store(Path(order["folder"])) as store:
        return str(pkgutil.resolve_name(order["function"])(order["args"], store, out))


if __name__ == "__main__":
    main()
