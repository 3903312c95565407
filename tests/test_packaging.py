"""What an install gets: the wheel and the pinned requirements."""

import json
import re
import subprocess
import sys
import sysconfig
import tomllib
from importlib import metadata
from pathlib import Path
from zipfile import ZipFile

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.cases import cases

ROOT = Path(__file__).parents[1]
PACKAGES = ("bot", "dialogs", "pricing")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
DECLARED = {
    "requirements.txt": PROJECT["dependencies"],
    "requirements-dev.txt": PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"],
}

PRICE = """
import json, sys
sys.path += sys.argv[1:]
import pricing
quote = pricing.price(pricing.parse_request(sys.stdin.read()), pricing.load_catalog())
print(json.dumps({"file": pricing.__file__, "totals": [[o.tariff, str(o.total)] for o in quote.offers]}))
"""

QUOTE = """
import sys
sys.path += sys.argv[1:]
import bot.cli, dialogs
assert all(package.__file__.startswith(sys.argv[1]) for package in (bot, dialogs))
bot.cli.main(["quote"])
"""


def python(*arguments, **options):
    done = subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, timeout=120, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    python("-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT, cwd=folder)
    (path,) = folder.glob("*.whl")
    with ZipFile(path) as archive:
        yield archive


def test_the_wheel_holds_the_three_packages_and_the_tariffs_and_nothing_else(wheel):
    # The disk is walked, not git: the build drops whatever .gitignore matches, and that must show.
    sources = {
        path.relative_to(ROOT).as_posix()
        for package in PACKAGES
        for path in (ROOT / package).rglob("*")
        if path.is_file() and path.parent.name != "__pycache__" and not path.name.startswith(".")
    }
    packed = {name for name in wheel.namelist() if ".dist-info/" not in name}
    assert packed == sources | {"pricing/tariffs.sqlite"}
    assert wheel.read("pricing/tariffs.sqlite") == (ROOT / "tariffs.sqlite").read_bytes()


def test_the_wheel_prices_away_from_the_checkout(wheel, tmp_path):
    wheel.extractall(tmp_path)
    case = cases("quotes")[0]
    libraries = sysconfig.get_path("purelib"), sysconfig.get_path("platlib")
    # -I drops the environment and the current folder; -S drops the editable install's .pth file.
    result = json.loads(
        python("-I", "-S", "-c", PRICE, tmp_path, *libraries, input=json.dumps(case["request"]), cwd=tmp_path)
    )
    assert Path(result["file"]).is_relative_to(tmp_path)
    assert result["totals"] == [[offer["tariff"], offer["total"]] for offer in case["expect"]["offers"]]


def test_the_wheel_s_command_quotes_away_from_the_checkout(wheel, tmp_path):
    wheel.extractall(tmp_path)
    assert "quotebot = bot.cli:main" in next(tmp_path.glob("*.dist-info/entry_points.txt")).read_text()
    request = json.dumps(cases("quotes")[0]["request"])
    libraries = sysconfig.get_path("purelib"), sysconfig.get_path("platlib")
    flags = "-I", "-S", "-X", "utf8"
    text = python(*flags, "-c", QUOTE, tmp_path, *libraries, input=request, cwd=tmp_path, encoding="utf-8")
    assert "Итого: 13 252,50 ₽" in text.replace("\u00a0", " ")


def lines(name):
    return (ROOT / name).read_text(encoding="utf-8").splitlines()


def pins(name):
    return [Requirement(line) for line in lines(name) if not line.startswith("#")]


def with_extras(requirement):
    """The requirement, and those that its extras bring."""
    yield requirement
    for extra in requirement.extras:
        for needed in map(Requirement, metadata.requires(requirement.name)):
            if needed.marker and needed.marker.evaluate({"extra": extra}) and not needed.marker.evaluate():
                yield needed


@pytest.mark.parametrize("name", DECLARED)
def test_the_pins_satisfy_the_declared_ranges(name):
    pinned = pins(name)
    for declared in DECLARED[name]:
        for wanted in with_extras(Requirement(declared)):
            versions = [
                exact.version
                for pin in pinned
                if canonicalize_name(pin.name) == canonicalize_name(wanted.name)
                for exact in pin.specifier
            ]
            assert versions, f"{wanted} has no pin: run `make pins`"
            assert all(version in wanted.specifier for version in versions), f"{wanted}: run `make pins`"


@pytest.mark.parametrize("name", sorted(path.name for path in ROOT.glob("requirements*.txt")))
def test_the_pins_are_exact_and_name_no_address_or_path(name):
    for line in lines(name):
        assert re.fullmatch(r"#[^/\\]*|[a-z0-9-]+==[\w.]+( ; [^/\\@#]+)?", line), line


def test_the_tests_run_on_the_versions_that_the_bot_runs_on():
    assert set(pins("requirements.txt")) <= set(pins("requirements-dev.txt"))
    assert set(pins("requirements-dev.txt")) <= set(pins("requirements-mutants.txt"))
