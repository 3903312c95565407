"""What must be true after a run, judged by what the people did and see."""

from bot.documents.export.jsonl import lead_to_json
from dialogs.state import Dialog, Step


def findings(store, applicants, colleagues):
    leads = [lead_to_json(lead) for lead in store.records.all()]
    for applicant in applicants:
        own = [lead for lead in leads if lead["user_id"] == applicant.user.id]
        yield from (f"{applicant.name}: {fault}" for fault in _of_applicant(store, applicant, own))
    for lead in leads:
        if untold := [x.user.id for x in colleagues if lead["id"] not in x.told]:
            yield f"lead {lead['id']} was not announced to {untold}"
        takers = [x.user.id for x in colleagues if lead["id"] in x.taken]
        if (holder := lead["agent"] and lead["agent"]["id"]) not in (takers or [None]):
            yield f"lead {lead['id']} is held by {holder}, and was taken by {takers}"
    if (integrity := store.db.execute("PRAGMA integrity_check").fetchall()) != [("ok",)]:
        yield f"integrity_check: {integrity}"
    if orphans := store.db.execute("PRAGMA foreign_key_check").fetchall():
        yield f"foreign_key_check: {orphans}"
    if store.outbox.waiting() or store.outbox.undelivered():
        yield f"{store.outbox.waiting()} messages wait, and {store.outbox.undelivered()} were set aside"


def _of_applicant(store, applicant, leads):
    if applicant.steps_done < len(applicant.steps):
        yield f"no reply to «{applicant.steps[applicant.steps_done - 1][0]}»"
    if len(leads) != 1:
        yield f"{len(leads)} leads"
        return
    [lead], items = leads, [{"object": "flat", "sum_insured": str(applicant.sum)}]
    request = {"facts": applicant.facts, "place": "flat", "items": items}
    stored = (lead["name"], lead["phone"], lead["phone_verified"], lead["request"])
    given = (applicant.name, applicant.phone, applicant.shares_contact, request)
    if stored != given:
        yield f"gave {given}, and the lead has {stored}"
    if not any(f"№ {lead['id']} принята" in text for text in applicant.texts):
        yield "was not told the lead's number"
    dialog, card = Dialog.from_json(store.chats.dialog(lead["user_id"])), store.chats.card(lead["user_id"])
    shown = [button["callback_data"].split(":")[:2] for row in applicant.card.buttons for button in row]
    is_current = shown and all(address == [f"d{dialog.id:x}", dialog.step] for address in shown)
    if not (is_current and dialog.step == Step.DONE and card and card.message_id == applicant.card.id):
        yield f"is at {dialog.step}, and sees {applicant.card!r}"
