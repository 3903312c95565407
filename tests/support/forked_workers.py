"""Has the bot's document workers forked by `worker_server.py`, which saves half a second on each file."""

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


@contextmanager
def forked_workers():
    """The server starts when the first file is asked for."""
    with ExitStack() as stack:
        address = cache(lambda: stack.enter_context(_server()))

        def command(module):
            if module != "bot.documents.worker":
                return worker_command(module)
            return (sys.executable, "-I", "-S", str(_CLIENT), address())

        with patch("bot.runtime.file_jobs.worker_command", command):
            yield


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
