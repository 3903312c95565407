"""Has a fork of `worker_server.py` run a script with this process's streams, and ends as that fork does.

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
    server.sendall(marshal.dumps((sys.argv[2], os.getcwd(), dict(os.environ))))  # noqa: PTH109
    status = int(server.recv(8))
    if status < 0:
        os.kill(os.getpid(), -status)
    os._exit(status)
