"""Each shortcut taken for speed gives what the plain calculation gives."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest
from babel.numbers import format_decimal

from dialogs import draft
from dialogs.answers import Adjustment, Answers
from dialogs.estimate import make_estimate
from dialogs.texts import texts
from dialogs.wording.numbers import money, number
from pricing import RequestError, choices, parse_request, price
from pricing import vocabulary as v
from tests.support.chat import NOW
from tests.support.requests import random_request
from tests.support.tariffs import garden_alone


def variants(seed, count):
    """Random answers, each also with a few facts flipped in turn, as a client ticks them."""
    rng = random.Random(seed)
    for _ in range(count):
        try:
            request = parse_request(random_request(rng))
        except RequestError:
            continue
        given = [
            Adjustment(tariff, factor, value, 7, NOW)
            for tariff, values in request.adjustments.items()
            for factor, value in values.items()
        ]
        answers = replace(Answers.of(request), adjustments=tuple(given))
        for fact in rng.sample(v.FACTS, 4):
            yield answers
            answers = answers.with_fact(fact, fact not in answers.facts)


@pytest.mark.parametrize("is_packaged", [True, False])
def test_an_outline_is_the_estimates_offer_without_its_lines(catalog, is_packaged):
    catalog, pairs, large = catalog if is_packaged else garden_alone(), 0, 0
    for answers in variants(1, 250):
        plain = make_estimate(draft.without_invalid_adjustments(answers, catalog).request(), catalog)
        assert draft.estimate(answers, catalog) == plain
        pairs, large = pairs + bool(plain.pair), large + (len(answers.entries) > 3)
        for tariff in (
            None,
            "gone",
            "gone+too",
            *catalog.known,
            *([plain.pair.tariff] if plain.pair else []),
        ):
            expected, found = plain.offer(tariff), draft.outline(answers, catalog, tariff)
            for field in ("tariff", "total", "total_min", "gaps"):
                assert getattr(found, field, None) == getattr(expected, field, None)
    assert large > 50
    assert pairs > 50 or not is_packaged


def test_one_tariffs_offer_is_the_one_among_all(catalog):
    for answers in variants(2, 40):
        offers = {
            x.tariff: x
            for x in price(draft.without_invalid_adjustments(answers, catalog).request(), catalog).offers
        }
        for tariff in (*catalog.known, "gone"):
            assert draft.offer_under(answers, catalog, tariff) == offers.get(tariff)


def test_a_question_is_needed_if_a_tariff_would_decline_without_it(catalog):
    needed = set()
    for answers in variants(3, 150):
        assert draft.price_drivers(answers, catalog) == choices.in_play(catalog, answers.request())
        for field in ("walls", "house_value"):
            request = replace(answers, adjustments=(), **{field: None}).request()
            expected = any(decline.asks == field for decline in price(request, catalog).declined)
            assert draft.is_needed(answers, catalog, field) == expected
            needed.add((field, expected))
    assert len(needed) == 4


def test_but_changes_only_what_it_is_given():
    for answers in variants(4, 10):
        assert answers.but(walls="wood", facts=()) == replace(answers, walls="wood", facts=())


@pytest.mark.parametrize(("language", "locale"), [("ru", "ru"), ("en", "en_GB")])
def test_numbers_read_as_babel_writes_them(language, locale):
    rng, t = random.Random(5), texts(language)
    for _ in range(1000):
        value = Decimal(rng.randint(-10, 10 ** rng.randint(1, 15))).scaleb(rng.randint(-8, 3))
        assert number(t, value) == format_decimal(value, "#,##0.##", locale, decimal_quantization=False)
        assert money(t, value, kopecks=True) == format_decimal(value, "#,##0.00", locale) + "\u00a0₽"
