import json
import subprocess
import sys


def test_a_worker_that_nobody_watches_ends_by_itself(tmp_path, pytestconfig):
    order = {
        "function": "tests.support.makers:note",
        "args": {"gate": str(tmp_path / "never")},
        "folder": str(tmp_path),
        "seconds": 0.1,
    }
    ended = subprocess.run(
        [sys.executable, "-m", "bot.documents.worker"],
        input=json.dumps(order).encode(),
        capture_output=True,
        cwd=pytestconfig.rootpath,
        timeout=60,
    )
    assert (ended.returncode, ended.stderr[:7]) == (1, b"Timeout")
