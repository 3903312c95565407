"""After an erasure nothing of the person is left in any table, on disk, or in a message that can be edited.

Each test builds one long history, erases people from it one by one, and searches after each.
"""

from contextlib import asynccontextmanager
from datetime import timedelta
from typing import NamedTuple

import pytest

from tests.support.crms import AmoCrmStandIn, BitrixStandIn
from tests.support.harness import Harness
from tests.support.policy_lists import csv_of, proposed
from tests.support.scenarios import (
    FLAT,
    content,
    database_bytes,
    enter_lead,
    forget,
    hand_over,
    invitation,
    is_stored,
    leave_lead,
    open_card,
    press,
    referral,
    remove_agent,
    set_contact,
    share_discount,
    shown,
    tables,
    write_note,
)
from tests.support.web_client import Refused, bot_with_site

pytestmark = pytest.mark.usefixtures("quick_retries")


class Someone(NamedTuple):
    id: int | None
    surname: str
    username: str | None = None
    phone: str | None = None
    note: str | None = None
    # The name and phone that they set with /me.
    contact: tuple[str, ...] = ()

    @property
    def traces(self):
        digits = self.phone and self.phone[-7:]
        phones = (self.phone[2:], f"{digits[:3]}-{digits[3:5]}-{digits[5:]}") if digits else ()
        return [
            str(x) for x in (self.id, self.surname, self.username, self.note, *phones, *self.contact) if x
        ]

    def at(self, shell):
        return shell.client(self.id, "Саша", self.surname, self.username)


VERIFIED = Someone(7_700_112_231, "Каренина", "anna_krn", "+79161234567", "любит поезда")
TYPED = Someone(7_700_223_342, "Обломов", "ilya_oblm", "+79267654321", "спит до обеда")
INLINE = Someone(7_700_334_453, "Чичиков", "pavel_chch", "+79853217654", "скупает души")
BROWSER = Someone(7_700_445_564, "Печорин", "grisha_pch")
ENTERED = Someone(None, "Безухов", None, "+79035558811", "носит очки")
AGENT = Someone(8_800_112_235, "Годунов", "boris_gdn", contact=("Борис Фёдорович", "+7 917 111-22-35"))
REMOVED = Someone(8_800_223_346, "Молчалин", "alex_mlch", contact=("Алексей Степанович", "+7 917 222-33-46"))
COLLEAGUE = Someone(8_800_334_457, "Ростова", "vera_rst")
BLOCKER = Someone(8_800_445_568, "Беликов")
ADMIN = Someone(
    9_900_112_239, "Ларина", "olga_lrn", "+79104447722", contact=("Ольга Дмитриевна", "+7 917 333-44-57")
)
DROPPED = Someone(9_900_223_340, "Фамусов", "pavel_fms", contact=("Павел Афанасьевич", "+7 917 444-55-68"))

CLIENTS = (VERIFIED, TYPED, INLINE, BROWSER, ENTERED)
# The leads' numbers. An agent has entered VERIFIED's phone too, as lead 5.
LEADS = {VERIFIED: 1, TYPED: 2, INLINE: 3, ENTERED: 4}


@asynccontextmanager
async def running(api, folder, admins=(ADMIN, DROPPED), **settings):
    """Start a bot whose CRM never answers well, so that every event waits."""
    crm = {"crm_url": f"{api.url}/no-crm-here", "crm_secret": "s" * 16}
    async with Harness(api, folder, admins={x.id for x in admins}, **crm, **settings) as shell:
        yield shell


