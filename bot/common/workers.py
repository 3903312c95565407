"""What the bot's worker processes have in common."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from bot.common.data_dir import PREFIX

_NICENESS = 10


def worker_command(module: str) -> tuple[str, ...]:
    return (sys.executable, "-P", "-m", module)


def worker_environment() -> dict[str, str]:
    """Return a worker's environment: it imports what the bot would, and is not given the token."""
    kept = {name: value for name, value in os.environ.items() if not name.upper().startswith(PREFIX)}
    return kept | {"PYTHONPATH": os.pathsep.join(sys.path)}


def run_in_background() -> None:
    """In a worker: give way to the bot, and leave it to the bot to end this process."""
    if sys.platform != "win32":
        os.nice(_NICENESS)
    # Ctrl+C and systemd signal the bot's children too, which would turn a stop into a failed job.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)


@contextmanager
def exit_after(seconds: float) -> Iterator[None]:
    """In a worker: end the process if the block takes longer. A bot that was killed cannot do that."""
    if sys.platform == "win32":
        # Windows has no alarm signal, and a thread cannot interrupt C code that holds the GIL.
        timer = threading.Timer(seconds, os._exit, [1])
        timer.daemon = True
        timer.start()
        yield
        timer.cancel()
    else:
        # With no handler, the kernel ends the process, whatever code it is running.
        # A parent's choice to ignore or block the signal is inherited, so undo both.
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
        signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
        signal.setitimer(signal.ITIMER_REAL, 0)
