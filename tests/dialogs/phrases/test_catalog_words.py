"""A catalog's own words and questions in phrases. The expectations are model-labelled.

In `a | b`, b amends a. An expectation lists the items (`object=thousands`, then `+risk` or `-risk`), facts,
answers (`question:answer`) and doubts (`?kind`).
"""

import gc
import random
import weakref
from datetime import date
from functools import cache
from itertools import product

import pytest

from dialogs.phrases import read_phrase
from dialogs.phrases.catalog_words import catalog_words
from dialogs.phrases.wording import doubt_text
from dialogs.reading import names
from dialogs.texts import LANGUAGES, texts
from pricing import vocabulary as v
from pricing.answers import read_answers
from pricing.glossary import STANDARD, Glossary
from pricing.words import Option, OwnFact, OwnObject, OwnRisk, Question, Words
from tests.support.products import with_examples

TODAY = date(2027, 3, 1)
OWN = Words(
    objects=(
        OwnObject(id="bike", ru="Велосипед", en="Bicycle", kind_of="belongings", typed=("транспорт",)),
        OwnObject(id="boat", ru="Лодка", kind_of="belongings", typed=("транспорт",)),
        OwnObject(id="suite", ru="Апартаменты", kind_of="flat"),
    ),
    risks=(OwnRisk(id="pets", ru="Вред от животных", of_liability=True),),
    facts=(OwnFact(id="sensor", ru="Датчик протечки", group="protection"),),
    questions=(
        Question(id="lift", kind="yes_no", ru="Лифт"),
        Question(id="storey", kind="number", ru="Этаж", low=1, high=100, is_whole=True),
        Question(id="plot", kind="number", ru="Площадь участка", unit_ru="сотки"),
        Question(id="owner_age", kind="number", ru="Возраст", unit_ru="лет"),
        Question(id="roof", kind="choice", ru="Крыша"),
    ),
    options=(
        Option(id="tile", question="roof", ru="Черепица"),
        Option(id="wood", question="roof", ru="Деревянная"),
    ),
)
LINES = """
дом 5 млн, гараж 1 млн, хозблок 100к, постройка 50к => house=5000 garage=1000 shed=100 outbuilding=50
дом 5 млн с беседкой на 90к | отдельный гараж 1 млн | убери беседку => house=5000 garage=1000
дом 5 млн, гараж 1 млн | гараж 2 млн => house=5000 garage=2000
дом 5 млн, гараж 1 млн | убери постройку => house=5000
дом 5 млн, гараж в доме => house=5000 garage_attached
flat: bicycles 50k, clothes 100k => bike=50 belongings=100
квартира, транспорт 50к => flat ?several-meanings
апартаменты 5 млн => suite=5000
дом 5 млн со случайными повреждениями => house=5000 +accidental_damage
дом 5 млн плюс разлив | без кражи, разлива => house=5000 -theft
кв 5 млн, го 1 млн плюс вред от животных => flat=5000 liability=1000 +pets
кв 5 млн с датчиками протечки => flat=5000 sensor
кв 5 млн, датчик протечки, охрана | без датчика протечки, охраны => flat=5000
кв 5 млн, хочу датчик протечки => flat=5000 ?wish
кв 5 млн без лифта и сигнализации => flat=5000 lift:no
кв 5 млн, лифт: да => flat=5000 lift:yes
кв 5 млн с лифтом, лифта нет => flat=5000 ?contradiction
квартира 54 м² 5 млн => flat=5000 area:54
кв 5 млн 54,5 кв.м. го 500к => flat=5000 liability=500 area:54.5
кв 5 млн 54 квадрата в Москве => flat=5000 area:54 region:moscow
кв 5м площадь 54 м => flat=5000 area:54
кв 54м2 - 5м => flat=5000 area:54
дом 5 млн, баня 20 м2 400к, забор 100 метров 200к => house=5000 bathhouse=400 fence=200
дом 120 м2 5 млн, баня 400к площадью 20 м2, 24 м2 гараж 1 млн => house=5000 bathhouse=400 garage=1000 area:120
дом 5 млн на 6 сотках => house=5000 plot:6
кв 5 млн, 50-60 м2 => flat=5000 ?range
кв 5 млн, до 60 м2 => flat=5000 ?range
кв 5 млн, кухня 12 м2 => flat=5000
кв 5м 2 этаж => flat=5000 storey:2
кв этаж 1 3 млн => flat=3000 first_or_top_floor storey:1
кв 5 млн, возраст 3 года => flat=5000 owner_age:3
дом 5 млн, деревянная крыша => house=5000 roof:wood
дом 5 млн, черепица => house=5000 roof:tile
кв 5 млн 2010 г.п. => flat=5000 built_year:2010
кв 5 млн, г.п. 2010, капремонт дома был в 2020 году => flat=5000 built_year:2010 repair_year:2020
кв 5 млн, построен в 2027 => flat=5000 new_build built_year:2027
кв 5 млн, построен в 2028 => flat=5000 ?answer-future
кв 5 млн, построен в 2010, 2011 г.п. => flat=5000 ?contradiction
кв 5 млн, построен в 2010-2012 => flat=5000 ?range
кв 5 млн, капремонт 1992 | без капремонта и сигнализации => flat=5000
дом 5 млн, постройки 300 тыс => house=5000 outbuilding=300
кв 5 млн франшиза 1% надбавка 10% => flat=5000 loan_margin:10
кв 5 млн надбавка 150% => flat=5000 ?answer
кв 5 млн договор от 31 января => flat=5000 ?answer-year
кв 5 млн, Москва | Тверская обл => flat=5000 region:tver
кв 5 млн Москва, Питер => flat=5000 ?contradiction
кв 5 млн не в Москве => flat=5000 ?negation
кв 5 млн сигнализации нет в Москве => flat=5000 region:moscow
кв 5 млн сбер или втб => flat=5000 ?choice
дом под Москвой 5 млн => house=5000
кв 5 млн в Омске => flat=5000 region:omsk
дом 5 млн недалеко от Москвы => house=5000
кв 5 млн на Тверской => flat=5000 ?answer-or-not
кв 5 млн жк Зенит => flat=5000
кв 5 млн, Зенит => flat=5000 ?answer-or-not
кв 5 млн, банк Открытие => flat=5000 bank:otkritie
кв, зенит, остаток 3 млн => structure=3000 bank:zenit loan_balance:3000000
квартира дом рф ипотека 3 млн => structure=3000 bank:domrf loan_balance:3000000
кв 5 млн остаток 3 млн => flat=5000 loan_balance:3000000
кв, 3 млн остаток | остаток 2 млн => structure=2000 loan_balance:2000000
кв, остаток 3 млн, го => structure=3000 liability loan_balance:3000000
кв, конструктив, остаток 3 млн => structure=3000 loan_balance:3000000
кв 5 млн ипотека сбер => flat=5000 bank:sber ?mortgage
кв в ипотеке 5 млн => flat=5000 ?mortgage
кв остаток 3 => flat ?no-unit
кв остаток 2-3 млн => flat ?range
кв остаток 3 млн или 4 млн => flat ?range
кв остаток 30000 долларов => flat ?currency
кв остаток 3 млн 500к го => liability ?ambiguous
кв 5 млн, остаток => flat=5000 ?no-answer
кв 5 млн, велосипедов на 90к => flat=5000 bike=90
кв 5 млн, велосепед 90к, с датчикми протечки => flat=5000 bike=90 sensor
кв 5 млн плюс случайное повреждние => flat=5000 +accidental_damage
дом 5 млн с черепитцей => house=5000 roof:tile
кв 5 млн в Екатеренбурге => flat=5000 region:sverdlovsk
кв 5 млн, переехали из Казани => flat=5000
кв 5 млн во Владимире => flat=5000 region:vladimir
кв 5 млн, меня зовут Владимир => flat=5000
кв 5 млн в Старом Осколе => flat=5000 region:belgorod
кв 5 млн в Ростове Великом => flat=5000 region:yaroslavl
кв 5 млн в г. Щёлково => flat=5000 region:moscow_oblast
живу в Москве, дом 5 млн => house=5000
живу в Москве, квартира 5 млн => flat=5000 region:moscow
кв 5 млн, работаю в Сбере => flat=5000
студия 5 млн => flat=5000 rooms:studio
3-комнатная квартира 9 млн с евроремонтом => flat=9000 finish_level:good rooms:three
квартира, пять комнат, 20 млн => flat=20000 rooms:four_or_more
2к 6 млн => flat=6000 rooms:two
однушка ой нет двушка 6 млн => flat=6000 rooms:two
квартира, косметический ремонт 500к => finish=500 finish_level:simple
двушка с дизайнерским ремонтом => flat finish_level:designer rooms:two
у нас двушка в Казани, 54 метра, сделали ремонт на 1,5 млн => finish=1500 area:54 region:tatarstan rooms:two
""".strip().splitlines()


