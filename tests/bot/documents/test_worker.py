import json
import signal
import subprocess
import sys
from itertools import repeat

import pytest


def stuck_in_c(args, store, out):
    """Compares in one C loop, which holds the GIL and runs no Python signal handler."""
    return -1 in repeat(0)


def ignore_and_block_alarms():
    signal.signal(signal.SIGALRM, signal.SIG_IGN)
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])


@pytest.mark.parametrize(
    "function", ["tests.support.makers:note", "tests.bot.documents.test_worker:stuck_in_c"]
)
def test_a_worker_that_nobody_watches_ends_by_itself(tmp_path, pytestconfig, function):
    job = {
        "function": function,
        "args": {"gate": str(tmp_path / "never")},
        "folder": str(tmp_path),
        "seconds": 2,
    }
    ended = subprocess.run(
        [sys.executable, "-m", "bot.documents.worker"],
        input=json.dumps(job).encode(),
        capture_output=True,
        cwd=pytestconfig.rootpath,
        preexec_fn=ignore_and_block_alarms,
        timeout=60,
    )
    assert (ended.returncode, ended.stdout) == (-signal.SIGALRM, b"")
