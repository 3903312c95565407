"""What must be true after a run, judged by what the people did and see, and by the export of leads."""

from collections import defaultdict

from bot.storage import read_store


def findings(bot, applicants, colleagues):
    leads, by_user = bot.leads(), defaultdict(list)
    for lead in leads:
        by_user[lead["user_id"]].append(lead)
    for applicant in applicants:
        yield from (
            f"{applicant.name}: {x}" for x in _of_applicant(applicant, by_user.pop(applicant.user.id, []))
        )
    if by_user:
        yield f"there are leads of {list(by_user)}, who did not apply"
    for lead in leads:
        yield from _of_lead(lead, colleagues)
    with read_store(bot.data_dir) as store:
        yield from _of_database(store)
    yield from (f"the log has: {line}" for line in bot.log.splitlines() if _is_alarming(line))


def _of_applicant(applicant, leads):
    if applicant.steps_done < len(applicant.steps):
        yield f"no reply to «{applicant.steps[applicant.steps_done - 1][0]}»"
    elif f"{applicant.sum:,} ₽".replace(",", " ") not in applicant.text:
        yield f"sees {applicant.card!r} instead of their quote"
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


def _of_lead(lead, colleagues):
    takers = [x.user.id for x in colleagues if lead["id"] in x.taken]
    if not takers and (untold := [x.user.id for x in colleagues if lead["id"] not in x.told]):
        yield f"lead {lead['id']} was not announced to {untold}"
    if (holder := lead["agent"] and lead["agent"]["id"]) not in (takers or [None]):
        yield f"lead {lead['id']} is held by {holder}, and was taken by {takers}"


def _of_database(store):
    if (integrity := store.db.execute("PRAGMA integrity_check").fetchall()) != [("ok",)]:
        yield f"integrity_check: {integrity}"
    if orphans := store.db.execute("PRAGMA foreign_key_check").fetchall():
        yield f"foreign_key_check: {orphans}"
    if store.outbox.waiting() or store.outbox.undelivered():
        yield f"{store.outbox.waiting()} messages wait, and {store.outbox.undelivered()} were set aside"


def _is_alarming(line):
    return (
        "Traceback" in line or "TEST-secret" in line or ("ERROR" in line and "could not be read" not in line)
    )
