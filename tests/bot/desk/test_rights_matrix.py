"""Who may do what to a lead in each of its states, tried through real updates.

In the grid, each letter is a reader who may. Whoever is not named must be refused, and a small letter
means that either answer is right.

    A  an admin                          E  the agent who entered the lead, and no longer holds it
    H  the lead's holder, or last one    R  an agent who once held it, and was removed from the team
    O  another agent                     C  the lead's client        S  another client

In `orphan` the holder won the lead and then erased themself, and in `left` they won it and were removed.
`erased` was in work when its client was erased, and `erased_won` was won.
"""

import json
import re

import pytest

from bot.documents.stats import making, sales
from bot.runtime.file_jobs import FileJobs
from dialogs.texts import texts
from tests.support.client import plain
from tests.support.desk import standing
from tests.support.policy_lists import csv_of, proposed
from tests.support.scenarios import (
    button_data,
    enter_lead,
    forget,
    is_stored,
    leave_lead,
    open_card,
    press,
    remove_agent,
)

GRID = """
                pool  assigned  in_work  won  lost  orphan  left  erased  erased_won
card            AHOE  AH        AH       AH   AH    A       A     AH      AH
more            AHOE  AH        AH       AH   AH    A       A     AH      AH
history         AHOE  AH        AH       AH   AH    A       A     AH      AH
working         AHOE  AH        AH       AH   AH    A       A     AH      AH
pdf             AHOE  AH        AH       AH   AH    A       A     AH      AH
card_in_group   AHOE  ah        ah       ah   ah    a       a     ah      ah
list_open       AHOE  AH        AH       -    -     -       -     -       -
list_pool       AHOE  -         -        -    -     -       -     -       -
list_mine       -     H         H        -    -     -       -     -       -
list_won        -     -         -        AH   -     A       A     -       ah
list_lost       -     -         -        -    AH    -       -     ah      -
list_all        AHOE  AH        AH       AH   AH    A       A     AH      AH
find_number     AHOE  AH        AH       AH   AH    A       A     AH      AH
find_phone      AHOE  AH        AH       AH   AH    A       A     -       -
find_name       AHOE  AH        AH       AH   AH    A       A     -       -
export          A     AH        AH       AH   AH    A       A     AH      AH
ask_whom        A     A         A        -    -     -       -     -       -
ask_why         -     -         AH       -    -     -       -     -       -
ask_call        -     -         AH       -    -     -       -     -       -
today           AHOE  AH        -        -    -     -       -     -       -
plan_call       -     -         AH       -    -     -       -     -       -
ask_note        A     AH        AH       AH   AH    A       A     -       -
ask_answer      AHOE  AH        AH       AH   AH    A       A     -       -
talk_card       AHOE  AH        AH       AH   AH    A       A     AH      AH
talk_files      AHOE  AH        AH       AH   AH    A       A     AH      AH
ask_forget      A     A         A        A    A     A       A     -       -
policy          AHOE  AH        AH       AH   AH    A       A     AH      AH
ask_policy      -     -         -        AH   -     A       A     -       -
ask_link        -     -         AH       AH   -     A       A     -       -
ask_quote       -     -         AH       -    -     -       -     -       -
note            A     AH        AH       AH   AH    A       A     -       -
take            AHOE  AH        -        -    -     -       -     -       -
take_in_group   AHOE  ah        -        -    -     -       -     -       -
release         -     AH        AH       -    -     -       -     -       -
assign          A     A         A        -    -     -       -     -       -
win             -     -         AH       -    -     -       -     -       -
lose            -     -         AH       -    -     -       -     -       -
lose_typed      -     -         AH       -    -     -       -     -       -
reopen          -     -         -        AH   AH    A       A     -       -
forget          A     A         A        A    A     A       A     -       -
"""
STATES, *_ROWS = (line.split() for line in GRID.strip().splitlines())
MAY = {state: {row[0]: row[n].strip("-") for row in _ROWS} for n, state in enumerate(STATES, 1)}

