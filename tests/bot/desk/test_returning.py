"""Who gets a returning client, and what is not taken for a repeat."""


async def apply(client, phrase, phone="89161234567"):
    await client.send(phrase)
    await client.tap("Оставить заявку", "Даю согласие")
    await client.send(phone)


async def test_a_client_s_next_lead_goes_to_the_agent_who_works_with_them(shell, anna, boris, vera):
    await apply(anna, "квартира 5 млн")
    await boris.tap("Взять")
    await apply(anna, "квартира 7 млн")
    assert [lead["agent"]["id"] for lead in shell.leads()] == [2, 2]
    assert not [text for text in vera.texts if "№ 2" in text]


async def test_an_agent_who_applies_twice_with_two_numbers_loses_neither(shell, boris):
    for phone in ("89161111111", "89162222222"):
        boris.user.send("квартира 5 млн")
        await shell.settle()
        await boris.tap("Оставить заявку", "Даю согласие")
        await boris.send(phone)
    assert [lead["phone"] for lead in shell.leads()] == ["+79161111111", "+79162222222"]


async def test_a_forgotten_question_does_not_swallow_the_next_quote(shell, anna, boris):
    await apply(anna, "квартира 5 млн")
    await boris.tap("Взять", "Заметка")
    await shell.wait(hours=2)
    await boris.send("квартира 7 млн")
    assert "19 530 ₽ за год" in boris.text
