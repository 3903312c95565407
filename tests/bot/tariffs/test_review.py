"""The review of a workbook that holds retail products."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from bot.storage import open_store
from bot.tariffs.examples import examples_to_add
from bot.tariffs.history import switched
from bot.tariffs.impact import impact_cases, measure_impact
from bot.tariffs.library import Library, packaged
from bot.tariffs.proposal import Proposal
from bot.tariffs.report import whole
from bot.tariffs.review import review
from bot.tariffs.workbook import Place, Workbook
from dialogs.effects import SaveQuote
from dialogs.estimate import make_estimate
from dialogs.texts import LANGUAGES, texts
from pricing import parse_request
from pricing.catalog import Catalog
from pricing.tariff import Tariff
from tests.support.client import plain
from tests.support.products import request
from tests.support.versions import NOW, adopt, example

PLACES = {
    ("examples", 0, "phrase"): Place("Лист", "A9"),
    ("examples", 0, "premium"): Place("Лист", "B9"),
    ("objects", 0, "id"): Place("Лист", "A3"),
}
BOX = "квартира, отделка 120 тыс, ответственность 30 тыс"


def changed(tariff, **fields):
    return Tariff.model_validate(tariff.model_dump(mode="json") | fields)


def reviewed(folder, *tariffs, language="ru"):
    book = Workbook((*packaged().values(), *tariffs), (), (), {}, {x.id: PLACES for x in tariffs})
    found = review(texts(language), book, Library(folder).state(NOW), None, lambda *_: None)
    return found, plain(whole(found.parts).text)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_examples_pass_their_controls_and_the_proposal_keeps_them_whole(tmp_path, language):
    examples = examples_to_add([])
    found, said = reviewed(tmp_path, *examples, language=language)
    count = sum(len(x.examples) for x in examples)
    assert f"{count} из {count}" in said or f"{count} of {count}" in said
    assert len(said.splitlines()) < 100
    again = Proposal.model_validate_json(found.proposal.model_dump_json())
    assert [(x.tariff, x.tariff.version) for x in again.edits] == [(x, x.version) for x in examples]


@pytest.mark.parametrize(
    ("name", "control", "cell", "words"),
    [
        ("flat_boxes", {"phrase": BOX, "premium": "2200.01"}, "B9", ["2 200,01 ₽", ": 2 200 ₽", "Вариант 5"]),
        ("flat_boxes", {"phrase": BOX}, "B9", ["Ожидалось: отказ", "Получилось: 2 200 ₽"]),
        ("flat_boxes", {"phrase": "квартира, го 50 тыс", "premium": 900}, "B9", ["отказ", "только вместе"]),
        ("flat_boxes", {"phrase": "квартира 1 млн, вертолёт"}, "A9", ["не понята", "«вертолёт»"]),
        # A question is no refusal.
        ("country_house", {"phrase": "каменный дом 150 тыс"}, "A9", ["не хватает данных", "постройки"]),
        (
            "country_house",
            {"phrase": "каменный дом 150 тыс, построен в 1976", "premium": 500},
            "B9",
            ["старше 50 лет", "на сегодня, 01.03.2027"],
        ),
    ],
)
def test_a_failed_control_refuses_the_workbook(tmp_path, name, control, cell, words):
    found, said = reviewed(tmp_path, changed(example(name), examples=[control]))
    assert (found.is_refused, found.proposal) == (True, None)
    assert [x for x in [f"Лист!{cell}: ", "сошлось 0 из 1", *words] if x not in said] == []


def test_a_control_is_run_on_its_own_day_even_in_a_tariff_that_is_off(tmp_path):
    control = {"phrase": "каменный дом 150 тыс, построен в 1976", "premium": 500, "on": "2020-01-01"}
    found, said = reviewed(tmp_path, changed(example("country_house"), examples=[control], enabled=False))
    assert found.proposal and "сошлось 1 из 1" in said


@pytest.fixture
def rival():
    """A tariff in which a garage is a kind of something else."""
    garage = {"id": "garage", "ru": "Навес", "kind_of": "facility"}
    return changed(packaged()["liability"], id="rival", ru="Другой", objects=[garage])


def test_a_word_cannot_have_two_meanings_in_force_together(tmp_path, rival):
    found, said = reviewed(tmp_path, example("country_house"), rival)
    assert found.is_refused and "Лист!A3: В тарифе «Загородный дом (пример)» этот код означает" in said
    assert reviewed(tmp_path, example("country_house"), switched(rival, False))[0].proposal
    assert "country_house" not in [x.id for x in examples_to_add([rival])]
    adopt(tmp_path, example("country_house"), day=date(2027, 4, 1))
    found, said = reviewed(tmp_path, rival)
    assert found.is_refused and "Лист!A3: Когда вступит в силу запланированная версия" in said


def test_stored_requests_are_priced_today_whatever_words_are_retired(tmp_path):
    question = {"id": "dog", "ru": "Собака", "kind": "yes_no"}
    house = changed(example("country_house"), questions=[question])
    old, new = Catalog([house]), Catalog([packaged()["household"]])
    answers = {"built_year": 1977, "dog": "yes"}
    given = request("house", "house 150000 main spill", "garage 1000", walls="stone", answers=answers)
    estimate = make_estimate(parse_request(given, old), old)
    with open_store(tmp_path) as store, store.transaction():
        store.quotes.save(SaveQuote(estimate, date(2099, 1, 1)), 1, NOW)
        cases = impact_cases(store)

    def shown(today, new):
        [change] = measure_impact(cases, old, new, [], today, lambda *_: None).shown
        return change.old, change.new

    before, after = shown(NOW.date(), new)
    assert before == estimate.offers[0].total and isinstance(after, Decimal)
    # A year later the house is over 50 years old.
    assert shown(NOW.date() + timedelta(366), old) == (None, None)
