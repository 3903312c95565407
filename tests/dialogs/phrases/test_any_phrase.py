import random
import re
from datetime import date
from decimal import Decimal
from itertools import product
from pathlib import Path

import pytest

import dialogs.phrases
from dialogs.answers import Answers, Entry
from dialogs.phrases import MAX_LENGTH, Doubt, PhraseReader, read_phrase
from dialogs.phrases.matcher import Matcher
from dialogs.phrases.wording import doubt_text, objections
from dialogs.texts import LANGUAGES, texts
from pricing import vocabulary as v

TODAY = date(2026, 12, 21)
FLAT = Answers(place="flat", entries=(Entry(0, "flat", Decimal(5_000_000)),))
CORPUS = [
    line.partition(" => ")[0]
    for file in sorted(Path(__file__).parent.glob("*.txt"))
    for line in file.read_text("utf-8").splitlines()[1:]
]


def read(text, base=None):
    return read_phrase(text, TODAY, base)


def test_any_text_gives_consistent_answers():
    rng = random.Random(1)
    words = [word for phrase in CORPUS for word in phrase.split()]
    words += [*"\n\0\ud800-/%:.,()²ßİ🙂", "9" * 40, "0", "1e9", "31.02.2027", "99.99999999999%", "01.01.9999"]
    base = None
    for _ in range(1500):
        tokens = rng.choice(CORPUS).split() if rng.random() < 0.7 else []
        for word in rng.choices(words, k=rng.randint(0, 6)):
            tokens.insert(rng.randint(0, len(tokens)), word)
        reading = read(rng.choice("     ,\n").join(tokens), rng.choice([None, base]))
        base = reading.answers
        assert (base.request() is None) == (not base.place or not any(x.sum_insured for x in base.entries))
        assert {x.entry for x in reading.doubts} <= {None, *(x.key for x in base.entries)}
        assert all(x.words and doubt_text(texts(code), x) for x in reading.doubts for code in LANGUAGES)


@pytest.mark.parametrize("joint", [" ", ", ", "\n"])
def test_the_order_of_the_pieces_does_not_matter(joint):
    rng = random.Random(2)
    pieces = ["кв 4,5млн", "го 500к", "1 этаж", "франшиза 1%", "на 7 мес", "без охраны", "сигнализация"]
    pieces += ["3 года без выплат", "54 кв м"]
    for _ in range(100):
        rng.shuffle(pieces)
        reading = read(joint.join(pieces))
        answers = reading.answers
        assert reading.doubts == (), pieces
        assert {x.object: x.sum_insured for x in answers.entries} == {"flat": 4_500_000, "liability": 500_000}
        assert answers.facts == ("alarm", "first_or_top_floor")
        assert (answers.deductible.percent, answers.term.months, answers.claim_free_years) == (1, 7, 3)


@pytest.mark.parametrize("word", ["жираф", "ЖРФ"])
def test_a_strange_word_is_asked_about_or_shown_wherever_it_stands(word):
    for phrase in (x for x in CORPUS[::20] if "|" not in x):
        tokens = phrase.split()
        for index in range(len(tokens) + 1):
            reading = read(" ".join([*tokens[:index], word, *tokens[index:]]))
            shown = [*(x.words for x in reading.doubts), *(reading.skipped if word.islower() else ())]
            assert any(word in x for x in shown), (phrase, index)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_name_that_users_see_can_be_typed(language):
    t, missed = texts(language), set()
    for place, objects in v.PLACE_OBJECTS.items():
        base = Answers(place=place, entries=(Entry(0, objects[0], Decimal(10**6)),))
        for name in objects:
            for key in filter(t.has, (f"object-{name}", f"object-{name}.label")):
                reading = read(f"{t(key, place=place)} 2 млн", base)
                sums = {x.object: x.sum_insured for x in reading.answers.entries}
                missed |= {t(key, place=place)} if reading.doubts or sums.get(name) != 2_000_000 else set()
        if read(t(f"place-{place}")).answers.place != place:
            missed.add(t(f"place-{place}"))
    house = Answers(place="house", entries=(Entry(0, "house", Decimal(10**6)),))
    for base in (FLAT, house):
        for name in v.FACTS:
            reading = read(typed := t(f"fact-{name}", place=base.place), base)
            missed |= {typed} if reading.doubts or reading.answers.facts != (name,) else set()
    for name in v.RISKS:
        reading = read("+ " + t(f"risk-{name}"), FLAT)
        missed |= (
            {t(f"risk-{name}")} if reading.doubts or name not in reading.answers.entries[-1].asked else set()
        )
    missed |= {t(f"walls-{x}") for x in v.WALLS if read(t(f"walls-{x}"), house).answers.walls != x}
    assert missed == set()


def test_every_doubt_has_a_text():
    folder = Path(dialogs.phrases.__file__).parent
    source = "".join(file.read_text("utf-8") for file in folder.glob("*.py"))
    kinds = set(re.findall(r'(?:doubt\(|reject\(|problem ?= ?)"([\w-]+)"', source))
    assert len(kinds) > 20
    assert [x for x in kinds for code in LANGUAGES if not texts(code).has(f"doubt-{x}")] == []