IDS = {"A": 1, "H": 2, "O": 3, "E": 4, "R": 5, "C": 1001, "S": 1002}
ASSIGNEE = 6
# A lead has either a client in the chat or an agent who entered it, so there are two. E's is the second.
NAMES = {1: "Каренина", 2: "Безухов"}
PHONES = {1: "+79161234567", 2: "+79035550011"}
CLIENT_DATA = (*NAMES.values(), "123-45-67", "555-00-11", "anna_k", "13 950")

LISTED = r'"№ {n}"'
# What a reader sends, and the pattern of the answer if they are allowed.
VIEWS = {
    "card": ("desk:card:{n}", "Источник"),
    "more": ("desk:more:{n}", "Источник"),
    "history": ("desk:history:{n}:0", "Взята в работу"),
    "working": ("desk:working:{n}:0", "15 500"),
    "pdf": ("desk:pdf:{n}", "не получилось подготовить файл"),
    "card_in_group": ("desk:card:{n}", "Источник"),
    **{f"list_{x}": (f"desk:list:0:{x}", LISTED) for x in ("open", "pool", "mine", "won", "lost", "all")},
    "find_number": ("/leads №{n}", LISTED),
    "find_phone": ("/leads {phone}", LISTED),
    "find_name": ("/leads {name}", LISTED),
    "export": ("/export", "export:jsonl"),
    "ask_whom": ("desk:whom:{n}:0", "Кому передать"),
    "ask_why": ("desk:why:{n}", "Почему не сложилось"),
    "ask_call": ("call:when:{n}", "Когда позвонить"),
    "today": ("/today", r"desk:card:{n}\b"),
    "ask_note": ("desk:note:{n}", "Напишите заметку"),
    "policy": ("policy:show:{n}", "‹ К заявке"),
    "ask_policy": ("policy:edit:{n}", "Напишите номер, даты"),
    "ask_link": ("policy:link:{n}", "Пришлите ссылку на оплату"),
    "ask_quote": ("policy:pick:{n}", "Какой из ваших расчётов"),
    # E's lead has no client in the chat.
    "ask_answer": ("talk:answer:{n}", "Следующее сообщение получит|нет в чате с ботом"),
    "talk_card": ("talk:card:{n}", "Источник"),
    "talk_files": ("talk:files:{n}", "Файлов от клиента нет"),
    "ask_forget": ("/forget {n}", "Удалить данные клиента"),
}
# What a reader sends, and the lead's status and holder afterwards.
CHANGES = {
    "note": (["desk:note:{n}", "Запись {who}{n}"], None),
    "plan_call": (["call:in:{n}:30"], ("in_work", IDS["H"])),
    "take": (["desk:take:{n}"], ("in_work", "reader")),
    "take_in_group": (["desk:take:{n}"], ("in_work", "reader")),
    "release": (["{release}"], ("new", None)),
    "assign": (["{assign}"], ("new", ASSIGNEE)),
    "win": (["desk:win:{n}"], ("won", IDS["H"])),
    "lose": (["desk:lose:{n}:0"], ("lost", IDS["H"])),
    "lose_typed": (["desk:why:{n}", "Передумал"], ("lost", IDS["H"])),
    "reopen": (["desk:reopen:{n}"], ("in_work", "holder")),
    "forget": (["{forget}"], None),
}


def lead_of(who):
    return 2 if who == "E" else 1


