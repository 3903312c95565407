"""What the dialog keeps in the database, through real updates."""

from tests.support.records import rows


async def test_the_language_follows_the_phone_until_one_is_chosen(shell):
    john = shell.client(1003, "John", language_code="en-GB")
    await john.send("/start")
    assert "What shall we insure?" in john.text
    await john.send("/language")
    await john.tap("Русский")
    await john.send("/new")
    assert "Что страхуем?" in john.text


async def test_saved_quotes_are_their_owner_s_alone(shell, anna):
    await anna.reach_result()
    boris = shell.client(1002, "Борис")
    await boris.send("/my")
    assert "пока нет" in boris.text
    await anna.send("/my")
    await anna.tap("13 252,50 ₽", "Удалить", "Да, удалить")
    assert rows(shell.store, "SELECT id FROM quotes") == []


async def test_deleting_a_quote_leaves_its_lead_whole(shell, anna):
    await anna.reach_contact()
    await anna.share_contact()
    await anna.send("/my")
    await anna.tap("13 252,50 ₽", "Удалить", "Да, удалить")
    assert "пока нет" in anna.text
    assert [lead["total"] for lead in shell.leads()] == ["13252.50"]


async def test_the_pdf_arrives_above_the_card(anna):
    await anna.reach_result()
    await anna.tap("PDF")
    assert "13 252,50 ₽" in anna.text
    assert anna.user.messages[-2].attachment["document"]["file_name"].endswith(".pdf")


async def test_the_funnel_counts_a_dialog_once_at_each_stage(shell, anna):
    await anna.send("/start")
    await anna.send("квартира 5 млн")
    await anna.tap("Изменить", "Назад", "Оставить заявку")
    await shell.agent(2, "Борис").send("квартира 5 млн")
    counts = dict(rows(shell.store, "SELECT stage, count FROM funnel"))
    assert counts == dict.fromkeys(("start", "objects", "risks", "protection", "result", "consent"), 1)
