"""Letters to staff, sent to a real server on loopback."""

import asyncio
import re
import ssl
from dataclasses import replace
from datetime import timedelta

import pytest

from bot.agency.leads import Change
from bot.app import doctor
from bot.app.settings import Settings, load_settings
from bot.app.wiring import config_of, mail_options
from bot.common.errors import Refusal
from bot.crm import smtp
from bot.crm.delivery import Feeder
from bot.crm.mail import Mail
from bot.desk.lookups import has_staff_in_chat
from bot.desk.pages.letters import write_letter
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.crm_notices import tell_of_crm
from bot.desk.workflow.erasing import forget_clients
from tests.support.clock import Clock
from tests.support.desk import apply, sees
from tests.support.mail import LOGIN, PASSWORD, Mailbox
from tests.support.products import request, with_examples
from tests.support.records import add_agent, save_quote, store_lead
from tests.support.transactions import make_transaction


def options_of(**settings):
    return mail_options(Settings(_env_file=None, **settings))


class Office:
    """Leads in a store, and their delivery step by step."""

    def __init__(self, mailbox, store, catalog, folder):
        self.mailbox, self.store, self.clock, self.notices = mailbox, store, Clock(), []
        self._catalog, self._folder = catalog, folder
        self.quote_id = save_quote(store, catalog, owner=1)
        self.restart()

    def restart(self, *, is_remote=False, **settings):
        async def write(news, is_bare):
            return write_letter(self.tx, news, is_bare)

        async def notify(notice):
            tell_of_crm(self.tx, notice)
            self.notices.append((notice.kind, notice.detail))

        options = options_of(**self.mailbox.settings | settings)
        options = replace(options, server=replace(options.server, is_on_this_machine=not is_remote))
        self.feeder = Feeder(Mail(options, self.store, self.clock, write), self.store, self.clock, notify)

    @property
    def tx(self):
        tx = make_transaction(self.store, self._catalog, self._folder, self.clock.now, has_crm=False)
        tx.config = replace(tx.config, sends_mail=True)
        return tx

    def add_lead(self, user=1001, quote_id=None, offer="household", **fields):
        lead = store_lead(self.store, quote_id or self.quote_id, user=user, offer=offer)
        return change_lead(self.tx, replace(lead, **fields), Change.CREATED)

    async def deliver(self, **later):
        self.clock.now += timedelta(**later)
        while due := self.feeder.startable():
            await self.feeder.deliver(due[0])
        return self.mailbox.letters


@pytest.fixture
async def mailbox(request):
    async with Mailbox(getattr(request, "param", None)) as mailbox:
        yield mailbox


@pytest.fixture
def office(mailbox, store, catalog, tmp_path):
    return Office(mailbox, store, catalog, tmp_path)


@pytest.fixture
def trusted(mailbox, monkeypatch):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    mailbox.authority.configure_trust(context)
    monkeypatch.setattr(smtp, "tls_context", lambda: context)


async def test_a_letter_has_the_lead_its_quote_and_how_to_call(office):
    office.add_lead(name="Анна Каренина", phone="+79161234567", phone_verified=False)
    [letter] = await office.deliver()
    assert (
        letter["Subject"].replace("\u00a0", " ") == "Новая заявка № 1: Квартира · 5 000 000 ₽ — 13 252,50 ₽"
    )
    assert (letter["From"].addresses[0].addr_spec, letter.recipients) == (LOGIN, ["office@agency.example"])
    assert "Клиент: Анна Каренина\nТелефон: +7 916 123-45-67 (введён вручную, не подтверждён)" in letter.text
    assert "13 252,50 ₽" in letter.text
    assert len(await office.deliver(hours=2)) == 1


async def test_a_letter_has_no_commission(office, store):
    box = request("flat", "finish 120000", "liability 30000", tariffs=["flat_boxes"])
    assert (
        office.add_lead(1001, save_quote(store, with_examples(), box), "flat_boxes").offer.commission == 770
    )
    [letter] = await office.deliver()
    assert "2 200" in letter.text and "770" not in letter.text and "омисси" not in letter.text


@pytest.mark.parametrize(("token", "letters"), [("1:a", 0), ("", 1)])
def test_staff_of_a_messenger_that_is_not_set_up_hear_nothing(office, store, token, letters):
    add_agent(store, 2, "Борис")
    tx = office.tx
    tx.config = config_of(Settings(_env_file=None, token=token, **office.mailbox.settings))
    change_lead(tx, store_lead(store, office.quote_id, user=1001), Change.GAVE_PHONE)
    assert store.crm.events_waiting().get("mail", 0) == letters
    assert has_staff_in_chat(tx.store, tx.config) == (not letters)


