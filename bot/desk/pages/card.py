"""A lead on one screen, with the buttons that its reader may use."""

from functools import partial

from bot.agency.leads import OPEN, Change, Lead, Status
from bot.agency.origins import SITE_SOURCE
from bot.agency.people import one_line
from bot.agency.rights import Action, may
from bot.desk.pages import policy_rows
from bot.desk.pages.calls import call_buttons, call_rows
from bot.desk.pages.lead_parts import card_button, heading, phone_text, source_text, visit_fields
from bot.desk.viewer import Viewer, clipped
from bot.desk.views import button
from bot.documents.code_names import source_name
from dialogs.answers import Adjustment, Answers
from dialogs.screen import Block, Button, Row, Screen, Span, bold, in_rows, italic, paragraph
from dialogs.texts import Texts
from dialogs.wording import breakdown, summary
from dialogs.wording import offer as words
from dialogs.wording.brief import answers_rows, fitted, price_rows, size, sums_blocks
from dialogs.wording.numbers import number
from dialogs.wording.report import titled
from dialogs.wording.vocabulary import texts_for

_NOTE_LENGTH = 200
_TAG_LENGTH = 50
# Under a message's 4000, with room for a notice above the card.
_CARD_ROOM = 3600


def lead_card(viewer: Viewer, lead: Lead) -> Screen:
    return Screen(_blocks(viewer, lead), _buttons(viewer, lead))


def card_with_rarer_buttons(viewer: Viewer, lead: Lead) -> Screen:
    return Screen(_blocks(viewer, lead), _rarer_buttons(viewer, lead))


def _blocks(viewer: Viewer, lead: Lead) -> list[Block]:
    t = viewer.t
    # Not in the team's group, which may have guests.
    sees_details = may(viewer.person, Action.SEE_DETAILS, lead)
    above = [
        paragraph(heading(t, lead), *_standing(viewer, lead)),
        paragraph(*_client(viewer, lead), *call_rows(viewer, lead), *_waiting(viewer, lead)),
        *_quote(t, lead, for_staff=sees_details),
    ]
    below = [
        *(policy_rows.card_blocks(viewer, lead) if sees_details else []),
        *titled(t("desk-by-hand"), fitted(t, _adjustments(viewer, lead))),
        *(_last_note(viewer, lead) if sees_details else []),
    ]
    if size([*above, *below, *(visit := _visit(t, lead))]) <= _CARD_ROOM:
        below += visit
    stages = _stages(t, lead)
    fits = size([*above, *stages, *below]) <= _CARD_ROOM
    return [*above, *(stages if fits else []), *below]


def _standing(viewer: Viewer, lead: Lead) -> list[Row]:
    t, rows = viewer.t, list[Row]()
    if lead.agent_id is not None:
        rows.append(t.private("desk-agent", name=viewer.name_of(lead.agent_id)))
    if lead.lost_reason:
        rows.append(t.private("desk-reason", reason=lead.lost_reason))
    source = source_text(t, lead)
    messenger = viewer.tx.config.traits_of(lead.channel).messenger
    if lead.channel != viewer.chat.channel and not lead.entered_by and lead.source != SITE_SOURCE:
        source = f"{source} · {messenger or source_name(t, SITE_SOURCE)}"
    return [*rows, t.private("desk-source", source=source), viewer.moment(lead.created_at)]


def _visit(t: Texts, lead: Lead) -> list[Block]:
    """Return where a visitor came from. Values are set as code, so that a messenger makes no links."""
    rows: list[Row] = [
        (f"{title}: ", Span(clipped(x, _TAG_LENGTH), "code")) for title, x in visit_fields(t, lead)
    ]
    return titled(t("visit-title"), rows, folded=True)


def _client(viewer: Viewer, lead: Lead) -> list[Row]:
    t = viewer.t
    if lead.status is Status.ERASED:
        return [italic(t("desk-erased"))]
    if lead.awaits_form:
        return [italic(t("desk-no-contacts"))]
    check = t("desk-phone.verified" if lead.phone_verified else "desk-phone.typed")
    # Names from before migration 002 were stored as they came.
    rows: list[Row] = [bold(name)] if (name := one_line(lead.name or "")) else []
    rows.append(f"{phone_text(lead.phone)} — {check}" if lead.phone else italic(t("desk-no-phone")))
    if lead.visit and (repeats := viewer.store.leads.count_sharing_phone(lead)):
        rows.append(t("visit-same-phone", count=repeats))
    if lead.entered_by:
        rows.append(t.private("desk-entered", name=viewer.name_of(lead.entered_by)))
    return rows


def _waiting(viewer: Viewer, lead: Lead) -> list[Row]:
    """Say since when the client waits for an answer, with the last that they wrote."""
    if not lead.waiting_since:
        return []
    text = viewer.store.history.last_text(lead.id, Change.WROTE)
    since = viewer.t("talk-waiting", at=viewer.moment(lead.waiting_since))
    return [bold(since), *([italic(clipped(text, _NOTE_LENGTH))] if text else [])]