def test_an_ambiguous_sum_offers_its_meanings_and_the_rest_is_kept():
    reading = read("го 500к, квартира 5, сигнализация")
    assert reading.doubts == (Doubt("no-unit", "5", 1, (5_000, 5_000_000)),)
    assert [x.sum_insured for x in reading.answers.entries] == [500_000, None]
    assert reading.answers.facts == ("alarm",)


def test_what_a_strange_word_may_change_is_left_out():
    answers = read("квартира, бассейн 500к, сигнализация сломана").answers
    assert (answers.entries, answers.facts) == ((Entry(0, "flat"),), ())


@pytest.mark.parametrize(
    ("text", "is_new", "understood"),
    [("франшиза 1%", False, True), ("дом 3 млн", True, True), ("как дела", False, False), ("", False, False)],
)
def test_a_phrase_amends_or_starts_anew(text, is_new, understood):
    reading = read(text, FLAT)
    assert (reading.is_new, reading.understood) == (is_new, understood)
    assert read(text, Answers()).is_new


def test_liability_alone_is_marked():
    assert read("го 500к").answers.liability_only
    assert not read("отделка 1 млн", read("квартира го 500к").answers).answers.liability_only


def test_fifty_items_fit_and_no_more():
    item = "гараж или хозпостройка 1 250 000 рублей стоимостью 2 000 000 рублей, "
    reading = read(item * 50)
    assert (len(reading.answers.request().items), reading.doubts) == (50, ())
    assert [x.kind for x in read(item * 51).doubts] == ["too-many"]
    reading = read("кв 6 млн".ljust(MAX_LENGTH + 1), FLAT)
    assert ([x.kind for x in reading.doubts], reading.answers) == (["too-long"], FLAT)
    assert "4096" in objections(texts("ru"), reading)[0]


@pytest.mark.parametrize(
    ("unit", "most"),
    [("и ", 800), (",", 800), ("жираф ", 320), ("баня ", 320), ("1 ", 110), ("5к, ", 110), ("1 год, ", 20)],
)
def test_a_phrase_past_a_bound_is_refused_whole(unit, most):
    assert "too-much" not in [x.kind for x in read(unit * most, FLAT).doubts]
    reading = read(unit * (most + 1), FLAT)
    assert ([x.kind for x in reading.doubts], reading.answers) == (["too-much"], FLAT)
    assert "слишком много слов и чисел" in objections(texts("ru"), reading)[0]


def test_too_many_different_unlisted_words_are_refused_whole():
    words = ["жж" + "".join(x) for x in product("бвгдзклмнпрст", repeat=2)]
    assert "too-much" not in [x.kind for x in read(" ".join(words[:150]), FLAT).doubts]
    reading = read(" ".join(words[:151]), FLAT)
    assert ([x.kind for x in reading.doubts], reading.answers) == (["too-much"], FLAT)


@pytest.mark.parametrize(("text", "most"), [("1 " * 2048, 0), ("1 " * 800, 111), ("1% " * 400, 21)])
def test_scanning_stops_at_the_bound(monkeypatch, text, most):
    tried, longest = set(), Matcher.longest
    monkeypatch.setattr(Matcher, "longest", lambda self, first: tried.add(first) or longest(self, first))
    assert [x.kind for x in read(text).doubts] == ["too-much"]
    assert len(tried) == most


def test_fifty_items_fit_with_their_own_risks_and_the_contract_s_terms():
    text = "дача из бруса: " + "баня 1,5 млн стоимостью 2 млн от пожара и залива; " * 50
    reading = read(text + "с 1 мая на 3 месяца, франшиза 1%, сигнализация, 3 года без выплат")
    assert (len(reading.answers.request().items), reading.doubts) == (50, ())


def test_one_scan_reads_the_same_against_any_answers():
    for text in CORPUS[::6]:
        reader = PhraseReader(text, TODAY)
        assert [reader.read(FLAT), reader.read(), reader.read(FLAT)] == [
            read(text, x) for x in (FLAT, None, FLAT)
        ]


@pytest.mark.parametrize("padding", range(53, 58))
def test_a_letter_typed_as_two_characters_is_read_anywhere(padding):
    assert read(" " * padding + "кирпичныи\u0306 дом 3 млн").answers.walls == "stone"


@pytest.mark.parametrize("text", ["спасибо", "Спасибо большое!", "Добрый день", "привет)", "hi", "thank you"])
@pytest.mark.parametrize("base", [None, FLAT])
def test_courtesy_alone_is_no_quote_and_no_doubt(text, base):
    reading = read(text, base)
    assert (reading.understood, reading.doubts) == (False, ())


@pytest.mark.parametrize(
    "text", ["квартира 5 млн дом 1975 года", "кв 5 млн, хочу решётки, сигнализацию", "кв 5 млн от соседей"]
)
def test_a_doubt_keeps_the_flat_and_adds_nothing(text):
    assert read(text).answers.but(replies=()) == FLAT
