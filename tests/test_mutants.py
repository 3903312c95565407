"""The mutation runner, tried on a small project whose gaps in testing are known."""

import os
import subprocess
import sys

import pytest

from tests.mutants.areas import AREAS

pytest.importorskip("cosmic_ray", reason="only `make mutants` installs Cosmic Ray")

from tests.mutants.__main__ import EQUIVALENT, read_equivalent
from tests.mutants.mutants import mutants_of

RULES = """
ALLOWED = frozenset({"admin", "agent"})
[OWNER] = ["admin"]


def may(role, is_active):
    return role in ALLOWED and is_active
"""
TESTS = """
from shop.rules import may


def test_an_admin_may_and_a_guest_may_not():
    assert may("admin", True)
    assert not may("guest", True)
"""
JUDGE = """
import sys
from pathlib import Path
from tests.mutants.__main__ import judge
from tests.mutants.areas import Area
sys.exit(not judge("shop", Area("shop/rules.py", "tests"), set(sys.argv[2:]), root=Path(sys.argv[1])))
"""
UNTESTED = [
    "shop/rules.py ALLOWED: ({'admin' ‹, 'agent' → › })",
    "shop/rules.py may: return role in ALLOWED ‹and is_active → ›",
]


@pytest.fixture
def judge(tmp_path, pytestconfig):
    def run(*equivalent, tests=TESTS):
        for name, text in {"shop/rules.py": RULES, "tests/test_rules.py": tests}.items():
            (tmp_path / name).parent.mkdir()
            (tmp_path / name).write_text(text)
        ended = subprocess.run(
            [sys.executable, "-c", JUDGE, tmp_path, *equivalent],
            cwd=pytestconfig.rootpath,
            env={**os.environ, "PYTHONUTF8": "1"},
            capture_output=True,
            encoding="utf-8",
        )
        assert (tmp_path / "shop/rules.py").read_text() == RULES
        return ended

    return run


def test_what_no_test_checks_survives_and_fails_the_run(judge):
    ended = judge()
    assert ended.stdout.splitlines() == [
        "shop: 6 mutants",
        *(f"survived: {name}" for name in UNTESTED),
        "shop: 3 killed, 2 survived (60.0% killed); not counted: 0 equivalent, 1 that cannot be imported",
    ]
    assert ended.returncode == 1


def test_equivalent_mutants_are_not_counted_and_stale_entries_are_named(judge):
    ended = judge(*UNTESTED, "shop/rules.py gone: ‹1 → 2›")
    assert ended.stdout.splitlines()[1:] == [
        "listed as equivalent, but no longer made: shop/rules.py gone: ‹1 → 2›",
        "shop: 3 killed, 0 survived (100.0% killed); not counted: 2 equivalent, 1 that cannot be imported",
    ]
    assert ended.returncode == 0


def test_tests_that_fail_anyway_kill_nothing(judge):
    ended = judge(tests="def test_broken():\n    assert False\n")
    assert "The tests fail with no mutant: tests/test_rules.py::test_broken" in ended.stderr
    assert (ended.returncode, ended.stdout) == (1, "shop: 6 mutants\n")


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("T = {A: x, B: y}", "T = {A: x}"),
        ("T = {A: (x, y)}", "T = {A: (y,)}"),
        ("T: Table = [x, y]", "T: Table = [x]"),
        ("T = {Role.AGENT: x, y: Role.ADMIN}", "T = {Role.ADMIN: x, y: Role.ADMIN}"),
        ("T = ALL - {x}", "T = ALL + {x}"),
        (
            "Q = 'UPDATE t SET a = NULL, b = 0 WHERE id = :id'",
            "Q = 'UPDATE t SET a = NULL, b = b WHERE id = :id'",
        ),
        ("Q = f'DELETE FROM {t} WHERE a = ? AND b = 1'", "Q = f'DELETE FROM {t} WHERE a = ? AND 1'"),
        ("Q = 'DELETE FROM t WHERE a < ?'", "Q = 'DELETE FROM t WHERE a <= ?'"),
        ("async def f():\n    await erase()", "async def f():\n    pass"),
        ("if a:\n    x\nelif b < c:\n    y", "if a:\n    x\nelif b <= c:\n    y"),
        ("match a:\n    case B() if c or d:\n        x", "match a:\n    case B() if d:\n        x"),
    ],
)
def test_the_mutants_include(source, expected):
    assert expected in [mutant.source for mutant in mutants_of("a.py", source)]


def test_a_name_outlives_other_edits_and_tells_equal_lines_apart():
    source = "def f(a: int | None):\n    a.close()\n    a.close()\n"
    edited = "import os\n\n\n" + source.replace("a.close()", "a.close(  # why\n)")
    for text in (source, edited):
        assert [mutant.name for mutant in mutants_of("a.py", text)] == [
            "a.py f: ‹a.close() → pass›",
            "a.py f: ‹a.close() → pass› #2",
        ]


def test_the_checked_in_lists_name_files_that_exist(pytestconfig):
    named = {name.split()[0] for name in read_equivalent(EQUIVALENT.read_text("utf-8"))}
    for area in AREAS.values():
        named.update(x.partition("::")[0] for x in f"{area.sources} {area.tests}".split() if x[0] != "-")
    assert [name for name in named if not (pytestconfig.rootpath / name).exists()] == []
