"""Lets a catalog's own words be looked up like any text, so that wording treats them as standard ones.

The keys are `object-ID`, `risk-ID`, `fact-ID`, `question-ID` and `option-QUESTION-ID`. Each has
`.hint` if the word has one. A question also has `.ask` and, for a number, `.unit`.
"""

from functools import lru_cache

from dialogs.texts import Texts
from pricing.glossary import Glossary
from pricing.words import Question, Word

_KINDS = ("object-", "risk-", "fact-", "question-", "option-")


def with_words(t: Texts, glossary: Glossary) -> Texts:
    """Return texts that also know the glossary's words. Over texts that know others, these win."""
    return _TextsWithWords(t, glossary)


def definition(t: Texts, kind: str, *ids: str) -> Word | None:
    """Return the word that `t` has under the key of this kind and ids, or None for a standard one."""
    return (
        (t._word(kind, *ids) or definition(t._base, kind, *ids)) if isinstance(t, _TextsWithWords) else None
    )


class _TextsWithWords(Texts):
    def __init__(self, base: Texts, glossary: Glossary) -> None:
        self.language = base.language
        self._base = base
        self._glossary = glossary
        self._own = lru_cache(maxsize=1024)(self._find_own)

    def __call__(self, key: str, /, **args: str | int) -> str:
        return (key.startswith(_KINDS) and self._own(key)) or self._base(key, **args)

    def private(self, key: str, /, **args: str | int) -> str:
        return self._own(key) or self._base.private(key, **args)

    def has(self, key: str) -> bool:
        return bool(self._own(key)) or self._base.has(key)

    def _find_own(self, key: str) -> str:
        name, _, attribute = key.partition(".")
        if not (word := self._word(*name.split("-"))):
            return ""
        texts = {"": word.label, "hint": word.hint}
        if isinstance(word, Question):
            texts |= {"ask": word.ask, "unit": word.unit}
        text = texts[attribute].get(self.language) if attribute in texts else ""
        # Standard risks are worded for the middle of a sentence. An abbreviation keeps its capitals.
        return (
            text[0].lower() + text[1:]
            if key == name and name.startswith("risk-") and text[1:2].islower()
            else text
        )

    def _word(self, kind: str, *ids: str) -> Word | None:
        glossary = self._glossary
        match kind, ids:
            case "object", (name,):
                return glossary.objects.get(name)
            case "risk", (name,):
                return glossary.risks.get(name)
            case "fact", (name,):
                return glossary.facts.get(name)
            case "question", (name,):
                return glossary.questions.get(name)
            case "option", (question, name):
                return glossary.options.get(question, {}).get(name)
        return None
