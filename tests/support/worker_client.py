"""Hands its streams, folder and environment to a fork of `worker_server.py`, and ends as that worker does.

It uses only built-in modules, since importing `socket` and `json` would take longer than all the rest.
"""

import _socket
import marshal
import os
import sys

if __name__ == "__main__":
    server = _socket.socket(_socket.AF_UNIX)
    server.connect(sys.argv[1])
    streams = b"".join(number.to_bytes(4, sys.byteorder) for number in (0, 1, 2))
    server.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)])
    server.sendall(marshal.dumps((os.getcwd(), dict(os.environ))))  # noqa: PTH109
    status = int(server.recv(8))
    if status < 0:
        os.kill(os.getpid(), -status)
    os._exit(status)
