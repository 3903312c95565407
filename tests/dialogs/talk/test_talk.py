"""Remarks, terms, the agency's answers, and messages that hold both an answer and a question."""

from pathlib import Path

import pytest

from dialogs.anonymising import anonymised
from dialogs.context import PublicDetails
from dialogs.effects import FaqEntry
from dialogs.state import Step
from dialogs.talk.faq import find_answer, question_key
from dialogs.talk.sorting import Setting, sort_message
from dialogs.talk.words import cue_lists
from dialogs.texts import LANGUAGES, texts
from pricing.glossary import STANDARD
from tests.support.chat import NOW, Chat
from tests.support.tariffs import dearer_flats

FAQ = [
    FaqEntry(1, ("Как оплатить?",), "Картой по ссылке или наличными."),
    FaqEntry(2, ("Какие нужны документы?",), "Только паспорт."),
    FaqEntry(3, ("Где ваш офис?", "Можно к вам приехать?"), "Казань, Баумана, 1."),
    FaqEntry(4, ("Как получить полис?",), "Пришлём на почту."),
    FaqEntry(5, ("Что делать, если затопили соседи?",), "Позвоните нам."),
]


@pytest.fixture
def priced(catalog):
    return Chat(catalog).send("квартира 5 млн")


@pytest.fixture
def at_sum(catalog):
    chat = Chat(catalog).send("склад")
    assert chat.dialog.step == Step.SUM
    chat.faq = FAQ
    return chat


@pytest.mark.parametrize(
    "text", ["квартира 5 млн от кражи, больше ни от чего", "кв 5 млн, скидка за безубыт. 3 г."]
)
def test_a_request_with_the_words_of_a_question_is_left_whole(text):
    found = sort_message(text, Setting("", STANDARD, NOW.date()))
    assert (found.rest, found.questions) == (text, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("спасибо", "Пожалуйста!"),
        ("Спасибо большое, очень выручили!", "Пожалуйста!"),
        ("привет", "Здравствуйте!"),
        ("ок", "Хорошо."),
        ("👍", "Хорошо."),
        ("я подумаю", "не торопитесь"),
        ("дорого", "на чём можно сэкономить"),
        ("позовите человека", "может поговорить наш агент"),
        ("оператор", "может поговорить наш агент"),
        ("беру", "Полис оформляет агент"),
        ("цена окончательная?", "Расчёт предварительный"),
        ("ты бот?", "Я бот"),
        ("что такое франшыза", "часть ущерба"),
        ("что значит конструктив?", "без ремонта и вещей"),
        ("как заплатить", "Картой по ссылке"),
        ("оплата", "Картой по ссылке"),
        ("осаго делаете?", "нет ответа"),
        ("что такое электронный полис?", "нет ответа"),
    ],
)
def test_at_a_sum_other_talk_gets_its_reply_and_no_refusal(at_sum, text, expected):
    before, question = at_sum.dialog, at_sum.card.blocks[0]
    assert expected in at_sum.send(text).messages[-1].text
    shown = at_sum.text
    assert at_sum.card.blocks[0] == question
    assert (at_sum.send("/help").text, at_sum.dialog) == (shown, before)


@pytest.mark.parametrize("text", ["где ваш офис?", "офис у вас где", "у вас есть офис?"])
def test_the_agency_s_office_is_not_an_office_to_insure(chat, text):
    assert "нет ответа" in chat.send(text).shown
    chat.faq = FAQ
    assert "Баумана" in chat.send(text).shown and chat.dialog.step == Step.PLACE


PLAIN_QUESTIONS = (
    "С какого дня действует страховка?",
    "Which insurance company is it?",
    "Ипотека?",
    "Можно оплатить за 2 раза?",
)


@pytest.mark.parametrize("start", ["/start", "склад", "квартира 5 млн"])
@pytest.mark.parametrize("text", [*PLAIN_QUESTIONS, "Как связаться с агентом?", "Можно на полгода?"])
def test_the_agency_s_wording_gets_its_answer_and_changes_nothing(chat, start, text):
    chat.faq = [*FAQ, FaqEntry(9, (text,), "Наш ответ.")]
    before = chat.send(start).dialog
    assert "Наш ответ." in chat.send(text.lower()).shown
    assert (chat.dialog, chat.unanswered) == (before, [])


@pytest.mark.parametrize("start", ["/start", "квартира 5 млн"])
@pytest.mark.parametrize("text", PLAIN_QUESTIONS)
def test_a_plain_question_with_no_answer_is_counted_and_changes_nothing(chat, start, text):
    before = chat.send(start).dialog
    assert "нет ответа" in chat.send(text).shown
    assert (chat.dialog.answers, chat.dialog.at, len(chat.unanswered)) == (before.answers, before.at, 1)