async def make_history(shell, *, with_contacts=False):
    admin, dropped, agent, removed = (x.at(shell) for x in (ADMIN, DROPPED, AGENT, REMOVED))
    verified, typed, inline, browser = (x.at(shell) for x in (VERIFIED, TYPED, INLINE, BROWSER))
    for newcomer, inviter in ((agent, dropped), (removed, admin)):
        await newcomer.send(await invitation(inviter))
    for person in (ADMIN, DROPPED, AGENT, REMOVED) if with_contacts else ():
        await set_contact(person.at(shell), *person.contact)
    colleague = shell.agent(COLLEAGUE.id, COLLEAGUE.surname)
    shell.agent(BLOCKER.id, BLOCKER.surname).user.block()

    # Lead 1 is announced to all the staff, one of whom cannot be reached. Their cards then name its agent.
    await leave_lead(verified, VERIFIED.phone)
    await removed.tap("Взять")
    await write_note(shell, removed, VERIFIED.note)
    await hand_over(shell, dropped, AGENT.surname)
    await agent.tap("Взять")
    await agent.tap("Назначить звонок", "Через 2 часа")
    await verified.send(f"/agent Я {VERIFIED.surname}, {VERIFIED.phone}")
    verified.user.send_document(f"{VERIFIED.surname}.pdf", b"%PDF", VERIFIED.note)
    await press(shell, agent, "talk:reply:1")
    await agent.send("Получил")

    group = shell.api.group(-50)
    dropped.user.send("/group", chat=group)
    await typed.send(await share_discount(agent))
    await leave_lead(typed, TYPED.phone, typed=True, phrase=None)
    await press(shell, agent, "desk:take:2")
    await agent.tap("Отказ")
    await agent.send(TYPED.note)

    query = agent.user.inline("квартира 7 млн")
    await shell.settle()
    await inline.send("/start " + query.results[0].markup["inline_keyboard"][0][0]["url"].partition("=")[2])
    await leave_lead(inline, INLINE.phone, phrase=None)
    await open_card(shell, agent, 3)
    await agent.tap("Ещё", "Освободить")
    dropped.user.tap(group.last, "Взять")
    await write_note(shell, dropped, INLINE.note, 3)

    await browser.send(await referral(agent))
    await browser.send(FLAT)
    await enter_lead(colleague, f"Пьер {ENTERED.surname}", ENTERED.phone)
    await write_note(shell, colleague, ENTERED.note, 4)
    await enter_lead(agent, f"Анна {VERIFIED.surname}", VERIFIED.phone, "квартира 9 млн")
    await leave_lead(admin, ADMIN.phone)

    for reader in (admin, agent):
        for command in ("/today", "/leads", f"/leads {VERIFIED.phone}", f"/leads {TYPED.surname}"):
            reader.user.send(command)
    for lead, screen in ((1, "history"), (2, "history"), (3, "history"), (4, "history"), (1, "whom")):
        await admin.send("/leads")
        await press(shell, admin, f"desk:{screen}:{lead}:0")
    for command in ("/team", "/forget 1", "/forget 4"):
        admin.user.send(command)
    for person in (verified, typed, browser, agent, removed, dropped, admin):
        person.user.send("/privacy")
    await remove_agent(admin, f"Саша {REMOVED.surname}")
    phones = [x.phone for x in (VERIFIED, TYPED, INLINE, ENTERED, VERIFIED, ADMIN)]
    assert [lead["phone"] for lead in shell.leads()] == phones


def find_traces(shell, traces):
    """Return a line for each place that holds one of the traces."""
    places = {f"table {name}": rows for name, rows in tables(shell).items()}
    for message in shell.api.editable_messages:
        places[f"chat {message.chat.id}, message {message.id} {message.text[:40]!r}"] = content(message)
    found = [f"{trace} in {place}" for place, text in places.items() for trace in traces if trace in text]
    disk = database_bytes(shell)
    for trace in traces:
        # SQLite keeps an integer of this size in six bytes.
        spellings = [trace.encode(), *([int(trace).to_bytes(6)] if trace.isdigit() else [])]
        found += [f"{trace} on disk"] if any(x in disk for x in spellings) else []
    return found


def find_losses(shell, people):
    """Return a line for each stored fact of these people that is gone."""
    rows = "\n".join(tables(shell).values())
    # A client who has left no lead is stored by id alone.
    facts = [[x.id] if x is BROWSER else [x.id, x.surname, x.phone, x.note] for x in people]
    return [f"{fact} is lost" for row in facts for fact in row if fact and str(fact) not in rows]


async def faults_after_erasing(shell, traces, kept):
    await shell.wait(minutes=1)
    return find_traces(shell, traces) + find_losses(shell, kept)


def clients_in_chat(shell, person):
    text = "\n".join(content(x) for x in shell.api.editable_messages if x.chat.id == person.id)
    traces = [trace for client in CLIENTS for trace in client.traces]
    return [f"{trace} in the chat of erased {person.surname}" for trace in traces if trace in text]


async def test_clients_erase_themselves(api, tmp_path):
    async with running(api, tmp_path) as shell:
        await make_history(shell)
        before = " ".join(find_traces(shell, VERIFIED.traces))
        assert all(place in before for place in ("in table", "in chat", "on disk"))
        kept, faults = [*CLIENTS, AGENT, COLLEAGUE, ADMIN], []
        for person in (VERIFIED, TYPED, INLINE, BROWSER):
            await forget(person.at(shell))
            kept.remove(person)
            faults += await faults_after_erasing(shell, person.traces, kept)
        assert not faults, "\n".join(faults)
        assert ENTERED.surname in shown(COLLEAGUE.at(shell))


