"""Keeps a data folder that a released commit wrote: `python -m tests.released.make CHECKOUT COMMIT`.

CHECKOUT is a checkout of that commit. Its bot, stand-in and test harness play `scenario.py`, and the result
goes to `tests/released/COMMIT`. Run it once for each release: what is kept is never made again.
"""

import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent


def main(checkout, commit):
    checkout = Path(checkout).resolve()
    if not (checkout / "bot" / "__init__.py").exists():
        sys.exit(f"{checkout} is not a checkout of this project")
    if (HERE / commit).exists():
        sys.exit(f"{HERE / commit} is kept already")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("QUOTEBOT_")}
    environment |= {"PYTHONPATH": str(checkout), "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, HERE / "scenario.py", HERE / commit]
    sys.exit(subprocess.run(command, cwd=checkout, env=environment, check=False).returncode)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 3 else sys.exit(__doc__)
