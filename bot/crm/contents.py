"""What a CRM should hold for a lead, as the lead stands now. Its texts are in Russian."""

import zlib
from datetime import datetime
from typing import NamedTuple

from bot.agency.leads import Lead, Status
from bot.agency.origins import SITE_SOURCE
from bot.crm.api import ContactFields, DealFields
from bot.storage import Store
from bot.storage.crm import CrmEvent
from dialogs.answers import Answers
from dialogs.screen import paragraph, row_text
from dialogs.texts import Texts, texts
from dialogs.wording import offer as offer_words
from dialogs.wording import report
from dialogs.wording.numbers import money
from dialogs.wording.vocabulary import texts_for


class DealNote(NamedTuple):
    topic: str
    # A note is added whenever this differs from the last one of its topic.
    version: str
    text: str


class DealContents(NamedTuple):
    lead: Lead
    contact: ContactFields
    deal: DealFields
    notes: list[DealNote]
    call_at: datetime | None


def crm_texts() -> Texts:
    return texts("ru")


def read_contents(store: Store, event: CrmEvent) -> DealContents:
    t, lead = crm_texts(), store.leads[event.lead_id]
    notes, amount = [], lead.total
    if lead.estimate:
        notes.append(DealNote("quote", f"{lead.quote_id} {lead.tariff}", quote_text(t, lead)))
    policy = store.policies.get(lead.id) if lead.status is Status.WON else None
    if policy and policy.premium is not None:
        amount = policy.premium
        text = t("deal-policy", premium=money(t, amount, kopecks=True))
        notes.append(DealNote("policy", f"{amount:.2f}", text))
    if event.message_id and (message := store.talks.get(event.message_id)):
        # A restored backup gives a message's id out again, but never an event's key.
        notes.append(DealNote(f"message-{event.key}", "1", t.private("deal-message", text=message.text)))
    number, call = str(lead.id), store.call_backs.get(lead.id)
    title = t("deal-title.renewal" if lead.renews else "deal-title", id=number)
    return DealContents(
        lead,
        ContactFields(lead.name or t("deal-nameless", id=number), lead.phone),
        DealFields(title, amount, _utm(lead)),
        notes,
        call.at if call else None,
    )


def _utm(lead: Lead) -> dict[str, str]:
    """Return an advert's own tags or, without any, the channel and the link that the client came by."""
    tags = lead.visit.tags if lead.visit else {}
    given = {key.removeprefix("utm_"): x for key, x in tags.items() if key.startswith("utm_")}
    if not given and lead.source and lead.source != SITE_SOURCE:
        given["campaign"] = lead.source
    return {"source": lead.channel, **given}


def phone_note(phone: str) -> DealNote:
    """For a new phone that the bot may not write into the contact."""
    # The version outlives an erasure, so it has too few bits to give the number away.
    version = str(zlib.crc32(phone.encode()) % 2**16)
    return DealNote("phone", version, crm_texts().private("deal-phone", phone=phone))


def quote_text(t: Texts, lead: Lead) -> str:
    assert lead.estimate
    t, answers = texts_for(t, lead.estimate), Answers.of(lead.estimate.request)
    blocks = [paragraph(t("deal-quote", id=str(lead.quote_id))), report.request_block(t, answers)]
    if offer := lead.offer:
        total = t("total", amount=money(t, offer.total, kopecks=True))
        blocks += [
            paragraph(offer_words.headline(t, answers, offer), *offer_words.halves(t, offer), total),
            *report.titled(t("heading-covers"), report.covered(t, answers, offer)),
            *report.titled(t("heading-gaps"), offer_words.gaps(t, answers, offer)),
        ]
    else:
        blocks.append(paragraph(t("deal-quote.declined")))
    return "\n\n".join("\n".join(map(row_text, block.rows)) for block in blocks)