async def test_an_admin_erases_clients(api, tmp_path):
    async with running(api, tmp_path) as shell:
        await make_history(shell)
        kept, faults = [*CLIENTS, AGENT, COLLEAGUE, ADMIN], []
        for person, lead in LEADS.items():
            await forget(ADMIN.at(shell), lead)
            kept.remove(person)
            faults += await faults_after_erasing(shell, person.traces, kept)
        assert not faults, "\n".join(faults)


async def test_retention_erases_clients_and_keeps_the_staff_and_newer_data(api, tmp_path):
    newer = Someone(7_700_556_675, "Базаров", "evg_bzr", "+79998886655")
    async with running(api, tmp_path, keep_days=30) as shell:
        await make_history(shell)
        await shell.wait(days=29)
        await leave_lead(newer.at(shell), newer.phone)
        assert find_losses(shell, CLIENTS) == []
        await shell.wait(days=2)
        traces = [trace for client in CLIENTS for trace in client.traces]
        assert await faults_after_erasing(shell, traces, [newer, AGENT, COLLEAGUE]) == []


async def test_staff_erase_themselves(api, tmp_path):
    async with running(api, tmp_path) as shell:
        await make_history(shell, with_contacts=True)
        assert [is_stored(shell, x.contact[1]) for x in (DROPPED, REMOVED)] == [True, False]
    async with running(api, tmp_path, admins=[ADMIN]) as shell:
        await shell.wait(minutes=1)
        assert [is_stored(shell, x.contact[1]) for x in (ADMIN, AGENT, DROPPED)] == [True, True, False]
        kept, faults = [*CLIENTS, AGENT, COLLEAGUE, ADMIN], []
        for person in (REMOVED, DROPPED, AGENT):
            await forget(person.at(shell))
            kept = [x for x in kept if x is not person]
            faults += await faults_after_erasing(shell, person.traces, kept) + clients_in_chat(shell, person)

        # A sitting admin loses what they left as a client, and stays on the team under their name.
        admin = ADMIN.at(shell)
        await forget(admin)
        as_client = Someone(None, "", ADMIN.username, ADMIN.phone, contact=ADMIN.contact)
        faults += await faults_after_erasing(shell, as_client.traces, [*CLIENTS, COLLEAGUE])
        assert not faults, "\n".join(faults)
        await admin.send("/team")
        assert f"{ADMIN.surname} — администратор" in admin.text


@pytest.mark.parametrize("way", ["own request", "admin", "retention"])
async def test_a_client_of_the_operators_form_is_erased(api, tmp_path, way):
    async with running(api, tmp_path, form_url="https://example.ru/form") as shell:
        admin, client = ADMIN.at(shell), VERIFIED.at(shell)
        await client.send(FLAT)
        await client.tap("Оставить заявку")
        await admin.tap("Взять")
        await write_note(shell, admin, VERIFIED.note)
        await client.send("/privacy")
        assert is_stored(shell, str(VERIFIED.id)) and is_stored(shell, VERIFIED.note)
        if way == "retention":
            await shell.wait(days=366)
        else:
            await (forget(admin, 1) if way == "admin" else forget(client))
        assert await faults_after_erasing(shell, VERIFIED.traces, []) == []


@pytest.mark.parametrize("erased", [VERIFIED, AGENT], ids=["client", "agent"])
async def test_messages_that_wait_for_a_failing_chat_are_erased_too(api, tmp_path, erased):
    async with running(api, tmp_path, admins=[ADMIN]) as shell:
        admin, agent, client = ADMIN.at(shell), AGENT.at(shell), VERIFIED.at(shell)
        await agent.send(await invitation(admin))
        await leave_lead(client, VERIFIED.phone)
        await agent.tap("Взять")
        person = erased.at(shell)
        await person.send("/forget")
        question = person.card

        api.fail_chat(ADMIN.id, 502, "Bad Gateway")
        for command in ("/leads", f"/leads {VERIFIED.phone}", "/team"):
            admin.user.send(command)
        await shell.until(lambda: not api.pending_updates)
        person.user.tap(question, "Да, удалить")
        await shell.until(lambda: "Ваши данные удалены" in shown(person))
        # The id may still address the last messages to the person.
        traces = erased._replace(id=None).traces
        assert [x for x in find_traces(shell, traces) if "in table" in x] == []

        api.restore_chat(ADMIN.id)
        await shell.settle()
        assert await faults_after_erasing(shell, erased.traces, []) == []


