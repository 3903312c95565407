"""Fluent reports faults instead of raising them, so the files are checked here."""

import importlib
from collections import Counter
from pathlib import Path

import pytest
from fluent.syntax import FluentParser, ast
from fluent.syntax.visitor import Visitor

from dialogs.texts import LANGUAGES, language_for, texts
from pricing import vocabulary as v

ROOT = Path(__file__).parents[1]
FOLDERS = [folder for package in ("dialogs", "bot") for folder in sorted((ROOT / package).rglob("locales"))]
for folder in FOLDERS:
    importlib.import_module(".".join(folder.parent.relative_to(ROOT).parts))


class References(Visitor):
    def __init__(self, node):
        self.variables, self.messages = set(), set()
        self.visit(node)

    def visit_VariableReference(self, node):
        self.variables.add(node.id.name)

    def visit_MessageReference(self, node):
        self.messages.add(node.id.name)

    visit_TermReference = visit_MessageReference


def entries(language):
    files = [file for folder in FOLDERS for file in sorted((folder / language).glob("*.ftl"))]
    return [entry for file in files for entry in FluentParser().parse(file.read_text("utf-8")).body]


def patterns(language):
    found = {}
    for message in (entry for entry in entries(language) if isinstance(entry, ast.Message)):
        found.update({message.id.name: message.value} if message.value else {})
        found.update({f"{message.id.name}.{x.id.name}": x.value for x in message.attributes})
    return found


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_message_parses_once_and_renders_by_itself(language):
    assert [entry.content for entry in entries(language) if isinstance(entry, ast.Junk)] == []
    counts = Counter(entry.id.name for entry in entries(language) if isinstance(entry, ast.Message))
    assert [name for name, count in counts.items() if count > 1] == []
    for key, pattern in patterns(language).items():
        references = References(pattern)
        assert references.messages == set(), key
        assert texts(language)(key, **dict.fromkeys(references.variables, 2)).strip(), key


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_id_of_the_vocabulary_has_a_name(language):
    kinds = {"place": v.PLACES, "object": v.OBJECTS, "walls": v.WALLS, "risk": v.RISKS, "fact": v.FACTS}
    wanted = {f"{kind}-{name}" for kind, names in kinds.items() for name in names}
    assert wanted - patterns(language).keys() == set()


def test_the_languages_have_the_same_messages_with_the_same_arguments():
    def outline(language):
        found = patterns(language).items()
        # Russian alone needs a form after «без», and either may leave the place out.
        return {key: References(x).variables - {"place"} for key, x in found if not key.endswith(".without")}

    assert outline("en") == outline("ru")


@pytest.mark.parametrize(
    ("code", "language"), [("ru", "ru"), (None, "ru"), ("kk", "ru"), ("en-GB", "en"), ("de", "en")]
)
def test_the_phone_s_language_picks_ours(code, language):
    assert language_for(code) == language
