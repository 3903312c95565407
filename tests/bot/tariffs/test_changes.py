import pytest

from bot.tariffs.change_words import change_text
from bot.tariffs.changes import changes
from bot.tariffs.library import packaged
from bot.tariffs.report import Part, abridged
from dialogs.texts import LANGUAGES, texts
from tests.support.client import plain
from tests.support.versions import edited, liability_at


def worded(old, new, language="ru"):
    covers = {x.id: x for x in (*(old.covers if old else ()), *new.covers)}
    return [plain(change_text(texts(language), x, covers)) for x in changes(old, new)]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "both = 0.53",
            "both = 0.6",
            "Таблица «Таблица 1», строка «п. 1–3», ставка «Вред здоровью и имуществу»: 0,53 % → 0,6 %",
        ),
        ("value = 1.25", "value = 1.3", "Коэффициент «Опьянение работника», значение: 1,25 → 1,3"),
        (
            "up_to = 2, value = 0.30",
            "up_to = 2, value = 0.35",
            "Шкала «срок в месяцах», ступень «свыше 0 до 2», значение: 0,3 → 0,35",
        ),
        (
            "  { at = 80, value = 0.11 },\n",
            "",
            "Удалено: шкала «условная франшиза», ступень «80» (точка: 80; значение: 0,11)",
        ),
        (
            "{ at = 80, value = 0.11 }",
            "{ at = 85, value = 0.11 }",
            "Шкала «условная франшиза», ступень «85», точка: 80 → 85",
        ),
        (
            'when = "months > 12"',
            'when = "months > 13"',
            "Коэффициент «Срок», условие: «срок в месяцах > 12» → «срок в месяцах > 13»",
        ),
        ('en = "Liability"\n', 'en = "Liability"\nenabled = false\n', "Тариф включён: да → нет"),
    ],
)
def test_one_edit_is_one_line(old, new, expected):
    assert worded(edited("liability"), edited("liability", (old, new))) == [expected]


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
    tariffs = list(packaged().values())
    for old, new in zip([None, *tariffs], [*tariffs, tariffs[0]], strict=True):
        assert all(worded(old, new, language)) and worded(old, new, language)
        assert len(worded(None, new, language)) > len(new.factors)


def test_an_abridged_report_fits_a_message_and_keeps_its_end():
    parts = [*(Part(f"Тариф {n}", ["😀" * 400] * 50) for n in range(30)), Part("Влияние", ["дороже — 3"])]
    text = abridged(texts("ru"), parts).text
    assert len(text.encode("utf-16-le")) <= 2 * 4096
    assert "…и ещё 49" in text and text.endswith("дороже — 3")
