"""Runs scripts in forks of a process that has done the imports which every document worker does.

Of the project it imports nothing more, so a maker that lacks an import or a text fails as in a fresh worker.
`worker_client.py` connects to the listening socket whose descriptor is the argument. It ends with its stdin.
"""

import gc
import importlib
import marshal
import os
import select
import signal
import socket
import sys
import traceback

PRELOADED = ("bot.documents.worker", "bot.storage", "babel.dates", "openpyxl", "PIL.Image", "segno", "typst")


def run_worker(streams, script, folder, environment):
    """In the worker. Takes the client's place."""
    status = 1
    try:
        for target, source in enumerate(streams):
            os.dup2(source, target)
        os.chdir(folder)
        os.environ.clear()
        os.environ.update(environment)
        exec(script, {})
        status = 0
    except SystemExit as stop:
        status = stop.code or 0
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)


def supervise(client):
    """Tells the client how its worker ended, or kills the worker if the client is killed first."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    streams = socket.recv_fds(client, 1, 3)[1]
    script, folder, environment = marshal.load(client.makefile("rb"))
    ended, held_by_worker = os.pipe()
    if not (pid := os.fork()):
        run_worker(streams, script, folder, environment)
    os.close(held_by_worker)
    select.select([ended, client], [], [])
    os.kill(pid, signal.SIGKILL)
    client.sendall(str(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])).encode())


def serve(listener):
    gc.disable()
    for name in PRELOADED:
        importlib.import_module(name)
    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
        with listener.accept()[0] as client:
            if not os.fork():
                try:
                    supervise(client)
                finally:
                    os._exit(0)


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])))
