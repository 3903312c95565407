"""The manual keeps up with the product."""

import re
from pathlib import Path

import click
import pytest

from bot.app.settings import Settings
from bot.cli import main
from bot.desk.menu import COMMANDS
from tests.support.diagram import BLOCK, PAGE, diagram

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*/*.md")))}
MANUAL = "\n".join(PAGES.values())


def command_line(command=main, path=()):
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from command_line(command.get_command(context, name), (*path, name))
    else:
        yield " ".join(path)
        yield from (flag for x in command.params if isinstance(x, click.Option) for flag in x.opts[:1])


def unmentioned(names, text):
    return [name for name in names if not re.search(rf"(?<![\w/-]){re.escape(name)}\b", text)]


def test_every_command_and_flag_is_mentioned():
    names = [name if name.startswith("-") or " " in name else f"quotebot {name}" for name in command_line()]
    assert "tariffs rollback" in names
    assert unmentioned(names, PAGES[ROOT / "docs/operators/commands.md"]) == []
    assert unmentioned([f"/{name}" for name in (*COMMANDS, "id", "forget", "cancel")], MANUAL) == []


@pytest.mark.parametrize("page", ["docs/operators/settings.md", ".env.example"])
def test_every_setting_is_mentioned_and_no_other(page):
    mentioned = set(re.findall(r"QUOTEBOT_[A-Z_]+", (ROOT / page).read_text("utf-8")))
    assert mentioned == {f"QUOTEBOT_{name.upper()}" for name in Settings.model_fields}


def test_every_make_target_is_mentioned():
    targets = re.findall(r'@echo "(make \w+)', (ROOT / "Makefile").read_text("utf-8").partition("\nrun:")[0])
    assert "make run" in targets
    assert unmentioned(targets, MANUAL) == []


def anchors(text):
    return {
        re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
        for title in re.findall(r"(?m)^#+ (.+)", text)
    }


def test_every_link_leads_somewhere_and_the_readme_lists_every_page():
    broken = []
    for page, text in PAGES.items():
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            target = (page.parent / name).resolve() if name else page
            if not target.exists() or (anchor and anchor not in anchors(PAGES[target])):
                broken.append((page.name, name, anchor))
    assert broken == []
    assert [
        page.name for page in PAGES if f"({page.relative_to(ROOT)})" not in PAGES[ROOT / "README.md"]
    ] == ["README.md"]


def test_the_state_diagram_is_the_transition_table_s():
    assert BLOCK.search(PAGES[PAGE])[0] == diagram(), "run: python -m tests.support.diagram"


def prose(text):
    """The paragraphs and table rows, without code, addresses and quoted labels."""
    text = re.sub(r"(?s)```.*?```|`[^`]*`|«[^»]*»|\]\([^)]*\)", "", text)
    return re.split(r"\n\n|\n(?=\|)", text)


def test_the_agency_reads_russian_and_the_others_english():
    strays = []
    for page, text in PAGES.items():
        for part in prose(text):
            russian, english = (len(re.findall(x, part)) for x in (r"[а-яё]{2,}", r"\b[a-z]{2,}"))
            own, other = (russian, english) if page.parent.name == "agency" else (english, russian)
            if other > max(own, 5) and page.name != "README.md":
                strays.append((page.name, part[:60]))
    assert strays == []


def test_every_page_that_the_code_names_exists():
    folders = ("benchmarks", "bot", "deploy", "dialogs", "pricing", "tests")
    kinds = {".py", ".js", ".html", ".toml", ".ftl", ".conf", ".service", ".yaml"}
    files = [
        ROOT / ".env.example",
        *(x for name in folders for x in (ROOT / name).rglob("*") if x.suffix in kinds),
    ]
    named = {name for x in files for name in re.findall(r"docs/[\w/-]+\.md", x.read_text("utf-8"))}
    assert "docs/agency/site.md" in named
    assert [name for name in named if ROOT / name not in PAGES] == []
