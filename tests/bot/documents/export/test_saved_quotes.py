"""The export's quick reading of a saved quote, beside the chat's reading of all of it."""

import json
from dataclasses import replace
from itertools import islice

import pytest

from benchmarks import samples
from bot.documents.export.request_words import request_in_words
from bot.storage.packing import pack
from bot.storage.quote_parts import quote_parts
from dialogs.answers import Answers
from dialogs.own_words import with_words
from dialogs.texts import LANGUAGES, texts
from dialogs.wording import summary
from pricing.result import Text


@pytest.fixture(scope="module")
def estimates():
    return [*islice(samples.under_packaged_tariffs(3), 80), *islice(samples.under_example_products(3), 40)]


def test_the_parts_are_those_of_the_whole_quote(estimates):
    assert any(x.pair for x in estimates) and any(x.words.questions for x in estimates)
    for x in estimates:
        whole, stored = json.loads(x.to_json()), pack(x.to_json())
        request, words, _ = quote_parts(stored, None)
        assert (json.loads(request), words and json.loads(words)) == (whole["request"], whole.get("words"))
        for offer in x.choices:
            assert quote_parts(stored, offer.tariff)[2] == tuple(y.title for y in offer.halves or [offer])
        assert not any(quote_parts(stored, refusal.tariff)[2] for refusal in x.declined)


def test_a_title_that_looks_like_json_stays_text(estimates):
    x = next(x for x in estimates if x.offers and "words" not in json.loads(x.to_json()))
    title = Text('"},"version":"1","words":{"a":1} \\', ',"offers":[')
    saved = replace(x, offers=(replace(x.offers[0], title=title),)).to_json()
    assert quote_parts(saved, x.offers[0].tariff)[1:] == (None, (title,))


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_request_is_worded_as_in_the_chat(estimates, language):
    for x in estimates:
        t, answers = with_words(texts(language), x.glossary), Answers.of(x.request)
        rows = [
            row for part in (summary.items, summary.risks, summary.conditions) for row in part(t, answers)
        ]
        request, words, _ = quote_parts(x.to_json(), None)
        assert request_in_words(texts(language), request, words) == ". ".join(
            [summary.title(t, answers), *rows]
        )
