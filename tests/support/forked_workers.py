"""Has the bot's document workers forked by `worker_server.py`, which saves half a second on each file."""

import atexit
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from bot.common.workers import worker_command, worker_environment

_CLIENT = Path(__file__).with_name("worker_client.py")


def forked_python(script):
    """The command that does what `python -c script` does, but has `bot.storage` imported already."""
    return (sys.executable, "-I", "-S", str(_CLIENT), _address(), script)


def forked_workers():
    return patch(
        "bot.runtime.file_jobs.worker_command",
        lambda module: forked_python(f"from {module} import main; main()"),
    )


@cache
def _address():
    """The server starts when it is first needed, and ends with this process."""
    stack = ExitStack()
    atexit.register(stack.close)
    return stack.enter_context(_server())


@contextmanager
def _server():
    with TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"{folder}/socket")
        listener.listen()
        command = (*worker_command("tests.support.worker_server"), str(listener.fileno()))
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], env=worker_environment()
        ):
            # Or else, if the server died, its clients would wait for ever.
            listener.close()
            yield f"{folder}/socket"
