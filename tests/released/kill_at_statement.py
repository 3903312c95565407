"""A patch for `ForkedBot`: the process sends itself SIGKILL before SQL statement number QUOTEBOT_KILL_AT.

If it gets as far as its first network connection, which follows the upgrade, it is killed there instead.
Either way it first writes the statements that it has begun to `statements.log`, one a line.
"""

import os
import signal
import sqlite3
import sys
from pathlib import Path


def apply():
    connect, limit, statements = sqlite3.connect, int(os.environ["QUOTEBOT_KILL_AT"]), []

    def die():
        Path("statements.log").write_text("\n".join(statements), "utf-8")
        os.kill(os.getpid(), signal.SIGKILL)

    def note(sql):
        if len(statements) == limit:
            die()
        statements.append(" ".join(sql.split())[:200])

    def traced(*args, **options):
        connection = connect(*args, **options)
        connection.set_trace_callback(note)
        return connection

    sqlite3.connect = traced
    sys.addaudithook(lambda event, _: event == "socket.connect" and die())