class Office:
    """A team with two leads. `send` does not wait, so that all the readers can act in one batch."""

    def __init__(self, shell):
        self.shell = shell
        agents = {"H": "Борис", "O": "Вера", "E": "Глеб", "R": "Роман"}
        self.people = {who: shell.agent(IDS[who], name) for who, name in agents.items()} | {
            "A": shell.client(IDS["A"], "Ольга"),
            "C": shell.client(IDS["C"], "Анна", NAMES[1], "anna_k"),
            "S": shell.client(IDS["S"], "Семён"),
        }
        shell.agent(ASSIGNEE, "Тимур")
        self.group, self.other_group = shell.api.group(-50), shell.api.group(-60)
        self.buttons = {1: {}, 2: {}}
        self.calls = []
        shell.api.listeners.append(self.calls.append)

    async def open(self):
        shell, admin = self.shell, self.people["A"]
        for person in self.people.values():
            person.user.send("/id")
        admin.user.send("/group", chat=self.group)
        admin.user.send("/id", chat=self.other_group)
        await shell.settle()
        self.tapped = {who: person.card for who, person in self.people.items()}
        self.tapped_in = {group: group.last for group in (self.group, self.other_group)}
        await leave_lead(self.people["C"], PHONES[1])
        await enter_lead(self.people["E"], f"Пётр {NAMES[2]}", PHONES[2])
        # Or the price on his own card would pass for a lead's.
        await self.people["E"].send("/new")
        await open_card(shell, self.people["E"], 2)
        await self.people["E"].tap("Ещё", "Освободить")
        await self.to_both(("R", "desk:take:{n}"))
        await remove_agent(admin, "Роман")
        for lead, buttons in self.buttons.items():
            await admin.send(f"/forget {lead}")
            buttons["forget"] = button_data(admin.card, "Да, удалить")
            await admin.send("/leads")
            await press(shell, admin, f"desk:whom:{lead}:0")
            buttons["assign"] = button_data(admin.card, "Тимур")
            buttons["give_back"] = button_data(admin.card, "Борис")
            await admin.tap("Борис", "Ещё")
            buttons["release"] = button_data(admin.card, "Освободить")

    async def bring_to(self, state):
        in_work = [("A", "desk:reopen:{n}"), ("A", "{give_back}"), ("H", "desk:take:{n}")]
        steps, expected = {
            "pool": ([("A", "{release}")], ("new", None)),
            "assigned": ([("A", "{release}"), ("A", "{give_back}")], ("new", IDS["H"])),
            "in_work": ([], ("in_work", IDS["H"])),
            "erased": ([], ("in_work", IDS["H"])),
            "lost": ([("H", "desk:lose:{n}:0")], ("lost", IDS["H"])),
        }.get(state, ([("H", "desk:win:{n}")], ("won", IDS["H"])))
        for step in (*in_work, *steps):
            await self.to_both(step)
        assert [standing(self.shell, lead) for lead in (1, 2)] == [expected] * 2
        if state == "orphan":
            await forget(self.people["H"])
        elif state == "left":
            await remove_agent(self.people["A"], "Борис")
        elif state.startswith("erased"):
            await forget(self.people["C"])
            await forget(self.people["A"], 2)

    async def to_both(self, step):
        for lead in (1, 2):
            self.send(*step, lead=lead)
        await self.shell.settle()

    def send(self, who, template, *, lead=None, group=None):
        user, n = self.people[who].user, lead or lead_of(who)
        text = template.format(n=n, who=who, name=NAMES[n], phone=PHONES[n], **self.buttons[n])
        if ":" in text:
            user.tap_data(self.tapped_in[group] if group else self.tapped[who], text)
        else:
            user.send(text, chat=group)

    async def act(self, readers, templates, group=None):
        """Have each reader send the templates, and return what the bot then wrote in each chat."""
        self.calls.clear()
        toasts = {who: list(person.user.chat.toasts) for who, person in self.people.items()}
        for who in readers:
            for template in templates:
                self.send(who, template, group=group)
        await self.shell.settle()
        written = {who: self._written_in(IDS[who]) for who in IDS}
        for who, person in self.people.items():
            written[who] += "".join(x.text for x in person.user.chat.toasts if x not in toasts[who])
        return written | {"group": self._written_in(self.group.id) + self._written_in(self.other_group.id)}

    def _written_in(self, chat_id):
        params = [call.params for call in self.calls if call.params.get("chat_id") == chat_id]
        written = plain(json.dumps(params, ensure_ascii=False, default=str))
        # The bot's own example of a phone is the first client's number.
        return written.replace(plain(texts("ru")("example-phone")), "")

    async def snapshot(self):
        """Return the leads with their histories, as an admin reads them."""
        histories = []
        for lead in (1, 2):
            await press(self.shell, self.people["A"], f"desk:history:{lead}:0", self.tapped["A"])
            histories.append(self.tapped["A"].text)
        return self.shell.leads(), histories


@pytest.fixture
async def office(shell):
    office = Office(shell)
    await office.open()
    return office


@pytest.fixture
def no_workers(monkeypatch):
    """An apology then arrives in place of each file, at once."""

    async def refuse(*args, **options):
        raise OSError(11, "Resource temporarily unavailable")

    monkeypatch.setattr("asyncio.create_subprocess_exec", refuse)


