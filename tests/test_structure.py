"""Rules of the layout that import-linter cannot see."""

import ast
import re
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
TREES = {
    path.relative_to(ROOT): ast.parse(path.read_text("utf-8"))
    for package in ("bot", "dialogs", "pricing")
    for path in (ROOT / package).rglob("*.py")
}
# Lowest first. Layers of one level may not use each other's texts.
LEVELS = {
    "dialogs": 0,
    "crm": 1,
    "documents": 1,
    "tariffs": 1,
    "policy_lists": 2,
    "desk": 3,
    "runtime": 4,
    "channels": 5,
    "api": 6,
    "cli": 7,
}


def layer(path):
    return path.parts[1] if path.parts[0] == "bot" else path.parts[0]


def test_no_two_public_classes_share_a_name():
    classes = (x for tree in TREES.values() for x in tree.body if isinstance(x, ast.ClassDef))
    names = Counter(x.name for x in classes if not x.name.startswith("_"))
    assert [name for name, count in names.items() if count > 1] == []


def test_a_text_is_used_only_by_its_own_layer_or_a_higher_one():
    homes = {
        name: layer(file.relative_to(ROOT))
        for package in ("bot", "dialogs")
        for file in (ROOT / package).rglob("ru/*.ftl")
        for name in re.findall(r"(?m)^([a-z]+-[\w-]+) *=", file.read_text("utf-8"))
    }
    uses = {
        (layer(path), name)
        for path, tree in TREES.items()
        # Its errors have codes that are spelt like texts.
        if layer(path) != "pricing"
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and (name := str(node.value).partition(".")[0]) in homes
    }
    assert ("desk", "delete-yes") in uses
    wrong = [(x, name) for x, name in uses if x != homes[name] and LEVELS.get(x, -1) <= LEVELS[homes[name]]]
    assert wrong == []