def _quote(t: Texts, lead: Lead, *, for_staff: bool) -> list[Block]:
    if not lead.estimate:
        return [paragraph(italic(t("desk-no-quote")))]
    t, answers, offer = texts_for(t, lead.estimate), Answers.of(lead.estimate.request), lead.offer
    rows = answers_rows(t, answers)
    if features := summary.facts_in(t, answers, "protection"):
        rows = [row for row in rows if row != t("summary-protection", list=features)]
        rows.append(t("desk-protection", list=features))
    if offer is None:
        reasons = fitted(t, words.declines(t, lead.estimate, for_staff=for_staff))
        return [paragraph(*rows), paragraph(bold(t("desk-declined")), *reasons)]
    return [
        paragraph(*rows),
        paragraph(*price_rows(t, answers, offer), *(words.commission(t, offer) if for_staff else [])),
        *sums_blocks(t, answers, offer),
        *titled(t("heading-gaps"), fitted(t, words.gaps(t, answers, offer, shorten=True))),
    ]


def _stages(t: Texts, lead: Lead) -> list[Block]:
    """Return the steps that set the price beyond its rates, such as a minimum or a boxed product."""
    if not lead.estimate:
        return []
    t, answers = texts_for(t, lead.estimate), Answers.of(lead.estimate.request)
    rows = breakdown.stages(t, answers, lead.offer) if lead.offer else []
    return titled(t("desk-stages"), fitted(t, rows))


def _adjustments(viewer: Viewer, lead: Lead) -> list[Row]:
    t = viewer.t
    if lead.quote_id is None:
        return []
    return [
        f"{title} × {number(t, x.value)} — {viewer.name_of(x.set_by)}"
        for x in viewer.store.quotes.adjustments(lead.quote_id)
        if (title := _factor_title(t, lead, x))
    ]


def _factor_title(t: Texts, lead: Lead, adjustment: Adjustment) -> str | None:
    """Return the title of a factor set by hand, or None if it has no part in the lead's price."""
    offer = lead.offer
    policies = [x for x in (offer.halves or (offer,) if offer else ()) if x.tariff == adjustment.tariff]
    factors = (factor for policy in policies for line in policy.lines for factor in line.factors)
    return next((x.title.get(t.language) for x in factors if x.id == adjustment.factor), None)


def _last_note(viewer: Viewer, lead: Lead) -> list[Block]:
    notes = [x.text for x in viewer.store.history.of(lead.id) if x.change is Change.NOTE and x.text]
    return titled(viewer.t("desk-notes", count=len(notes)), [clipped(x, _NOTE_LENGTH) for x in notes[:1]])


def _allowed(viewer: Viewer, lead: Lead, action: Action, name: str, *values: object) -> list[Button]:
    """Return the button, or nothing if the reader may not do that."""
    label = viewer.t(f"desk-do.{name}")
    made = button(label, f"desk:{name}", lead.id, *values, primary=action is Action.TAKE)
    return [made] if may(viewer.person, action, lead) else []


def _buttons(viewer: Viewer, lead: Lead) -> list[list[Button]]:
    t, person, allowed = viewer.t, viewer.person, partial(_allowed, viewer, lead)
    main = [
        *allowed(Action.TAKE, "take"),
        *allowed(Action.WIN, "win"),
        *allowed(Action.LOSE, "why"),
        *allowed(Action.REOPEN, "reopen"),
    ]
    if not may(person, Action.SEE_DETAILS, lead):
        return [main, allowed(Action.SEE, "card")]
    tab = "open" if lead.status in OPEN else "all" if lead.status is Status.ERASED else lead.status
    can_write = lead.client_id and not viewer.tx.config.form_url and may(person, Action.ANSWER, lead)
    label = t("talk-do.answer" if lead.waiting_since else "talk-do.write")
    next_steps = [
        *call_buttons(viewer, lead),
        *([button(label, "talk:answer", lead.id)] if can_write else []),
        *policy_rows.quote_button(viewer, lead),
        *(policy_rows.policy_button(viewer, lead) if lead.status is Status.WON else []),
    ]
    return [
        [*main, *allowed(Action.NOTE, "note")],
        policy_rows.record_buttons(viewer, lead),
        *in_rows(next_steps, 2),
        [
            button(t("desk-do.list"), "desk:list", 0, tab),
            button(t("today-open"), "today:show", "all"),
            *allowed(Action.SEE_DETAILS, "more"),
        ],
    ]


def _rarer_buttons(viewer: Viewer, lead: Lead) -> list[list[Button]]:
    allowed = partial(_allowed, viewer, lead)
    quoted = [*allowed(Action.SEE_DETAILS, "working", 0), *allowed(Action.SEE_DETAILS, "pdf")]
    policy = policy_rows.policy_button(viewer, lead) if lead.status is not Status.WON else []
    return [
        quoted if lead.estimate else [],
        [*allowed(Action.SEE_DETAILS, "history", 0), *policy],
        [*allowed(Action.RELEASE, "free", lead.agent_id), *allowed(Action.ASSIGN, "whom", 0)],
        [card_button(viewer.t, lead)],
    ]
