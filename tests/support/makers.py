"""File makers for a worker process to run."""

import json
import os
import sqlite3
import struct
import sys
import time
import zlib
from pathlib import Path


def png(width=60, height=40):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    pixels = zlib.compress((b"\0" + b"\x80" * width) * height)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


def note(args, store, out):
    """Writes its process id to the file `args["log"]`, and waits until `args["gate"]` exists."""
    print("chatter")
    print("chatter", file=sys.stderr, end="")
    if "log" in args:
        with Path(args["log"]).open("a") as log:
            log.write(f"{os.getpid()}\n")
    while "gate" in args and not Path(args["gate"]).exists():
        time.sleep(0.01)
    out.write(args.get("text", "note").encode())
    return args.get("name", "note.txt")


def picture(args, store, out):
    out.write(png())
    return "picture.png"


def environment(args, store, out):
    try:
        store.options.set("name", "value")
        writes = True
    except sqlite3.OperationalError:
        writes = False
    found = {
        "writes": writes,
        "aiogram": "aiogram" in sys.modules,
        "token": "QUOTEBOT_TOKEN" in os.environ,
        "niceness": os.nice(0),
    }
    out.write(json.dumps(found).encode())
    return "environment.json"


def raises(args, store, out):
    raise ValueError(args["phone"])


def dies(args, store, out):
    os._exit(7)


def huge(args, store, out):
    out.truncate(50 * 2**20 + 1)
    return "huge.bin"
