import pytest

from bot.tariffs.change_words import ChangeWords
from bot.tariffs.changes import changes
from bot.tariffs.examples import examples_to_add
from bot.tariffs.library import packaged
from bot.tariffs.report import Part, abridged
from bot.tariffs.workbook import Describer
from dialogs.texts import LANGUAGES, texts
from tests.support.client import plain
from tests.support.versions import edited, example, liability_at


def worded(old, new, language="ru"):
    words = ChangeWords(texts(language), Describer(old or new), Describer(new))
    return [plain(words.text(x)) for x in changes(old, new)]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "both = 0.53",
            "both = 0.6",
            "Таблица ставок «Таблица 1», строка таблицы «п. 1–3», ставка «Вред здоровью и имуществу»:"
            " 0,53 % → 0,6 %",
        ),
        ("value = 1.25", "value = 1.3", "Коэффициент «Опьянение работника», значение: 1,25 → 1,3"),
        (
            "up_to = 2, value = 0.30",
            "up_to = 2, value = 0.35",
            "Шкала по величине «срок в месяцах», свыше 0 до (включительно) 2, значение: 0,3 → 0,35",
        ),
        (
            "  { at = 80, value = 0.11 },\n",
            "",
            "Удалено: шкала по величине «условная франшиза», точка 80 (точка: 80; значение: 0,11)",
        ),
        (
            "{ at = 80, value = 0.11 }",
            "{ at = 85, value = 0.11 }",
            "Шкала по величине «условная франшиза», точка 85, точка: 80 → 85",
        ),
        (
            'when = "months > 12"',
            'when = "months > 13"',
            "Коэффициент «Срок», условие: «срок в месяцах > 12» → «срок в месяцах > 13»",
        ),
        ('en = "Liability"\n', 'en = "Liability"\nenabled = false\n', "Включён: да → нет"),
    ],
)
def test_one_edit_is_one_line(old, new, expected):
    assert worded(edited("liability"), edited("liability", (old, new))) == [expected]


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("flat_boxes", "price = 550", "price = 600", "Коробка «Вариант 1», цена: 550 → 600"),
        (
            "flat_boxes",
            'amount = 50000 }] },\n  { id = "box1_',
            'amount = 60000 }] },\n  { id = "box1_',
            "50 000 → 60 000",
        ),
        ("flat_boxes", "premium = 2200", "premium = 2300", "премия: 2 200 → 2 300"),
        ("mortgage", "value = 600", "value = 700", "размер: 600 → 700"),
        ("mortgage", "(100% + margin)", "(105% + margin)", "сумма равна: «"),
        ("country_house", "high = 200000", "high = 300000", "не больше: 200 000 → 300 000"),
        ("country_house", '["хозблок"]', '["дровник"]', "«Сарай», как ещё пишут: «хозблок» → «дровник»"),
        ("country_house", "house_age > 50", "house_age > 60", "> 60»"),
    ],
)
def test_one_edit_of_a_retail_product_is_one_line(name, old, new, words):
    [line] = worded(example(name), example(name, (old, new)))
    assert words in line


def test_a_new_order_is_a_change():
    old = edited("liability")
    new = old.model_copy(update={"factors": old.factors[::-1]})
    assert worded(old, new) == ["Изменён порядок: коэффициенты"]


@pytest.mark.parametrize(
    ("rate", "expected"), [("5.3", True), ("5.29", False), ("0.053", True), ("0.054", False)]
)
def test_tenfold(rate, expected):
    assert [x.is_tenfold for x in changes(edited("liability"), liability_at(rate))] == [expected]


@pytest.mark.parametrize("language", LANGUAGES)
def test_any_two_tariffs_can_be_told_apart_in_words(language):
    tariffs = [*packaged().values(), *examples_to_add([])]
    for old, new in zip([None, *tariffs], [*tariffs, tariffs[0]], strict=True):
        assert (lines := worded(old, new, language)) and all(lines)
        [added] = worded(None, new, language)
        assert new.ru in added and len(added) < 500


def test_an_abridged_report_fits_a_message_and_keeps_its_end():
    parts = [*(Part(f"Тариф {n}", ["😀" * 400] * 50) for n in range(30)), Part("Влияние", ["дороже — 3"])]
    text = abridged(texts("ru"), parts).text
    assert len(text.encode("utf-16-le")) <= 2 * 4096
    assert "…и ещё 49" in text and text.endswith("дороже — 3")
