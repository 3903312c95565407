"""Runs an area's tests against mutants, in a copy of the project.

Each run is a fork of this process, which has the tests' libraries imported already but none of the project.
So a run imports the mutated file afresh, module-level tables included, and starts in a fraction of a second.
"""

import gc
import importlib
import json
import os
import resource
import shutil
import signal
import sys
import traceback
from collections import defaultdict
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path
from typing import NamedTuple

import hypothesis
import pytest

_NOT_COPIED = shutil.ignore_patterns(".*", "__pycache__", "dist")
_PYTEST = [
    "-q",
    "--tb=native",
    "--assert=plain",
    "-p",
    "no:cacheprovider",
    "-p",
    "no:xdist",
    "-p",
    "no:unraisableexception",
]
_MEMORY_BYTES = 4 * 2**30


class BaselineFailed(Exception):
    pass


class Outcome(NamedTuple):
    """`status` is killed, survived, or invalid for a mutant that cannot even be imported."""

    status: str
    # The test that failed, or what else ended the run.
    cause: str = ""


class Sandbox:
    def __init__(self, root, folder, tests):
        """Copy the project at `root` into the empty `folder`, and check that the tests pass there."""
        self._root, self._folder, self._tests = root, folder, tests
        self._copy = shutil.copytree(root, folder / "project", ignore=_NOT_COPIED)
        self._packages = {path.name for path in self._copy.iterdir() if path.is_dir()}
        self._durations, self._seconds = {}, None
        # The tests that killed mutants, latest last: of each file, and of each scope in it.
        self._killers = defaultdict(list)
        report = self._fork(None, [])
        if report["status"] != "survived":
            output = (folder / "output").read_text("utf-8", "replace")
            raise BaselineFailed(f"The tests fail with no mutant: {report['cause']}\n{output}")
        self._durations = report["durations"]
        self._seconds = round(3 * sum(self._durations.values())) + 10
        for name in report["modules"]:
            if name.partition(".")[0] not in self._packages:
                # Some modules exist only as another's side effect.
                with suppress(Exception):
                    importlib.import_module(name)
        gc.freeze()

    def run(self, mutant):
        path = self._copy / mutant.path
        original, killers = path.read_bytes(), [self._killers[mutant.path], self._killers[mutant[:2]]]
        _write(path, mutant.source.encode())
        try:
            report = self._fork(mutant.path, killers[0] + killers[1])
        finally:
            _write(path, original)
        if report["cause"] in self._durations:
            for tests in killers:
                tests.append(report["cause"])
        return Outcome(report["status"], report["cause"])

    def _fork(self, path, killers):
        report = self._folder / "report.json"
        report.unlink(missing_ok=True)
        sys.stdout.flush()
        if not (child := os.fork()):
            try:
                self._isolate()
                self._test(path, _Plugin(report, killers, self._durations))
            except BaseException:
                traceback.print_exc()
            finally:
                os._exit(1)
        try:
            os.waitpid(child, 0)
        finally:
            # The child's own process group: whatever its tests started, and itself after Ctrl+C.
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(child, signal.SIGKILL)
        if not report.exists():
            return {"status": "killed", "cause": "a crash or the time limit"}
        return json.loads(report.read_text("utf-8"))

    def _isolate(self):
        os.setsid()
        output = os.open(self._folder / "output", os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
        os.dup2(output, 1)
        os.dup2(output, 2)
        if self._seconds:
            # Processor time, so that a busy machine kills no mutant. The alarm ends an endless wait.
            resource.setrlimit(resource.RLIMIT_CPU, (self._seconds, self._seconds))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            signal.alarm(10 * self._seconds)
            if sys.platform == "linux":
                resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY_BYTES, _MEMORY_BYTES))
        os.chdir(self._copy)
        os.environ["PYTHONPATH"] = str(self._copy)
        sys.path[:] = [str(self._copy), *(x for x in sys.path if Path(x).resolve() != self._root)]
        sys.dont_write_bytecode = False
        for name in [name for name in sys.modules if name.partition(".")[0] in self._packages]:
            del sys.modules[name]

    def _test(self, path, plugin):
        if path:
            try:
                importlib.import_module(path.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
            except Exception as error:
                plugin.finish("invalid", type(error).__name__)
        code = pytest.main([*_PYTEST, f"--basetemp={self._folder / 'tmp'}", *self._tests], [plugin])
        if code != pytest.ExitCode.OK:
            plugin.finish("killed", f"pytest's exit status {int(code)}")
        plugin.finish("survived")


class _Plugin:
    """Runs the likeliest killers first, then the quickest tests, and exits at the first failure."""

    def __init__(self, report, killers, durations):
        self._report, self._expected, self._durations = report, durations, defaultdict(float)
        self._priority = {test: position for position, test in enumerate(killers, 1)}

    def pytest_configure(self):
        # Shrinking a failing example would take longer than all the rest.
        phases = (hypothesis.Phase.explicit, hypothesis.Phase.generate)
        hypothesis.settings.register_profile("mutants", hypothesis.settings.default, phases=phases)
        hypothesis.settings.load_profile("mutants")

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items):
        items.sort(key=lambda x: (-self._priority.get(x.nodeid, 0), self._expected.get(x.nodeid, 0)))

    def pytest_runtest_logreport(self, report):
        self._durations[report.nodeid] += report.duration
        if report.failed:
            print(report.longreprtext)
            self.finish("killed", report.nodeid)

    def finish(self, status, cause=""):
        report = {
            "status": status,
            "cause": cause,
            "durations": self._durations,
            "modules": list(sys.modules),
        }
        self._report.write_text(json.dumps(report), "utf-8")
        sys.stdout.flush()
        os._exit(0)


def _write(path, content):
    path.write_bytes(content)
    # Bytecode is checked by size and by time in whole seconds, in which two mutants may agree.
    Path(cache_from_source(path)).unlink(missing_ok=True)