@cache
def glossary():
    return Glossary([*(x.tariff for x in with_examples().active), OWN])


def notation(reading):
    words = []
    for entry in reading.answers.entries:
        usual = v.expand(v.default_risks(entry.kind))
        words.append(f"{entry.object}={entry.sum_insured // 1000}" if entry.sum_insured else entry.object)
        words += [*(f"+{x}" for x in entry.asked - usual), *(f"-{x}" for x in usual - entry.asked)]
    words += [*reading.answers.facts, *map(":".join, reading.answers.replies)]
    return " ".join([*words, *(f"?{x.kind}" for x in reading.doubts)])


@pytest.mark.parametrize("line", LINES, ids=range(len(LINES)))
def test_a_phrase_is_read_as_labelled(line):
    phrases, expected = line.split(" => ")
    reading = None
    for phrase in phrases.split(" | "):
        reading = read_phrase(phrase, TODAY, reading and reading.answers, glossary=glossary())
    assert notation(reading) == expected, phrases
    assert all(x.words in doubt_text(texts(code), x) for x in reading.doubts for code in LANGUAGES)


def test_a_word_means_its_kind_where_the_catalog_lacks_it():
    for known, expected in ((STANDARD, ("outbuilding", None)), (glossary(), ("garage", "outbuilding"))):
        entry = read_phrase("дом 5 млн, гараж 1 млн", TODAY, glossary=known).answers.entries[1]
        assert (entry.object, entry.kind_of) == expected


