"""The right that each button, page and command asks for, against lists written out by hand."""

import pytest

from bot.agency.people import Person, Role
from bot.desk.handlers.table import BUTTONS, COMMAND_HANDLERS, FILES, GROUP_COMMANDS, QUESTIONS
from bot.desk.menu import COMMANDS, menu, profiles, staff_commands
from bot.desk.pages.table import PAGES
from bot.desk.views import View
from dialogs.texts import texts

BUTTON_RIGHTS = {
    None: "remind:yes:<word> remind:no privacy:yes:<number>:0 talk:open:<number>",
    "answer": "talk:reply:<lead>",
    "see": "talk:card:<lead>",
    "take": "desk:take:<lead>",
    "release": "desk:free:<lead>:<person> desk:release:<lead>:<account>",
    "assign": "desk:give:<lead>:<person> desk:assign:<lead>:<account>",
    "win": "desk:win:<lead>",
    "lose": "desk:lose:<lead>:<number>",
    "record_policy": "policy:accept:<lead>:<day>:<day>:<number>",
    "quote": "policy:quote:<lead> policy:attach:<lead>:<number>",
    "plan_call": "call:set:<lead>:<moment> call:anyway:<lead>:<moment> call:in:<lead>:30 call:in:<lead>:120"
    " call:made:<lead>:<moment> call:cancel:<lead>:<moment>",
    "load_policies": "load:template load:report:<number> load:yes:<number> load:no:<number>",
    "reopen": "desk:reopen:<lead>",
    "see_details": "desk:pdf:<lead> talk:files:<lead>",
    "erase": "privacy:yes:<number>:<lead> privacy:all:<number>:<lead>:<number>",
    "export": "export:xlsx export:csv export:jsonl",
    "edit_answers": "faq:erase:<number> faq:drop:<number> faq:join:<number>:<number>",
    "see_statistics": "stats:7 stats:30 stats:0 stats:month stats:last-month stats:year stats:last-year",
    "set_commission": "rates:clear rates:clear:<word> rates:fill:<number>",
    "edit_agency": "agency:paint:<word> agency:preview agency:clear:name agency:clear:greeting"
    " agency:clear:phone agency:clear:hours agency:clear:logo agency:clear:colour",
    "manage_crm": "crm:retry:<word> crm:skip:<word>:<number>",
    "use_agent_tools": "me:clear:name me:clear:phone",
    "manage_team": "desk:invite desk:dismiss:<person> desk:remove:<account> desk:ungroup",
    "edit_tariffs": "tariffs:history tariffs:now:<word> tariffs:from:<word>:<day> tariffs:cancel:<word>"
    " tariffs:undo:<number>:<word> tariffs:idle tariffs:load",
}
PAGE_RIGHTS = {
    None: "privacy:show privacy:ask privacy:no notice:taken:<number>:<person>:<word> notice:id:<word>"
    " notice:gone:<number>:<number> notice:erased:<number> notice:text:<word> notice:outdated"
    " remind:offer notice:reminders-on notice:renewal:<number>",
    "see": "desk:card:<lead> notice:held:<person> notice:undelivered:<lead>:<word>",
    "answer": "talk:answer:<lead>",
    "see_details": "desk:more:<lead>"
    " desk:history:<lead>:<number> desk:working:<lead>:<number> policy:show:<lead>"
    " notice:policy-sent:<lead>:<word>:<word>",
    "record_policy": "policy:edit:<lead> policy:number:<lead> policy:term:<lead> policy:premium:<lead>",
    "send_policy": "policy:link:<lead> policy:file:<lead>",
    "quote": "policy:quoting:<lead> policy:pick:<lead>",
    "assign": "desk:whom:<lead>:<number>",
    "lose": "desk:why:<lead>",
    "note": "desk:note:<lead>",
    "list": "desk:list:<number>:<word> desk:search desk:find:<number>:<text> today:show:<word>"
    + "".join(f" today:list:{x}:<word>:<number>" for x in ("calls", "messages", "new", "renewals", "later")),
    "plan_call": "call:when:<lead> call:day:<lead>:<day> call:closed:<lead>:<moment>",
    "load_policies": "load:intro load:show:<number>",
    "erase": "privacy:ask:<lead>",
    "export": "export:ask",
    "edit_answers": "faq:list:<number> faq:usual faq:entry:<number> faq:new faq:answer:<text> faq:try"
    " faq:suggested:<word> faq:rewrite:<number> faq:extend:<number> faq:reword:<number> faq:delete:<number>"
    " faq:unanswered:<number> faq:reply:<number> faq:which:<number>:<number> notice:faq-trial:<text>",
    "see_statistics": "stats:ask",
    "set_commission": "rates:list:<number> rates:ask rates:ask:<word>"
    " notice:rates-filled:<number>:<number>:<number>",
    "set_discount_limit": "desk:limit desk:relimit notice:limit-set",
    "edit_agency": "agency:show agency:ask:name agency:ask:greeting agency:ask:phone agency:ask:hours"
    " agency:ask:logo agency:ask:colour",
    "manage_crm": "crm:show",
    "use_agent_tools": "me:show me:ask:name me:ask:phone",
    "manage_team": "desk:team:<number> desk:member:<person> desk:leaver:<account> notice:invitation:<word>"
    " notice:joined:<person>",
    "edit_tariffs": "tariffs:state tariffs:versions tariffs:undo tariffs:ask:<word> tariffs:month:<word>"
    " tariffs:month:<word>:<day> tariffs:day:<word>:<day> notice:rolled-back:<number> tariffs:examples",
}
COMMAND_RIGHTS = {
    None: "start new my agent status language privacy help",
    "list": "today leads",
    "load_policies": "policies",
    "use_agent_tools": "link me",
    "edit_agency": "agency",
    "manage_crm": "crm",
    "export": "export",
    "manage_team": "team invite group",
    "set_discount_limit": "limit",
    "edit_answers": "faq",
    "see_statistics": "stats",
    "set_commission": "commission",
    "edit_tariffs": "tariffs",
}