def test_a_wording_never_swallows_a_request(chat):
    chat.faq = [FaqEntry(1, ("квартира 5 млн",), "Наш ответ.")]
    assert "Наш ответ." in chat.send("квартира 5 млн").shown and chat.dialog.step == Step.RESULT


def test_after_a_lead_a_text_that_is_no_phone_is_told_how_to_withdraw(catalog):
    chat = Chat(catalog, public=PublicDetails(phone="+7 843 200-00-00")).reach_contact()
    assert "ещё не отправлена" in chat.send("отмените заявку").shown
    chat.share_contact()
    for text in ("Передумал", "отмените заявку 1", "как отменить заявку?", "не звоните мне", "жду"):
        assert "/forget" in chat.send(text).shown and "200-00-00" in chat.shown, text
        assert (chat.dialog.step, len(chat.leads)) == (Step.DONE, 1)
    assert "/forget" not in chat.send("8 916 123-45").shown
    assert chat.send("8 916 765-43-21").leads[-1].phone == "+79167654321"


@pytest.mark.parametrize("text", ["дорого", "а есть другие варианты?"])
def test_a_remark_during_an_application_keeps_its_quote_and_price(chat, text):
    before = chat.reach_contact().dialog
    assert "«Назад»" in chat.change_tariffs(dearer_flats()).send(text).shown
    assert (chat.dialog.step, chat.dialog.answers) == (Step.CONTACT, before.answers)
    assert chat.share_contact().leads[0].quote_id == before.saved.id


def test_asking_for_an_agent_stores_no_lead_at_a_price_that_was_not_shown(catalog):
    chat = Chat(catalog, form_url="https://example.org/form").send("квартира 5 млн")
    chat.tap("Изменить").send("позовите человека").change_tariffs(dearer_flats()).tap("Оставить заявку")
    assert (chat.dialog.step, chat.leads) == (Step.RESULT, [])


@pytest.mark.parametrize(
    ("peril", "is_named"),
    [("землетрясение", False), ("смерч", False), ("ураган", True), ("град", True), ("стихия", True)],
)
def test_a_peril_gets_a_yes_only_if_the_risk_s_own_words_name_it(priced, peril, is_named):
    shown = priced.send(f"{peril} входит?").shown
    assert ("Да, покрыто" in shown, "только агент" in shown) == (is_named, not is_named)
    assert "Стихия — ураган, град" in shown


def test_an_answer_and_a_question_are_both_taken(at_sum):
    at_sum.send("5 млн, а как оплатить?")
    assert at_sum.request["items"][0]["sum_insured"] == "5000000" and "Картой" in at_sum.shown


def test_an_unclear_answer_beside_a_question_is_still_asked_about(at_sum):
    assert "тысячи или миллионы" in at_sum.send("5, а как оплатить?").shown and "Картой" in at_sum.shown


@pytest.mark.parametrize(
    ("text", "is_answered"),
    [
        ("квартира 5 млн, сколько стоит?", False),
        ("Здравствуйте! Сколько стоит застраховать квартиру 5 млн?", False),
        ("квартира 5 млн, кража входит?", True),
        ("квартира 5 млн кража входит?", True),
        ("Кража входит? Квартира 5 млн", True),
    ],
)
def test_a_request_with_a_question_is_priced_for_the_usual_risks(chat, text, is_answered):
    chat.send(text)
    assert chat.request["items"] == [{"object": "flat", "sum_insured": "5000000"}]
    assert ("Да, покрыто: кража" in chat.shown, chat.unanswered) == (is_answered, [])


def test_no_request_of_the_phrase_corpora_loses_words_to_a_supposed_question():
    # The stories have remarks of their own.
    files = (x for x in (Path(__file__).parents[1] / "phrases").glob("*.txt") if x.stem != "stories")
    lines = [x for file in files for x in file.read_text("utf-8").splitlines() if "=>" in x and x[0] != "#"]
    phrases = [x.partition("=>")[0].strip() for x in lines if "?" not in x]
    assert len(phrases) > 500
    assert [x for x in phrases if sort_message(x, Setting("", STANDARD, NOW.date())).rest != x] == []


@pytest.mark.parametrize("text", ["дорого", "почему так дорого?", "13 тысяч это дороговато", "есть скидки?"])
def test_too_dear_opens_the_ways_to_save(priced, text):
    before = priced.request
    assert (priced.send(text).dialog.step, priced.request) == (Step.CHEAPER, before)


def test_too_dear_with_a_new_sum_gives_the_new_price(priced):
    priced.send("дорого, давай 3 млн")
    assert (priced.dialog.step, priced.request["items"][0]["sum_insured"]) == (Step.RESULT, "3000000")