def with_deductible(kind, *options):
    question = Question(id="own", kind=kind, ru="Франшиза", high=50000 if kind == "money" else None)
    options = tuple(Option(id=f"o{n}", question="own", ru=x) for n, x in enumerate(options))
    return Glossary([Words(questions=(question,), options=options)])


@pytest.mark.parametrize(
    ("said", "choice", "money"),
    [
        ("франшиза 15 000", "own:o1", "own:15000"),
        ("франшиза 15к", "own:o1", "own:15000"),
        ("с франшизой 30 тыс руб", "own:o2", "own:30000"),
        ("франшиза 20к", "?deductible-roubles", "own:20000"),
        ("франшиза 60к", "?deductible-roubles", "?deductible-roubles"),
        ("франшиза 15к, франшиза 30к", "own:o2 ?contradiction", "own:30000 ?contradiction"),
        ("франшиза 1%", "", ""),
    ],
)
def test_a_deductible_in_roubles_answers_an_own_question_about_it(said, choice, money):
    choices = with_deductible("choice", "Без франшизы", "15 000 ₽", "30 тыс. руб.")
    for known, expected in ((choices, choice), (with_deductible("money"), money)):
        reading = read_phrase(f"отделка квартиры 700к, вещи 300к, {said}", TODAY, glossary=known)
        assert notation(reading) == f"finish=700 contents=300 {expected}".strip()


def test_every_option_can_be_typed_after_its_question():
    for name, options in STANDARD.options.items():
        for option in options.values():
            for label in (option.ru, option.en):
                reading = read_phrase(f"кв 5 млн, {STANDARD.questions[name].ru}: {label}", TODAY)
                assert notation(reading) == f"flat=5000 {name}:{option.id}", label


def test_the_order_of_the_pieces_does_not_matter():
    rng = random.Random(1)
    pieces = ["кв 4,5млн", "го 500к", "франшиза 1%", "надбавка 12,5%", "54 м²", "построен в 2010", "Сбер"]
    pieces += ["остаток 3 млн", "договор от 31.01.2025", "на 7 мес"]
    replies = "area:54 bank:sber built_year:2010 loan_balance:3000000 loan_margin:12.5 loan_signed:2025-01-31"
    for joint in [" ", ", ", "\n"] * 60:
        rng.shuffle(pieces)
        reading = read_phrase(joint.join(pieces), TODAY)
        assert {*notation(reading).split()} == {"flat=4500", "liability=500", *replies.split()}, pieces
        assert (reading.answers.deductible.percent, reading.answers.term.months) == (1, 7)


def test_any_text_gives_valid_answers():
    rng = random.Random(2)
    phrases = [line.partition(" => ")[0].split() for line in LINES]
    words = [
        *(x for phrase in phrases for x in phrase),
        *"\n-/%:.,()²",
        "0",
        "9" * 40,
        "с 1 мая",
        "31.12.2099",
    ]
    base = None
    for _ in range(1500):
        tokens = list(rng.choice(phrases)) if rng.random() < 0.6 else []
        for word in rng.choices(words, k=rng.randint(1, 5)):
            tokens.insert(rng.randint(0, len(tokens)), word)
        reading = read_phrase(" ".join(tokens), TODAY, rng.choice([None, base]), glossary=glossary())
        base = reading.answers
        assert (base.request() is not None) == base.can_be_priced
        assert read_answers(dict(base.replies), glossary()) == dict(base.replies)
        assert all(x.words and doubt_text(texts("ru"), x) for x in reading.doubts)


def test_thousands_of_own_words_add_no_work(monkeypatch):
    labels = [f"Банк {''.join(x)}т" for x in product("бвгджзклмнпр", repeat=3)]
    many = Glossary(
        [Words(options=[Option(id=f"b{i}", question="bank", ru=x) for i, x in enumerate(labels)])]
    )
    assert read_phrase(labels[1000], TODAY, glossary=many).answers.replies == (("bank", "b1000"),)
    calls, step = [], names._step
    monkeypatch.setattr(names, "_step", lambda *args: calls.extend(args[2]) or step(*args))
    counts = []
    for known in (STANDARD, many):
        catalog_words(known)
        calls.clear()
        read_phrase("банк " * 300, TODAY, glossary=known)
        counts.append(len(calls))
    assert 0 < counts[1] <= counts[0]


def test_a_glossary_s_words_are_built_once_and_freed_with_it():
    known = Glossary([OWN])
    assert catalog_words(known) is catalog_words(known)
    built = weakref.ref(catalog_words(known))
    del known
    gc.collect()
    assert built() is None
