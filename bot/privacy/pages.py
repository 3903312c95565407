"""/privacy and /forget."""

from bot.channels.telegram.render import message_body
from bot.desk.buttons import Denied, number_in
from bot.desk.card import moment
from bot.desk.changes import stored
from bot.intake.turn import Turn
from bot.privacy.erasing import forget_client_of, forget_user
from bot.storage.leads import Lead
from bot.storage.outbox import Kind
from dialogs.context import Role
from dialogs.screen import Button, Row, Screen, Span, bold, paragraph
from dialogs.wording.brief import fitted

PREFIX = "privacy:"

# So that a slip of the finger on an old message erases nothing.
_CONFIRM_SECONDS = 600
_LEADS_ROOM = 2000


def show_privacy(turn: Turn) -> None:
    t, operator = turn.t, turn.context.operator
    about: list[Row] = [t("privacy-operator", name=operator.name or f"@{operator.bot_username}")]
    if operator.policy_url:
        about.append(Span(t("consent-policy"), url=operator.policy_url))
    held = _held(turn)
    blocks = [
        paragraph(bold(t("privacy-title")), *about),
        paragraph(*(held or [t("privacy-nothing")])),
        paragraph(t("privacy-terms", term=t("term-days", count=turn.settings.keep_days))),
    ]
    turn.send(Screen(blocks, [[Button(t("privacy-erase"), f"{PREFIX}ask")]] if held else []))


def _held(turn: Turn) -> list[Row]:
    t, store, user_id = turn.t, turn.store, turn.origin.user_id
    leads = [stored(turn, lead_id) for lead_id in store.erasure.leads_of(user_id)]
    rows = fitted(t, [_lead_row(turn, lead) for lead in reversed(leads)], _LEADS_ROOM)
    if quotes := store.quotes.of_owner(user_id, 0, 0).total:
        rows.append(t("privacy-quotes", count=quotes))
    if store.chats.language(user_id):
        rows.append(t.private("privacy-chat", id=str(user_id)))
    if any(store.chats.attribution(user_id)):
        rows.append(t("privacy-source"))
    if member := store.staff.get(user_id):
        rows.append(t.private("privacy-staff", name=member.name))
    return rows


def _lead_row(turn: Turn, lead: Lead) -> str:
    t = turn.t
    facts = [*filter(None, (lead.name, lead.phone, lead.username and f"@{lead.username}"))]
    if lead.consent:
        facts.append(t("privacy-consent", at=moment(turn, t, lead.consent.given_at)))
    return t.private("privacy-lead", id=str(lead.id), facts=", ".join(facts) or t("privacy-no-contacts"))


def ask_to_forget(turn: Turn, argument: str = "") -> None:
    """With a lead's number, an admin asks on its client's behalf."""
    t, role = turn.t, turn.context.role
    if argument and role is Role.ADMIN:
        subject = _lead(turn, argument.lstrip("№# ")).id
        rows: list[Row] = [bold(t("privacy-ask.lead", id=str(subject))), t("privacy-effect.lead")]
    elif argument and role.is_staff:
        raise Denied(t("desk-admins-only"))
    else:
        rows = [
            bold(t("privacy-ask")),
            t("privacy-effect"),
            *([t(f"privacy-effect.{role}")] if role.is_staff else []),
        ]
        subject = 0
    buttons = [
        Button(t("privacy-keep"), f"{PREFIX}no"),
        Button(t("delete-yes"), f"{PREFIX}yes:{int(turn.now)}:{subject}"),
    ]
    turn.send(Screen([paragraph(*rows)], [buttons]))


def _lead(turn: Turn, number: str) -> Lead:
    lead = turn.store.leads.get(number_in(number) or 0)
    if not lead or lead.erased_at:
        raise Denied(turn.t("privacy-no-lead"))
    return lead


def hear_tap(data: str, turn: Turn) -> None:
    t = turn.t
    match data.removeprefix(PREFIX).split(":"):
        case ["ask"]:
            ask_to_forget(turn)
        case ["no"]:
            _answer(turn, t("privacy-kept"))
        case ["yes", asked, "0"] if _is_fresh(turn, asked):
            if _held(turn):
                forget_user(turn, turn.origin.user_id)
            _answer(turn, t("privacy-erased"))
        case ["yes", asked, number] if _is_fresh(turn, asked) and turn.context.role is Role.ADMIN:
            forget_client_of(turn, _lead(turn, number))
            _answer(turn, t("privacy-erased.lead", id=number))
        case _:
            turn.toast(t("privacy-stale"))


def _is_fresh(turn: Turn, asked: str) -> bool:
    return 0 <= turn.now - (number_in(asked) or 0) <= _CONFIRM_SECONDS


def _answer(turn: Turn, text: str) -> None:
    """Sent as tidying up, which is never set aside: that would store the user's id again."""
    chat_id = turn.origin.chat_id
    turn.store.outbox.delete_message(chat_id, turn.origin.tapped_id, turn.now)
    body = message_body(
        chat_id, Screen([paragraph(text)], removes_keys=turn.store.chats.dialog(chat_id) is None)
    )
    turn.store.outbox.add(chat_id, Kind.CLEANUP, "sendMessage", body, turn.now)
