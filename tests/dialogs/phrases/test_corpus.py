"""Phrases against their expectations.

In `a | b`, b amends a; `a || b` reads b with `keep`.
An expectation is `?kind` for a doubt, `!` if the phrase must not be priced as it is,
or else the place (`-` for none), then facts,
settings such as `months=6`, and the items in order: `object=sum/value!:risk,-risk`, `!` for first risk.
"""

from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from dialogs.phrases import read_phrase
from dialogs.phrases.wording import doubt_text
from dialogs.texts import LANGUAGES, texts
from pricing import vocabulary as v
from pricing.glossary import STANDARD
from tests.support.products import with_examples

TODAY = date(2026, 12, 21)
LINES = [
    tuple(line.split(" => "))
    for file in sorted(Path(__file__).parent.glob("*.txt"))
    for line in file.read_text("utf-8").splitlines()
    if not line.startswith("#")
]


def money(text):
    return Decimal(text[:-1]) * {"k": 10**3, "m": 10**6}[text[-1]] if text else None


def expected(notation):
    place, *words = notation.split()
    found = {"place": place.strip("-"), "items": [], "facts": set(), "term": {"months": 12}}
    for name, _, value in (word.partition("=") for word in words):
        if name in v.FACTS:
            found["facts"].add(name)
        elif name in v.OBJECTS:
            figures, _, risks = value.partition(":")
            amount, _, worth = figures.rstrip("!").partition("/")
            risks = risks.split(",") if risks else v.default_risks(name)
            asked = v.expand(x for x in risks if x[0] != "-") - v.expand(x[1:] for x in risks if x[0] == "-")
            found["items"].append((name, money(amount), money(worth), "!" in figures, asked))
        elif name in v.DEDUCTIBLE_KINDS:
            found["deductible"] = {"kind": name, "percent": Decimal(value)}
        elif name == "dates":
            found["term"] = dict(
                zip(("start", "end"), map(date.fromisoformat, value.split("/")), strict=True)
            )
        elif name in ("months", "days"):
            found["term"] = {name: int(value)}
        else:
            found[name] = {"walls": str, "free": int, "house_value": money}[name](value)
    return found


def actual(answers):
    optional = {
        "deductible": answers.deductible and answers.deductible.model_dump(),
        "walls": answers.walls,
        "free": answers.claim_free_years,
        "house_value": answers.house_value,
    }
    return {
        "place": answers.place,
        "items": [(x.kind, x.sum_insured, x.value, x.first_risk, x.asked) for x in answers.entries],
        "facts": set(answers.facts),
        "term": answers.term.model_dump(exclude_none=True),
        **{name: value for name, value in optional.items() if value},
    }


def read(phrases, glossary):
    reading = None
    for phrase in phrases.replace(" || ", " | ").split(" | "):
        reading = read_phrase(
            phrase, TODAY, reading and reading.answers, keep=" || " in phrases, glossary=glossary
        )
    return reading


@pytest.mark.parametrize(("phrase", "notation"), LINES, ids=range(len(LINES)))
def test_a_phrase_is_read_as_labelled(phrase, notation):
    for has_own_words in (False, True):
        check(phrase, notation, has_own_words)


def check(phrase, notation, has_own_words):
    reading = read(phrase, with_examples().glossary if has_own_words else STANDARD)
    if has_own_words and "падения деревьев" in phrase.replace("падение", "падения"):
        notation = notation.replace("foreign_objects", "falling_trees")  # the label of an own risk
    if notation == "!":
        entries = reading.answers.entries
        assert reading.doubts or not (
            reading.answers.place and entries and all(x.sum_insured for x in entries)
        )
    elif notation.startswith("?"):
        assert any(x.kind.startswith(notation[1:]) for x in reading.doubts), reading.doubts
        assert all(x.words in doubt_text(texts(code), x) for x in reading.doubts for code in LANGUAGES)
    else:
        assert (reading.doubts, actual(reading.answers)) == ((), expected(notation))