async def test_a_name_stays_text(office):
    office.add_lead(name="Анна\r\nBcc: spy@example.org\r\n.\r\nТелефон: <b>1</b>")
    [letter] = await office.deliver()
    assert "Клиент: Анна Bcc: spy@example.org . Телефон: <b>1</b>\n" in letter.text
    assert letter.get_content_type() == "text/plain" and "Анна" not in str(letter.items())
    assert (letter["Bcc"], letter.recipients) == (None, ["office@agency.example"])


async def test_a_letter_sent_again_after_a_restart_keeps_its_id(office, mailbox):
    mailbox.answers = ["451 Try later"]
    office.add_lead()
    assert await office.deliver() == await office.deliver(seconds=29) == []
    office.restart()
    office.add_lead(1002)
    await office.deliver(seconds=2)
    first, other, again = (x["Message-ID"] for x in mailbox.attempts)
    assert first == again != other and len(mailbox.letters) == 2


async def test_a_lead_waits_while_the_server_is_down(office, mailbox):
    mailbox.close()
    office.add_lead()
    await office.deliver()
    async with Mailbox() as office.mailbox:
        office.restart()
        assert len(await office.deliver(minutes=1)) == 1


async def test_a_wrong_password_holds_the_queue_and_is_not_logged(office, mailbox, caplog):
    office.restart(smtp_url=mailbox.settings["smtp_url"].replace(PASSWORD, "mistyped-secret"))
    office.add_lead()
    await office.deliver()
    tries = len(mailbox.logins)
    assert await office.deliver(minutes=59) == [] and len(mailbox.logins) == tries
    assert "SMTP 535, login" in caplog.text and "mistyped-secret" not in caplog.text
    office.restart()
    assert len(await office.deliver()) == 1
    assert office.notices == [("held", "SMTP 535, login"), ("resumed", "")]


async def test_a_refused_text_goes_again_without_the_clients_words(office, mailbox):
    mailbox.answers = ["554 Spam"]
    office.add_lead(name="casino.example", phone="+79161234567")
    [letter] = await office.deliver()
    assert "casino" not in letter.text and "+7 916 123-45-67" in letter.text


async def test_one_wrong_mailbox_does_not_stop_the_others(office, caplog):
    office.restart(mail_to="nobody@agency.example; office@agency.example")
    office.add_lead()
    assert [x.recipients for x in await office.deliver()] == [["office@agency.example"]]
    assert "refused address 1 of QUOTEBOT_MAIL_TO" in caplog.text


@pytest.mark.parametrize("mailbox", ["starttls", "implicit"], indirect=True)
async def test_a_remote_server_is_used_over_tls(office, mailbox, trusted):
    office.restart(is_remote=True)
    office.add_lead()
    assert len(await office.deliver()) == 1 and mailbox.logins == [(LOGIN, PASSWORD)]


@pytest.mark.parametrize(
    ("mailbox", "reason"),
    [(None, "no STARTTLS"), ("starttls", "TLS certificate"), ("implicit", "TLS certificate")],
    indirect=["mailbox"],
)
async def test_a_remote_server_that_proves_nothing_gets_nothing(office, mailbox, reason):
    office.restart(is_remote=True)
    office.add_lead()
    await office.deliver()
    assert (mailbox.logins, mailbox.attempts, office.notices) == ([], [], [("held", reason)])


@pytest.mark.parametrize("is_connecting", [False, True])
async def test_an_unsent_letter_is_erased_with_its_lead(office, mailbox, is_connecting):
    lead = office.add_lead()
    mailbox.on_login = lambda: forget_clients(office.tx, [lead])
    if not is_connecting:
        mailbox.on_login()
    assert await office.deliver() == [] and office.store.crm.events_waiting() == {}


async def test_a_flood_is_folded_and_no_lead_is_left_out(office):
    for user in range(30):
        office.add_lead(2000 + user)
        await office.deliver(seconds=1)
    assert len(office.mailbox.letters) == 20
    letters = await office.deliver(minutes=5)
    assert [x["Subject"] for x in letters[20:]] == ["Заявки, которые ждут ответа: 10"]
    assert sorted(int(n) for x in letters for n in re.findall(r"Новая заявка № (\d+)", x.text)) == [
        *range(1, 31)
    ]


async def test_a_backlog_shares_letters(office):
    for user in range(57):
        office.add_lead(2000 + user)
    assert [x.text.count("Новая заявка") for x in await office.deliver()] == [50, 7]


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("smtps://a@b.ru:p@s:/#@smtp.b.ru", ("smtp.b.ru", 465, True, "a@b.ru", "p@s:/#", "a@b.ru")),
        ("SMTP://a%40b.ru:1%25@smtp.b.ru/", ("smtp.b.ru", 587, False, "a@b.ru", "1%", "a@b.ru")),
        ("smtp://key:x@b.ru:465?from=bot@b.ru", ("b.ru", 465, True, "key", "x", "bot@b.ru")),
        ("smtps://почта.рф:587", ("xn--80a1acny.xn--p1ai", 587, False, "", "", "to@xn--80a1acny.xn--p1ai")),
    ],
)
def test_a_server_is_read_as_people_write_it(url, expected):
    options = options_of(smtp_url=url, mail_to="<to@Почта.рф>")
    x = options.server
    assert (x.host, x.port, x.has_implicit_tls, x.username, x.password, options.sender) == expected
    assert not x.is_on_this_machine


