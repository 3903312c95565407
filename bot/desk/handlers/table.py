"""What the desk's buttons, commands, typed answers and received files do, in a table for each.

- A handler changes data and returns the view to show next, or None to leave the screen as it is.
- The right is checked before it runs. If it raises Refused, all that it changed is undone.
- A button names the value to set, so a second tap changes nothing.
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from bot.agency import limits
from bot.agency.leads import Change
from bot.agency.periods import PERIODS
from bot.agency.rights import Action
from bot.desk.handlers import (
    branding,
    calls,
    client_reminders,
    commission,
    crm,
    faq,
    leads,
    links,
    policies,
    policy_lists,
    privacy,
    quoting,
    reports,
    talk,
    tariffs,
    team,
    voice,
    workbooks,
)
from bot.desk.pages.branding import AGENCY_FIELDS, CONTACT_FIELDS
from bot.desk.pages.calls import QUICK_MINUTES
from bot.desk.pages.searching import MAX_QUERY
from bot.desk.policy_reading import FIELDS
from bot.desk.recipes import SPEECH
from bot.desk.routes import Routes
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.documents.export import FORMATS
from dialogs.hours import moments


class Handler(NamedTuple):
    # Takes a Turn, and a value for each placeholder of the pattern.
    run: Callable[..., View | None]
    right: Action | None


class AnswerHandler(NamedTuple):
    """What to do with the text that is typed while a page is waiting for it."""

    # Takes a Turn, the page's values, and the text.
    run: Callable[..., View | None]
    max_length: int
    # It also runs for a message with no text, and finds any file or contact in `Turn.event`.
    takes_attachment: bool = False


_TEAM, _TARIFFS = Action.MANAGE_TEAM, Action.EDIT_TARIFFS

BUTTONS = Routes(
    {
        "desk:take:<lead>": Handler(leads.take, Action.TAKE),
        "desk:free:<lead>:<person>": Handler(leads.release, Action.RELEASE),
        "desk:release:<lead>:<account>": Handler(leads.release, Action.RELEASE),
        "desk:give:<lead>:<person>": Handler(leads.assign, Action.ASSIGN),
        "desk:assign:<lead>:<account>": Handler(leads.assign, Action.ASSIGN),
        "desk:win:<lead>": Handler(leads.win, Action.WIN),
        "desk:lose:<lead>:<number>": Handler(leads.lose_for_preset, Action.LOSE),
        "desk:reopen:<lead>": Handler(leads.reopen, Action.REOPEN),
        "desk:pdf:<lead>": Handler(leads.send_pdf, Action.SEE_DETAILS),
        "call:set:<lead>:<moment>": Handler(calls.set_time, Action.PLAN_CALL),
        "call:anyway:<lead>:<moment>": Handler(calls.set_any_time, Action.PLAN_CALL),
        **{
            f"call:in:<lead>:{x}": Handler(partial(calls.set_later, minutes=x), Action.PLAN_CALL)
            for x in QUICK_MINUTES
        },
        "call:made:<lead>:<moment>": Handler(partial(calls.end, change=Change.CALL_MADE), Action.PLAN_CALL),
        "call:cancel:<lead>:<moment>": Handler(
            partial(calls.end, change=Change.CALL_CANCELLED), Action.PLAN_CALL
        ),
        "policy:accept:<lead>:<day>:<day>:<number>": Handler(policies.accept, Action.RECORD_POLICY),
        "policy:quote:<lead>": Handler(policies.begin_quote, Action.QUOTE),
        "policy:attach:<lead>:<number>": Handler(policies.attach_quote, Action.QUOTE),
        "remind:yes:<word>": Handler(client_reminders.agree, None),
        "remind:no": Handler(client_reminders.refuse, None),
        "talk:reply:<lead>": Handler(talk.ask_answer, Action.ANSWER),
        "talk:card:<lead>": Handler(talk.send_card, Action.SEE),
        "talk:files:<lead>": Handler(talk.send_files, Action.SEE_DETAILS),
        "talk:open:<number>": Handler(talk.open_talk, None),
        "desk:invite": Handler(team.invite, _TEAM),
        "desk:dismiss:<person>": Handler(team.remove, _TEAM),
        "desk:remove:<account>": Handler(team.remove, _TEAM),
        "desk:ungroup": Handler(team.unset_group, _TEAM),
        **{f"export:{x}": Handler(partial(reports.send_export, form=x), Action.EXPORT) for x in FORMATS},
        **{
            f"stats:{x}": Handler(partial(reports.send_stats, period=x), Action.SEE_STATISTICS)
            for x in PERIODS
        },
        "rates:clear": Handler(commission.clear_default, Action.SET_COMMISSION),
        "rates:clear:<word>": Handler(commission.clear, Action.SET_COMMISSION),
        "rates:fill:<number>": Handler(commission.fill_in, Action.SET_COMMISSION),
        "agency:paint:<word>": Handler(branding.pick_colour, Action.EDIT_AGENCY),
        "agency:preview": Handler(branding.preview, Action.EDIT_AGENCY),
        **{
            f"agency:clear:{x}": Handler(partial(branding.clear, field=x), Action.EDIT_AGENCY)
            for x in AGENCY_FIELDS
        },
        **{
            f"me:clear:{x}": Handler(partial(branding.clear_contact, field=x), Action.USE_AGENT_TOOLS)
            for x in CONTACT_FIELDS
        },
        "crm:retry:<word>": Handler(crm.retry, Action.MANAGE_CRM),
        "crm:skip:<word>:<number>": Handler(crm.skip, Action.MANAGE_CRM),
        "faq:erase:<number>": Handler(faq.delete, Action.EDIT_ANSWERS),
        "faq:drop:<number>": Handler(faq.drop_question, Action.EDIT_ANSWERS),
        "faq:join:<number>:<number>": Handler(faq.join, Action.EDIT_ANSWERS),
        "privacy:yes:<number>:0": Handler(privacy.erase_self, None),
        "privacy:yes:<number>:<lead>": Handler(privacy.erase_client, Action.ERASE),
        "privacy:all:<number>:<lead>:<number>": Handler(privacy.erase_all_with_phone, Action.ERASE),
        "load:template": Handler(policy_lists.send_template, Action.LOAD_POLICIES),
        "load:report:<number>": Handler(policy_lists.send_report, Action.LOAD_POLICIES),
        "load:yes:<number>": Handler(policy_lists.confirm, Action.LOAD_POLICIES),
        "load:no:<number>": Handler(policy_lists.cancel, Action.LOAD_POLICIES),
        "tariffs:history": Handler(tariffs.show_history, _TARIFFS),
        "tariffs:load": Handler(tariffs.load_examples, _TARIFFS),
        "tariffs:now:<word>": Handler(tariffs.adopt, _TARIFFS),
        "tariffs:from:<word>:<day>": Handler(tariffs.adopt, _TARIFFS),
        "tariffs:cancel:<word>": Handler(tariffs.cancel, _TARIFFS),
        "tariffs:undo:<number>:<word>": Handler(tariffs.roll_back, _TARIFFS),
        # The calendar's headings and empty cells.
        "tariffs:idle": Handler(lambda _: None, _TARIFFS),
    }
)

# By the pattern of the page that asks. The page's right is checked again when the answer comes.
QUESTIONS: Mapping[str, AnswerHandler] = {
    "desk:note:<lead>": AnswerHandler(leads.add_note, 1000),
    "desk:why:<lead>": AnswerHandler(leads.lose, 200),
    "call:when:<lead>": AnswerHandler(calls.type_time, moments.MAX_LENGTH),
    "call:day:<lead>:<day>": AnswerHandler(calls.type_time_on, moments.MAX_LENGTH),
    "call:closed:<lead>:<moment>": AnswerHandler(calls.retype_time, moments.MAX_LENGTH),
    "policy:edit:<lead>": AnswerHandler(policies.take_details, 200),
    **{f"policy:{x}:<lead>": AnswerHandler(partial(policies.take_field, field=x), 200) for x in FIELDS},
    "policy:link:<lead>": AnswerHandler(policies.send_link, limits.RELAYED_TEXT_LENGTH),
    "policy:file:<lead>": AnswerHandler(
        policies.send_file, limits.RELAYED_TEXT_LENGTH, takes_attachment=True
    ),
    "talk:answer:<lead>": AnswerHandler(talk.answer, limits.RELAYED_TEXT_LENGTH, takes_attachment=True),
    "faq:new": AnswerHandler(faq.take_wordings, faq.WORDINGS_LENGTH),
    "faq:answer:<text>": AnswerHandler(faq.add, limits.FAQ_ANSWER_LENGTH),
    "faq:suggested:<word>": AnswerHandler(faq.add_usual, limits.FAQ_ANSWER_LENGTH),
    "faq:reply:<number>": AnswerHandler(faq.reply, limits.FAQ_ANSWER_LENGTH),
    "faq:rewrite:<number>": AnswerHandler(faq.rewrite, limits.FAQ_ANSWER_LENGTH),
    "faq:extend:<number>": AnswerHandler(faq.extend, faq.WORDINGS_LENGTH),
    "faq:reword:<number>": AnswerHandler(faq.reword, faq.WORDINGS_LENGTH),
    "faq:try": AnswerHandler(faq.try_question, limits.FAQ_WORDING_LENGTH),
    "desk:search": AnswerHandler(leads.search, MAX_QUERY),
    "desk:relimit": AnswerHandler(team.set_limit, MAX_QUERY),
    "rates:ask": AnswerHandler(commission.set_default, MAX_QUERY),
    "rates:ask:<word>": AnswerHandler(commission.set_rate, MAX_QUERY),
    "agency:ask:name": AnswerHandler(branding.set_name, 80),
    "agency:ask:greeting": AnswerHandler(branding.set_greeting, 160),
    "agency:ask:phone": AnswerHandler(branding.set_phone, 100, takes_attachment=True),
    "agency:ask:hours": AnswerHandler(branding.set_hours, 250),
    "agency:ask:colour": AnswerHandler(branding.set_colour, 100),
    "agency:ask:logo": AnswerHandler(branding.check_logo, 4096, takes_attachment=True),
    "me:ask:name": AnswerHandler(branding.set_contact_name, 60),
    "me:ask:phone": AnswerHandler(branding.set_contact_phone, 100, takes_attachment=True),
}

# By the maker that `Turn.process_file` named. Each takes a Turn, the Recipe, and the maker's output or a
# FileFailure. The result is dropped if the sender has lost the right meanwhile.
FILES: Mapping[str, Handler] = {
    "spreadsheet": Handler(workbooks.post_findings, _TARIFFS),
    # Left in the outbox by an earlier release.
    "tariff_review": Handler(workbooks.post_findings, _TARIFFS),
    SPEECH: Handler(voice.answer, None),
    "logo": Handler(branding.set_logo, Action.EDIT_AGENCY),
}

# Each takes what was typed after the command. `menu.COMMANDS` has the rights. The dialog gets all others.
COMMAND_HANDLERS: Mapping[str, Callable[[Turn, str], View | None]] = {
    "start": links.start,
    "help": quoting.show_help,
    "id": team.show_id,
    "today": lambda *_: view("today:show", "all"),
    "leads": leads.search,
    "link": links.send_personal_link,
    "faq": faq.try_question,
    "export": lambda *_: view("export:ask"),
    "stats": lambda *_: view("stats:ask"),
    "commission": lambda *_: view("rates:list", 0),
    "crm": lambda *_: view("crm:show"),
    "me": lambda *_: view("me:show"),
    "agency": lambda *_: view("agency:show"),
    "team": lambda *_: view("desk:team", 0),
    "invite": lambda turn, _: team.invite(turn),
    "group": team.set_or_unset_group,
    "limit": team.set_limit,
    "tariffs": tariffs.send_workbook,
    "policies": lambda *_: view("load:intro"),
    "privacy": privacy.show_held_data,
    "forget": privacy.ask_to_erase,
}
GROUP_COMMANDS = ("id", "group")
