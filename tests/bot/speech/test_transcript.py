from types import SimpleNamespace

import pytest

from bot.speech.transcript import repeats_prompt, spoken_text


def segment(text, avg_logprob=-0.3, compression_ratio=1.1):
    return SimpleNamespace(text=text, avg_logprob=avg_logprob, compression_ratio=compression_ratio)


@pytest.mark.parametrize(
    "invented",
    [
        " Субтитры сделал DimaTorzok",
        " Редактор субтитров А.Синецкая Корректор А.Егорова",
        " Продолжение следует...",
        " Спасибо за просмотр!",
        " Subtitles by the Amara.org community",
        " Thanks for watching!",
        " ДИНАМИЧНАЯ МУЗЫКА",
        " [music]",
        " ...",
    ],
)
def test_what_whisper_invents_on_silence_is_dropped(invented):
    assert spoken_text([segment(invented)]) == ""
    assert spoken_text([segment(" Дом, 5 млн."), segment(invented, avg_logprob=-2)]) == "Дом, 5 млн."


def test_speech_before_the_credits_stays():
    heard = [segment(" Музыкальная студия,"), segment(" два миллиона. Продолжение следует...")]
    assert spoken_text(heard) == "Музыкальная студия, два миллиона."


@pytest.mark.parametrize("unclear", [{"avg_logprob": -1.3}, {"compression_ratio": 6}])
def test_an_unclear_part_voids_the_note(unclear):
    assert spoken_text([segment(" Квартира"), segment(" без сигнализации", **unclear)]) == ""


def test_the_start_of_the_prompt_is_not_speech():
    texts = ["Страхование.", "Страхование, квартира", "Квартира.", "Страхование квартиры."]
    assert [repeats_prompt(x, "Страхование: квартира, дом.") for x in texts] == [True, True, False, False]