@pytest.mark.parametrize(
    ("url", "to", "wrong"),
    [
        ("smtp://u:hunter2@b.ru", "", "MAIL_TO"),
        ("", "a@b.ru", "MAIL_TO"),
        ("smtp://u:hunter2@b.ru", "office", "MAIL_TO"),
        *(
            (x, "a@b.ru", "SMTP_URL")
            for x in ("https://u:hunter2@b.ru", "smtp://a@b.ru", "smtp://b.ru:99999")
        ),
    ],
)
def test_wrong_settings_are_refused_by_name(monkeypatch, tmp_path, url, to, wrong):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("QUOTEBOT_SMTP_URL", url)
    monkeypatch.setenv("QUOTEBOT_MAIL_TO", to)
    with pytest.raises(Refusal, match=f"^QUOTEBOT_{wrong} must be") as refusal:
        load_settings()
    assert "hunter2" not in str(refusal.value)


async def test_the_doctor_proves_the_connection_and_sends_nothing(mailbox):
    async def finding(**changed):
        settings = Settings(_env_file=None, **mailbox.settings | changed)
        assert PASSWORD in settings.secrets
        [found] = await asyncio.to_thread(lambda: list(doctor._mail(settings)))
        return found

    assert (await finding()).mark == "ok"
    fault = await finding(mail_to="office@agency.example,nobody@agency.example")
    assert fault.mark == "FAULT" and "SMTP 550, recipient nobody@agency.example" in fault.text
    assert mailbox.attempts == []


class TestInTheBot:
    @pytest.fixture
    def settings(self, request, mailbox, unpaced):
        return mailbox.settings | getattr(request, "param", {})

    @staticmethod
    async def letters(shell, mailbox):
        await shell.until(lambda: not shell.store.crm.events_waiting())
        return mailbox.letters

    async def test_with_no_staff_in_chat_a_question_is_mailed_and_a_phone_asked(self, shell, anna, mailbox):
        await anna.send("/agent")
        assert "ответит он звонком" in anna.text
        await anna.tap("Даю согласие")
        await anna.send("Дачу страхуете?\nТелефон: нет")
        assert "без него агент не сможет вам ответить" in anna.text and "сохранено в заявке" in anna.text
        [first] = await self.letters(shell, mailbox)
        assert first["Subject"] == "Вопрос клиента, заявка № 1"
        assert "> Дачу страхуете?\n> Телефон: нет\n" in first.text

        await anna.tap("Оставить телефон")
        await anna.send("8 916 123-45-67")
        _, second = await self.letters(shell, mailbox)
        assert "+7 916 123-45-67" in second.text and second["References"] == first["References"]
        await anna.send("И баню")
        assert "> И баню" in (await self.letters(shell, mailbox))[2].text
        assert "ответит по телефону" in anna.text
        assert not any(sees(anna, x) for x in ("Ответ придёт сюда", "ответит и в чате", "не дошло"))

    async def test_the_time_of_a_call_is_mailed_with_its_date(self, shell, anna, mailbox):
        await apply(anna)
        await self.letters(shell, mailbox)
        await anna.tap(next(x for x in anna.labels if "звонка" in x))
        await anna.send("завтра в 15:00")
        _, letter = await self.letters(shell, mailbox)
        tomorrow = shell.clock.now + timedelta(days=1)
        assert re.search(rf"Просит позвонить: 0?{tomorrow.day}\b.* 15:00", letter.text)

    async def test_staff_in_chat_get_letters_only_of_applications(self, shell, anna, boris, mailbox):
        await apply(anna)
        await anna.send("/agent Когда позвоните?")
        assert "Ответ придёт сюда" in anna.text and sees(boris, "Когда позвоните?")
        assert len(await self.letters(shell, mailbox)) == 1
        await boris.block()
        await anna.send("Алло")
        assert "> Алло" in (await self.letters(shell, mailbox))[1].text

    @pytest.mark.parametrize("settings", [{"form_url": "https://agency.example/form"}], indirect=True)
    async def test_with_a_form_the_letter_names_nobody(self, shell, anna, mailbox):
        await anna.send("квартира 5 млн")
        await anna.tap("Оставить заявку")
        [letter] = await self.letters(shell, mailbox)
        assert "ищите в ней номер заявки 1" in letter.text and "Анна" not in letter.text