async def test_a_running_policy_goes_with_its_renewal_and_what_was_sent(api, tmp_path):
    async with running(api, tmp_path, client_reminders=True) as shell:
        client, agent = VERIFIED.at(shell), shell.agent(AGENT.id, AGENT.surname)
        await leave_lead(client, VERIFIED.phone)
        await agent.tap("Взять", "Оформлена", "Указать своё")
        await agent.send("ИФЛ-556677, 9 дней")
        await client.tap("Даю согласие")
        await agent.tap("ссылку на оплату")
        await agent.send("https://pay.example.ru/invoice-4321")
        await shell.wait(days=7)
        await press(shell, agent, "desk:history:1:0", agent.user.messages[-2])
        traces = [*VERIFIED.traces, "ИФЛ-556677"]
        assert "ИФЛ-556677" in agent.text and "Пора продлевать" in agent.text
        await forget(client)
        assert await faults_after_erasing(shell, traces, [AGENT]) == []
        # Only the client keeps what they were sent.
        [trace] = find_traces(shell, ["pay.example.ru"])
        assert f"in chat {VERIFIED.id}" in trace


@pytest.mark.usefixtures("unpaced")
@pytest.mark.parametrize("way", ["own request", "retention"])
async def test_what_was_sent_to_the_crms_is_erased_even_while_they_refuse_the_bot(api, tmp_path, way):
    async with (
        BitrixStandIn() as bitrix,
        AmoCrmStandIn() as amo,
        running(api, tmp_path, **bitrix.settings, **amo.settings) as shell,
    ):
        client, admin = VERIFIED.at(shell), ADMIN.at(shell)
        await leave_lead(client, VERIFIED.phone)
        await shell.until(lambda: bitrix.notes and amo.notes)
        bitrix.revoke(), amo.revoke()
        await admin.tap("Взять")
        await shell.until(lambda: shell.store.crm.hold("bitrix") and shell.store.crm.hold("amocrm"))
        assert f"{VERIFIED.surname} in table crm_objects" in find_traces(shell, VERIFIED.traces)
        await (shell.wait(days=366) if way == "retention" else forget(client))
        assert await faults_after_erasing(shell, VERIFIED.traces, []) == []


@pytest.mark.parametrize("way", ["admin", "retention"])
async def test_a_loaded_policy_goes_with_its_previews_and_its_renewal(api, tmp_path, way):
    async with running(api, tmp_path, admins=[ADMIN], keep_days=30) as shell:
        admin, now = ADMIN.at(shell), shell.clock.now
        row = f"ИФЛ-556677;{ENTERED.surname};{ENTERED.phone};;{now + timedelta(days=9):%d.%m.%Y}"
        # The second list is only previewed.
        for premium, taps in ((100, ["Загрузить"]), (200, [])):
            await admin.send("/id")
            with shell.store.transaction():
                load = proposed(shell.store, csv_of(f"{row};{premium}"), now, shell.person_id(ADMIN.id))
            await press(shell, admin, f"load:show:{load.id}")
            await admin.tap(*taps)
        await shell.wait(hours=1)
        assert [lead["phone"] for lead in shell.leads()] == [ENTERED.phone] * 2
        if way == "admin":
            await forget(admin, 1)
        else:
            await shell.wait(days=2)
            await shell.wait(days=43)
        assert await faults_after_erasing(shell, [*ENTERED.traces, "ИФЛ-556677"], []) == []


@pytest.mark.parametrize("by_admin", [False, True])
async def test_a_visitor_of_the_site_leaves_no_message_file_or_token(api, tmp_path, by_admin):
    async with bot_with_site(api, tmp_path, admins={ADMIN.id}) as shell:
        admin, anna = ADMIN.at(shell), shell.visitor()
        await anna.leave_lead(name="Каренина")
        await anna.send("/agent")
        await anna.send("вот опись", files=[await anna.upload("опись.txt", b"samovar")])
        await anna.upload("лишний.txt", b"balalaika")
        await shell.settle()
        [(chat,)] = shell.store.db.execute("SELECT chat FROM visitors")
        traces = (chat, "Каренина", "9161234567", "опись", "samovar", "balalaika")
        assert all(is_stored(shell, x) for x in traces)
        if by_admin:
            await forget(admin, 1)
            with pytest.raises(Refused, match="expired"):
                await anna.open()
        else:
            await anna.send("/forget")
            await anna.tap("Да, удалить")
            assert anna.token is None and "удален" in anna.texts.replace("ё", "е")
        await shell.settle()
        on_disk = database_bytes(shell)
        assert [x for x in traces if is_stored(shell, x) or x.encode() in on_disk] == []
        assert shell.store.outbox.undelivered() == 0
