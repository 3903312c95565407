"""A process that makes one file: the job comes on stdin, the file goes to stdout, the report to stderr."""

import json
import os
import pkgutil
import sys
from pathlib import Path
from typing import Any, BinaryIO

from bot.common.errors import describe
from bot.common.workers import exit_after, run_in_background


def main() -> None:
    run_in_background()
    job = json.loads(sys.stdin.buffer.read())
    with exit_after(job["seconds"]):
        try:
            with os.fdopen(os.dup(1), "wb") as out:
                # What a library prints must not get into the file.
                os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
                made = _make(job, out)
                report = {"name": made} if isinstance(made, str) else {"name": made[0], "caption": made[1]}
        except Exception as error:
            report = {"error": describe(error)}
    print(f"\n{json.dumps(report)}", file=sys.stderr)


def _make(job: dict[str, Any], out: BinaryIO) -> str | tuple[str, str]:
    # Imported here, at the lower priority.
    from bot.storage import read_store

    with read_store(Path(job["folder"])) as store:
        made: str | tuple[str, str] = pkgutil.resolve_name(job["function"])(job["args"], store, out)
        return made


if __name__ == "__main__":
    main()
