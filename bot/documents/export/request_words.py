"""A saved request in words. Requests differ mostly in their sums, so the rest is worded once."""

import re
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from dialogs.answers import Answers
from dialogs.own_words import with_words
from dialogs.texts import Texts
from dialogs.wording import summary
from pricing.glossary import Glossary
from pricing.request import Request
from pricing.words import Words

# An item's own keys come in this order. Quotes inside a JSON string are escaped, so no text can match.
_SUM = re.compile(r'(\{"object":"[^"]*","sum_insured":)"([0-9.]+)"')
_MAX_SHAPES = 2048

# The first request of its kind, and the words for its risks and conditions.
_Shape = tuple[Answers, list[str], list[str]]


class RequestWords:
    def __init__(self, t: Texts) -> None:
        self._t = t
        # By a request without its sums, and its catalog's own words.
        self._shapes: dict[tuple[str, str | None], _Shape] = {}

    def __call__(self, request: str, words: str | None) -> str:
        t = _with_words(self._t, words) if words else self._t
        parts = _SUM.split(request)
        sums = parts[2::3]
        del parts[2::3]
        key = "".join(parts), words
        answers, risks, conditions = self._shapes.get(key) or self._add_shape(key, t, request)
        if len(sums) == len(answers.entries):
            entries = tuple(
                replace(entry, sum_insured=amount, estimate=entry.estimate and amount)
                for entry, amount in zip(answers.entries, map(Decimal, sums), strict=True)
            )
            answers = replace(answers, entries=entries)
        else:
            answers = Answers.of(Request.model_validate_json(request))
        if answers.deductible:
            # It is given in roubles too, which depend on the sums.
            conditions = summary.conditions(t, answers)
        return ". ".join([summary.title(t, answers), *summary.items(t, answers), *risks, *conditions])

    def _add_shape(self, key: tuple[str, str | None], t: Texts, request: str) -> _Shape:
        if len(self._shapes) >= _MAX_SHAPES:
            self._shapes.clear()
        answers = Answers.of(Request.model_validate_json(request))
        self._shapes[key] = answers, summary.risks(t, answers), summary.conditions(t, answers)
        return self._shapes[key]


@lru_cache(maxsize=256)
def _with_words(t: Texts, words: str) -> Texts:
    return with_words(t, Glossary([Words.model_validate_json(words)]))
