"""A lead on one screen, with the buttons that its reader may use."""

from datetime import datetime

import phonenumbers

from bot.desk.buttons import button
from bot.desk.people import clipped, staff_name
from bot.documents.export.table import source_name
from bot.intake.post import Post
from bot.storage.history import Happening
from bot.storage.leads import OPEN, Lead, Status
from dialogs.answers import Adjustment, Answers
from dialogs.context import Role
from dialogs.screen import Block, Button, Row, Screen, bold, italic, paragraph
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording import offer as words
from dialogs.wording.brief import answers_rows, fitted
from dialogs.wording.numbers import day, number
from dialogs.wording.report import titled
from pricing import vocabulary as v

_NOTE_ROOM = 200


def lead_card(post: Post, t: Texts, chat_id: int, lead: Lead, news: str = "") -> Screen:
    blocks = [
        *([paragraph(news)] if news else []),
        paragraph(heading(t, lead), *_standing(post, t, lead)),
        paragraph(*_client(post, t, lead)),
        *_quote(t, lead),
        *titled(t("desk-by-hand"), fitted(t, _adjustments(post, t, lead))),
        # Notes are for whoever works on the lead, and a group may have guests.
        *([] if chat_id < 0 else _last_note(post, t, lead)),
    ]
    return Screen(blocks, _buttons(post, t, chat_id, lead))


def blank_card(post: Post, t: Texts, lead: Lead) -> Screen:
    """For a chat that may no longer see the lead."""
    if lead.agent_id is None:
        return Screen([paragraph(t("desk-blank", id=str(lead.id)))])
    name = staff_name(post, t, lead.agent_id)
    return Screen([paragraph(t.private("desk-blank.held", id=str(lead.id), name=name))])


def heading(t: Texts, lead: Lead) -> Row:
    return bold(t("desk-lead", id=str(lead.id))), f" · {t(f'desk-status.{lead.status}')}"


def moment(post: Post, t: Texts, at: datetime) -> str:
    local = at.astimezone(post.context.now.tzinfo)
    return f"{day(t, local.date())} {local:%H:%M}"


def phone_text(phone: str) -> str:
    try:
        return phonenumbers.format_number(
            phonenumbers.parse(phone), phonenumbers.PhoneNumberFormat.INTERNATIONAL
        )
    except phonenumbers.NumberParseException:
        # A shared contact's number may be newer than the library.
        return phone


def _standing(post: Post, t: Texts, lead: Lead) -> list[Row]:
    rows: list[Row] = []
    if lead.agent_id is not None:
        rows.append(t.private("desk-agent", name=staff_name(post, t, lead.agent_id)))
    if lead.lost_reason:
        rows.append(t.private("desk-reason", reason=lead.lost_reason))
    source = source_name(t, lead.source) if lead.source else t("desk-source.direct")
    return [*rows, t.private("desk-source", source=source), moment(post, t, lead.created_at)]


def _client(post: Post, t: Texts, lead: Lead) -> list[Row]:
    if lead.erased_at:
        return [italic(t("desk-erased"))]
    if not lead.phone:
        return [italic(t("desk-no-contacts"))]
    check = t("desk-phone.verified" if lead.phone_verified else "desk-phone.typed")
    rows: list[Row] = [bold(lead.name)] if lead.name else []
    rows.append(f"{phone_text(lead.phone)} — {check}")
    if lead.username:
        rows.append(f"@{lead.username}")
    if lead.entered_by:
        rows.append(t.private("desk-entered", name=staff_name(post, t, lead.entered_by)))
    return rows


def _quote(t: Texts, lead: Lead) -> list[Block]:
    answers, offer = Answers.of(lead.estimate.request), lead.offer
    rows = answers_rows(t, answers)
    if features := names.fact_names(t, answers, v.PROTECTION):
        rows = [row for row in rows if row != t("summary-protection", list=features)]
        rows.append(t("desk-protection", list=features))
    if offer is None:
        reasons = fitted(t, [words.declined(t, decline) for decline in lead.estimate.declined])
        return [paragraph(*rows), paragraph(bold(t("desk-declined")), *reasons)]
    return [
        paragraph(*rows),
        paragraph(words.headline(t, answers, offer), *words.halves(t, offer)),
        *titled(t("heading-gaps"), fitted(t, words.gaps(t, answers, offer, shorten=True))),
    ]


def _adjustments(post: Post, t: Texts, lead: Lead) -> list[Row]:
    return [
        f"{title} × {number(t, x.value)} — {staff_name(post, t, x.set_by)}"
        for x in post.store.quotes.adjustments(lead.quote_id)
        if (title := _factor_title(t, lead, x))
    ]


def _factor_title(t: Texts, lead: Lead, adjustment: Adjustment) -> str | None:
    """None for a factor that has no part in the lead's price."""
    offer = lead.offer
    policies = [x for x in (offer.halves or (offer,) if offer else ()) if x.tariff == adjustment.tariff]
    factors = (factor for policy in policies for line in policy.lines for factor in line.factors)
    return next((x.title.get(t.language) for x in factors if x.id == adjustment.factor), None)


def _last_note(post: Post, t: Texts, lead: Lead) -> list[Block]:
    notes = [x.text for x in post.store.history.of(lead.id) if x.kind == Happening.NOTE and x.text]
    return titled(t("desk-notes", count=len(notes)), [clipped(note, _NOTE_ROOM) for note in notes[:1]])


def _buttons(post: Post, t: Texts, chat_id: int, lead: Lead) -> list[list[Button]]:
    def to(action: str, *values: object) -> Button:
        return button(t(f"desk-do.{action}"), action, lead.id, *values, primary=action == "take")

    is_admin, is_open = post.role_of(chat_id) is Role.ADMIN, lead.status in OPEN
    if lead.status == Status.NEW:
        main = [to("take")]
    else:
        main = [to("win"), to("why")] if is_open else [to("reopen")]
    if chat_id < 0:
        return [main, [to("card")]]
    notes = [to("note")] if (is_admin or lead.agent_id == chat_id) and not lead.erased_at else []
    release = [to("release", lead.agent_id)] if is_open and lead.agent_id else []
    reassign = [to("whom", 0)] if is_open and is_admin else []
    return [
        main,
        [to("working", 0), to("pdf")],
        [*notes, to("history", 0)],
        [*release, *reassign],
        [button(t("desk-do.list"), "list", 0, "open" if is_open else lead.status)],
    ]