def leaks(action, written, may_see):
    """Name the chats that were shown a client, though their reader may not see the lead."""
    # A search repeats what was typed.
    hidden = [x for x in CLIENT_DATA if not (action == "find_name" and x in NAMES.values())]
    shown = [who for who, text in written.items() if any(x in text for x in hidden)]
    return [f"{action}: shows the client to {who}" for who in shown if who not in may_see]


async def wrong_views(office, may, may_see):
    wrong = []
    for action, (template, pattern) in VIEWS.items():
        written = await office.act(IDS, [template], office.group if action.endswith("in_group") else None)
        for who in IDS:
            answered = bool(re.search(pattern.format(n=lead_of(who)), written[who]))
            if answered != (who in may[action]) and who.lower() not in may[action]:
                wrong.append(f"{action}: {who} is {'allowed' if answered else 'refused'}")
        wrong += leaks(action, written, may_see)
        if action in ("ask_why", "ask_note", "ask_answer", "ask_call", "ask_policy", "ask_link"):
            await office.act(may[action], ["/cancel"])
    return wrong


async def wrong_refusals(office, may, may_see):
    """Stop at the first change that gets through, since the lead is then in another state."""
    wrong, before = [], office.shell.leads()
    buttons = {action: steps[0] for action, (steps, _) in CHANGES.items()}
    buttons |= {action: template for action, (template, _) in VIEWS.items() if ":" in template}
    for_group = [buttons[x] for x in ("take", "card", "talk_card", "ask_answer")]
    private = [data for data in buttons.values() if data not in for_group]
    attempts = [
        *(
            (action, set(IDS) - set(may[action].upper()), steps, office.group if "group" in action else None)
            for action, (steps, _) in CHANGES.items()
        ),
        ("other buttons in the team's group", IDS, private, office.group),
        ("any button in another group", IDS, buttons.values(), office.other_group),
    ]
    for action, readers, templates, group in attempts:
        written = await office.act(sorted(readers), templates, group)
        wrong += leaks(action, written, may_see if action in CHANGES else ())
        if office.shell.leads() != before:
            return [*wrong, f"{action}: one of {''.join(sorted(readers))} changed the lead"]
    return wrong


async def wrong_changes(office, state, may):
    shell, wrong = office.shell, []
    for action, (templates, result) in CHANGES.items():
        for who in filter(str.isupper, may[action]):
            lead = lead_of(who)
            await office.act(who, templates, office.group if action.endswith("in_group") else None)
            if action == "note":
                done = is_stored(shell, f"Запись {who}{lead}")
            elif action == "plan_call":
                done = shell.store.call_backs.get(lead) is not None
                await office.act(who, [f"call:when:{lead}", "отменить звонок"])
            elif action == "forget":
                done = shell.leads()[0]["phone"] is None
            else:
                # A lead whose holder is gone passes to the admin who reopens it.
                holder_is_gone = state in ("orphan", "left")
                holders = {"reader": IDS[who], "holder": IDS["A" if holder_is_gone else "H"]}
                done = standing(shell, lead) == (result[0], holders.get(result[1], result[1]))
                if not holder_is_gone:
                    await office.bring_to(state)
            if not done:
                wrong.append(f"{action}: {who} is refused")
    return wrong


def test_every_row_of_the_grid_is_tried():
    assert set(MAY["pool"]) == {*VIEWS, *CHANGES}


@pytest.mark.usefixtures("no_workers")
@pytest.mark.parametrize("state", STATES)
async def test_each_reader_may_do_what_the_grid_says_and_nothing_else(office, state):
    await office.bring_to(state)
    may, before = MAY[state], await office.snapshot()
    may_see = {*may["card"], *(["group"] if state == "pool" else [])}
    wrong = await wrong_views(office, may, may_see) + await wrong_refusals(office, may, may_see)
    assert not wrong, "\n".join(wrong)
    assert await office.snapshot() == before
    assert await wrong_changes(office, state, may) == []