def test_a_lead_is_offered_to_a_buyer_on_any_screen_after_the_price(priced):
    priced.tap("Изменить").send("беру").tap("Оставить заявку", "Даю согласие").share_contact()
    assert [lead.offer for lead in priced.leads] == ["household"]


def test_the_agency_s_phone_is_given_only_once_it_is_set(catalog, priced):
    assert "нет ответа" in priced.send("какой у вас телефон?").shown
    chat = Chat(catalog, public=PublicDetails(phone="+7 843 200-00-00")).send("/start")
    for text in ("какой у вас телефон?", "позовите человека"):
        assert "+7 843 200-00-00" in chat.send(text).shown


def test_the_phone_step_answers_counts_nothing_and_loses_no_phone(priced):
    priced.tap("Оставить заявку", "Даю согласие")
    assert "Да, покрыто" in priced.send("кража входит?").shown
    assert "нет ответа" in priced.send("а зачем вам номер Анны?").shown
    assert (priced.dialog.step, priced.unanswered) == (Step.CONTACT, [])
    assert priced.send("позвоните мне 8 916 123-45-67").leads[0].phone == "+79161234567"


def test_a_client_s_name_is_no_question_and_a_question_is_no_name(priced):
    priced.become("agent").send("квартира 4 млн")
    for_client = next(x.label for x in priced.buttons.values() if x.primary)
    priced.tap(for_client)
    priced.tap(priced.labels[0])
    assert priced.send("что такое франшиза?").dialog.step == Step.CLIENT_NAME
    assert priced.send("Ли Оформляев").dialog.contact.name == "Ли Оформляев"


def test_only_a_client_s_unanswered_question_is_counted(priced):
    priced.send("квартира 4 млн. Полис пришлёте на anna@mail.ru?").send("кража входит?").send("спасибо")
    priced.become("agent").send("осаго делаете?")
    assert priced.unanswered == ["Полис пришлёте на …"]


def test_a_flood_of_questions_changes_nothing_and_is_told_so(priced):
    before = priced.request
    assert "разобрал не все" in priced.send("а стёкла входят? " * 240).shown
    assert priced.request == before


@pytest.mark.parametrize(
    ("question", "number"),
    [
        ("подскажите, как можно заплатить за страховку?", 1),
        ("можно оплатить картой?", 1),
        ("как аплатить", 1),
        ("документы какие потребуются", 2),
        ("какие дакументы нужны?", 2),
        ("где вы находитесь?", 3),
        ("приехать можно?", 3),
        ("нас залили соседи, что делать?", 5),
        ("что делать, если я затопил соседей?", None),
        ("как вернуть оплату?", None),
        ("когда платить?", None),
        ("как быстро вы платите?", None),
        ("что нужно?", 2),
        ("какие документы нужны для выплаты?", None),
        ("как получить выплату?", None),
        ("а если затопят соседи?", None),
        ("как?", None),
    ],
)
def test_the_agency_s_answer_is_given_only_on_a_clear_match(question, number):
    assert getattr(find_answer(question, FAQ), "id", None) == number


def test_a_tie_gives_no_answer():
    assert find_answer("как оплатить?", [FAQ[0], FaqEntry(9, ("Как заплатить?",), "Переводом.")]) is None


def test_wordings_of_one_question_are_counted_together():
    assert (
        question_key("А ОСАГО вы делаете?") == question_key("делаете осаго") != question_key("каско делаете?")
    )


@pytest.mark.parametrize(
    ("question", "kept"),
    [
        ("позвоните на +7 (916) 123-45-67?", "позвоните на …"),
        ("мой паспорт 4510 123456 подойдёт?", "мой паспорт … подойдёт?"),
        ("напишете @anna_k или на t.me/anna?", "напишете … или на …"),
        ("Анна Петровна Каренина может оформить?", "… может оформить?"),
        ("можно оформить на иванова сергея?", "можно оформить на …?"),
        ("can john smith pay for it?", "can … pay for it?"),
        ("ответите на восемь девятьсот шестнадцать, ноль пять, сорок?", "ответите на …?"),
        ("call me on nine one six oh five?", "call me on …?"),
        ("напишете vasya_pupkin?", "напишете …"),
        ("Хабибуллин может оформить?", "… может оформить?"),
        ("оформите на кузнецова?", "оформите на …?"),
        ("можно оплатить в два платежа?", "можно оплатить в два платежа?"),
        ("Можно оформить\nонлайн?", "Можно оформить онлайн?"),
    ],
)
def test_a_counted_question_names_nobody(question, kept):
    assert anonymised(question) == kept


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_term_has_its_entry(language):
    assert [x for x in cue_lists().terms if not texts(language).has(f"glossary-{x}")] == []