def by_name(listed):
    return {name: value for value, names in listed.items() for name in names.split()}


def test_each_button_asks_for_its_right():
    assert {pattern: x.right for pattern, x in BUTTONS.table.items()} == by_name(BUTTON_RIGHTS)


def test_each_page_asks_for_its_right():
    assert {pattern: x.right for pattern, x in PAGES.table.items()} == by_name(PAGE_RIGHTS)


def test_each_processed_file_asks_for_its_right():
    rights = {"tariff_review": "edit_tariffs", "speech": None, "logo": "edit_agency"}
    rights |= {"spreadsheet": "edit_tariffs"}
    assert {name: x.right for name, x in FILES.items()} == rights


def test_the_answers_that_may_come_as_an_attachment():
    taking = {pattern for pattern, x in QUESTIONS.items() if x.takes_attachment}
    assert taking == {
        "policy:file:<lead>",
        "agency:ask:phone",
        "agency:ask:logo",
        "me:ask:phone",
        "talk:answer:<lead>",
    }


def test_each_command_asks_for_its_right():
    assert by_name(COMMAND_RIGHTS) == COMMANDS


def test_the_pages_that_outlast_an_erasure():
    found = {pattern: x.redraw.name for pattern, x in PAGES.table.items()}
    assert {pattern: when for pattern, when in found.items() if when != "BLANK_ON_ERASURE"} == by_name(
        {
            "ON_CHANGE": "desk:more:<lead> desk:card:<lead> policy:show:<lead>",
            "WHEN_HIDDEN": "desk:history:<lead>:<number> desk:working:<lead>:<number>"
            " desk:whom:<lead>:<number> desk:why:<lead> desk:note:<lead> talk:answer:<lead>"
            " policy:edit:<lead> policy:number:<lead> policy:term:<lead> policy:premium:<lead>"
            " policy:link:<lead> policy:file:<lead> policy:quoting:<lead> policy:pick:<lead>"
            " notice:policy-sent:<lead>:<word>:<word>"
            " notice:undelivered:<lead>:<word>"
            " call:when:<lead> call:day:<lead>:<day> call:closed:<lead>:<moment>",
            "ON_ERASURE": "remind:offer notice:renewal:<number> desk:team:<number> load:show:<number>",
        }
    )


def test_the_commands_of_the_desk_and_of_the_group():
    # No menu lists the last two.
    assert {*COMMAND_HANDLERS} == {*by_name(COMMAND_RIGHTS)} - {
        "new",
        "my",
        "language",
        "agent",
        "status",
    } | {"id", "forget"}
    assert {*GROUP_COMMANDS} == {"id", "group"}
    assert COMMAND_HANDLERS["team"](None, "") == View("desk:team:0")


def test_the_pages_that_take_a_typed_answer_and_its_length():
    lengths = {"desk:note:<lead>": 1000, "desk:why:<lead>": 200, "desk:search": 100, "desk:relimit": 100}
    lengths |= {"rates:ask": 100, "rates:ask:<word>": 100}
    lengths |= by_name({100: "call:when:<lead> call:day:<lead>:<day> call:closed:<lead>:<moment>"})
    lengths |= {"talk:answer:<lead>": 4096}
    lengths |= {f"policy:{x}:<lead>": 200 for x in ("edit", "number", "term", "premium")}
    lengths |= {"policy:link:<lead>": 4096, "policy:file:<lead>": 4096}
    agency = {"name": 80, "greeting": 160, "phone": 100, "hours": 250, "colour": 100, "logo": 4096}
    lengths |= {f"agency:ask:{x}": n for x, n in agency.items()} | {"me:ask:name": 60, "me:ask:phone": 100}
    lengths |= by_name(
        {
            200: "faq:try",
            1000: "faq:answer:<text> faq:suggested:<word> faq:reply:<number> faq:rewrite:<number>",
            2010: "faq:new faq:extend:<number> faq:reword:<number>",
        }
    )
    assert {pattern: x.max_length for pattern, x in QUESTIONS.items()} == lengths


@pytest.mark.parametrize(
    ("role", "in_menu", "in_help"),
    [
        ("client", "start new my agent status language privacy help", ""),
        (
            "agent",
            "today leads start new my link me export stats language privacy help",
            "/today /leads /link /me /export /stats",
        ),
        (
            "admin",
            "today leads start new my link me export agency team limit faq stats tariffs policies"
            " language privacy help",
            "/today /leads /link /me /export /agency /team /invite /group /limit /faq /stats /commission"
            " /tariffs /policies /crm",
        ),
    ],
)
def test_each_role_is_offered_its_own_commands(role, in_menu, in_help):
    t, person = texts("en"), Person(1, Role(role))
    assert [item.command for item in menu(t, person)] == in_menu.split()
    assert [line.split()[0] for line in staff_commands(t, person)] == in_help.split()


def test_the_public_profiles_have_a_client_s_menu():
    assert [(x.language, len(x.menu)) for x in profiles()] == [(None, 8), ("en", 8)]
    assert {*profiles()[0].menu} - {*profiles(has_talk=False)[0].menu} == {("agent", "Спросить агента")}