@pytest.mark.usefixtures("no_workers")
async def test_only_an_admin_edits_the_agency_and_only_staff_have_a_contact(office):
    branding, contacts = office.shell.store.branding, office.shell.store.agent_contacts
    for templates, answer, allowed in (
        (["/agency"], "Ваше агентство", "A"),
        (["agency:preview"], "Первый экран клиента", "A"),
        (["/me"], "Ваш контакт", "AHOE"),
    ):
        written = await office.act(IDS, templates)
        assert "".join(who for who in IDS if answer in written[who]) == allowed
    await office.act(IDS, ["agency:ask:name", "Щит {who}", "me:ask:name", "Агент {who}"])
    await office.act("A", ["agency:paint:red"])
    await office.act("HRC", ["agency:paint:green", "agency:clear:name"])
    await office.act("A", ["agency:paint:green", "agency:clear:name"], office.group)
    assert (branding.details().name, branding.colour()) == ("Щит A", "#c62828")
    assert "".join(who for who in IDS if contacts.get(office.shell.person_id(IDS[who])).name) == "AHOE"


async def test_only_an_admin_sees_resumes_or_skips_what_waits_for_a_crm(office):
    queue = office.shell.store.crm
    for templates in (["/crm"], ["crm:show"]):
        written = await office.act(IDS, templates)
        assert [who for who in written if "CRM не подключена" in written[who]] == ["A"]
    for n, data in enumerate(("crm:skip:bitrix:1", "crm:retry:bitrix")):
        with office.shell.store.transaction():
            queue.add("bitrix", 1, f"key{n}", "{}", 0)
            queue.park(f"key{n}", "HTTP 400")
        await office.act("HOERCS", [data])
        await office.act("A", [data], office.group)
        assert queue.parked("bitrix") == [(1, "HTTP 400")]
        await office.act("A", [data])
        assert queue.parked("bitrix") == []


async def test_an_exported_file_holds_an_agents_own_leads_and_an_admins_all(office):
    await office.bring_to("pool")
    await office.act("H", ["desk:take:{n}"])
    await office.act("AHRC", ["export:jsonl"])
    exported = {
        who: [json.loads(line)["id"] for file in person.user.files for line in file.content.splitlines()]
        for who, person in office.people.items()
    }
    assert {who: sorted(leads) for who, leads in exported.items() if leads} == {"A": [1, 2], "H": [1]}


async def test_statistics_are_of_an_agents_own_leads_and_only_an_admin_sets_rates(office, monkeypatch):
    async def caption_only(_, recipe, file):
        file.write(b"picture")
        file.flush()
        return "stats.png", sales.caption(making.read_report(recipe.args, office.shell.store))

    monkeypatch.setattr(FileJobs, "_run_worker", caption_only)
    await office.bring_to("won")
    written = await office.act(IDS, ["stats:month"])
    sold = {who: found[1] for who in written if (found := re.search(r"полисов: (\d+)", written[who]))}
    assert sold == {"A": "2", "H": "2", "O": "0", "E": "0"}
    written = await office.act(IDS, ["/stats", "/commission"])
    assert [who for who in IDS if "Ставки комиссии" in written[who]] == ["A"]
    await office.act("A", ["rates:ask", "15"])
    await office.act("HORC", ["rates:ask", "20", "rates:clear"])
    await office.act("A", ["rates:clear"], office.group)
    assert office.shell.store.commission.rates().default == 15


@pytest.mark.usefixtures("no_workers")
async def test_only_an_admin_loads_a_list_and_only_its_agent_sees_a_loaded_policy(office):
    store, now = office.shell.store, office.shell.clock.now
    content = csv_of(f"77;Собакевич;14.03.{now.year + 1};Борис", head="Полис;Клиент;Окончание;Агент")
    with store.transaction():
        load = proposed(store, content, now, office.shell.person_id(IDS["A"]))
    for template, answer in (("/policies", "Загрузка полисов"), (f"load:show:{load.id}", "Собакевич")):
        written = await office.act(IDS, [template])
        assert [who for who in written if answer in written[who]] == ["A"]
    decisions = [f"load:{x}:{load.id}" for x in ("no", "yes")]
    await office.act("HOERCS", decisions)
    await office.act("A", decisions, office.group)
    assert store.policy_loads.proposed() == [load]
    await office.act("A", decisions[1:])
    written = await office.act(IDS, ["desk:card:3"])
    assert [who for who in written if "Собакевич" in written[who]] == ["A", "H"]
