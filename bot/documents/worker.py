"""A process that makes one file: the job comes on stdin, the file goes to stdout, the report to stderr."""

import json
import os
import pkgutil
import signal
import sys
import threading
from pathlib import Path
from typing import Any, BinaryIO

from bot.common.errors import describe

_NICENESS = 10


def main() -> None:
    _run_in_background()
    job = json.loads(sys.stdin.buffer.read())
    # The bot ends a slow worker, but a bot that was killed cannot.
    _exit_after(job["seconds"])
    try:
        with os.fdopen(os.dup(1), "wb") as out:
            # What a library prints must not get into the file.
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            report = {"name": _make(job, out)}
    except Exception as error:
        report = {"error": describe(error)}
    print(f"\n{json.dumps(report)}", file=sys.stderr)


def _run_in_background() -> None:
    if sys.platform != "win32":
        os.nice(_NICENESS)
    # Ctrl+C and systemd signal the bot's children too, which would turn a stop into a failed file.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)


def _exit_after(seconds: float) -> None:
    if sys.platform == "win32":
        # Windows has no alarm signal, and a thread cannot interrupt C code that holds the GIL.
        timer = threading.Timer(seconds, os._exit, [1])
        timer.daemon = True
        timer.start()
    else:
        # With no handler, the kernel ends the process, whatever code it is running.
        # A parent's choice to ignore or block the signal is inherited, so undo both.
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
        signal.setitimer(signal.ITIMER_REAL, seconds)


def _make(job: dict[str, Any], out: BinaryIO) -> str:
    # Imported here, at the lower priority.
    from bot.storage import read_store

    with read_store(Path(job["folder"])) as store:
        return str(pkgutil.resolve_name(job["function"])(job["args"], store, out))


if __name__ == "__main__":
    main()
