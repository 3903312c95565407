import pytest

from dialogs.reading.morphology import is_known, lemmas


@pytest.mark.parametrize(
    ("word", "expected", "known"),
    [
        ("соседями", {"сосед"}, True),
        ("затопят", {"затопить"}, True),
        ("стали", {"сталь", "стать"}, True),
        ("жилье", {"жилье"}, True),
        ("жильё", {"жилье"}, True),
        ("застроховать", {"застроховать"}, False),
        ("theft", {"theft"}, False),
        ("", {""}, False),
        ("\ud800", {"\ud800"}, False),
    ],
)
def test_a_word_gives_its_dictionary_forms_and_nothing_is_guessed(word, expected, known):
    assert (lemmas(word), is_known(word)) == (expected, known)
