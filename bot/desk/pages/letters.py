"""What a letter to staff says. A mailbox may be shared, so it has no commission and no notes."""

from collections.abc import Sequence

from bot.agency.leads import Change, Lead, Status
from bot.agency.people import one_line
from bot.agency.talks import TalkMessage
from bot.crm.contents import crm_texts, quote_text
from bot.crm.mail import LeadNews, Letter
from bot.desk.pages.lead_parts import phone_text, source_text, subject_text, visit_fields
from bot.desk.transaction import Transaction
from dialogs.texts import Texts
from dialogs.wording.numbers import date_and_time

# The first that a lead has gives its heading.
_BY_WEIGHT = (
    Change.CREATED,
    Change.APPLIED,
    Change.REPEATED,
    Change.GAVE_PHONE,
    Change.CALL_CHOSEN,
    Change.WROTE,
)
_RULE = "—" * 20


def write_letter(tx: Transaction, news: Sequence[LeadNews], is_bare: bool) -> Letter:
    """The subject names nobody. A bare letter has nothing that a client wrote but the phone."""
    t, by_lead = crm_texts(), dict[int, list[LeadNews]]()
    for item in news:
        by_lead.setdefault(item.lead_id, []).append(item)
    leads = [tx.store.leads[x] for x in by_lead]
    parts = [_about(tx, t, lead, by_lead[lead.id], is_bare=is_bare) for lead in leads]
    if leads[1:]:
        subject = t("letter-many", count=len(leads))
        parts.insert(0, t("letter-many.why"))
    else:
        subject = _heading(t, leads[0], news)
        subject += f": {subject_text(t, leads[0])}" if leads[0].estimate else ""
    parts.append("\n".join([*[t("letter-bare")] * is_bare, t("letter-foot")]))
    return Letter(t("letter-sender"), subject, f"\n\n{_RULE}\n\n".join(parts))


def _heading(t: Texts, lead: Lead, news: Sequence[LeadNews]) -> str:
    change = min((x.change for x in news), key=_BY_WEIGHT.index)
    kind = "question" if change is Change.CREATED and lead.is_enquiry else change
    return t(f"letter-news.{kind}", id=str(lead.id))


def _about(tx: Transaction, t: Texts, lead: Lead, news: Sequence[LeadNews], *, is_bare: bool) -> str:
    if lead.status is Status.ERASED:
        return f"{_heading(t, lead, news)}\n{t('desk-erased')}"
    messages = [] if is_bare else [tx.store.talks.get(x.message_id) for x in news if x.message_id]
    paragraphs = [
        [_heading(t, lead, news)],
        _client(tx, t, lead, is_bare=is_bare),
        *(_message(tx, t, x) for x in messages if x),
        [quote_text(t, lead)] if lead.estimate else [],
        [
            t("letter-left", at=date_and_time(t, lead.created_at, tx.now.tzinfo)),
            *([] if is_bare else _source(t, lead)),
        ],
    ]
    return "\n\n".join("\n".join(rows) for rows in paragraphs if rows)


def _client(tx: Transaction, t: Texts, lead: Lead, *, is_bare: bool) -> list[str]:
    name = "" if is_bare else one_line(lead.name or "")
    rows = [t.private("letter-name", name=name)] if name else []
    if lead.phone:
        key = "letter-phone.verified" if lead.phone_verified else "letter-phone"
        rows.append(t.private(key, phone=phone_text(lead.phone)))
    else:
        rows.append(t("letter-phone.form", id=str(lead.id)) if lead.awaits_form else t("letter-phone.none"))
    if (call := tx.store.call_backs.get(lead.id)) and call.is_clients_choice:
        rows.append(t("letter-call", at=date_and_time(t, call.at, tx.now.tzinfo)))
    return rows


def _message(tx: Transaction, t: Texts, message: TalkMessage) -> list[str]:
    """Each line is marked as a quotation, so that none can pass for the bot's own."""
    return [
        t("letter-message", at=date_and_time(t, message.at, tx.now.tzinfo)),
        *(f"> {one_line(line)}" for line in message.text.splitlines()),
        *([t("letter-message.files", count=len(message.attachments))] if message.attachments else []),
        *([t.private("letter-message.draft", draft=one_line(message.draft))] if message.draft else []),
    ]


def _source(t: Texts, lead: Lead) -> list[str]:
    source = t.private("desk-source", source=one_line(source_text(t, lead)))
    return [source, *(f"{title}: {value}" for title, value in visit_fields(t, lead))]
