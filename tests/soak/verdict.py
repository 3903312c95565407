"""What must be true after a run, judged by what the people did and see, and by the export of leads."""

import json
import re
from collections import Counter, defaultdict

from bot.storage import read_store
from tests.soak.arrivals import delivery_faults
from tests.support.packed import readable_dump


class Verdict:
    def __init__(self, bot, arrivals, colleagues):
        self._bot, self._arrivals, self._colleagues = bot, arrivals.all, colleagues
        self._leads = bot.leads()
        with read_store(bot.data_dir) as store:
            self._of_database = list(_of_database(store))
            self._set_aside = store.outbox.undelivered()
            self._dump = readable_dump(store.db)
            self._events = defaultdict(list)
            for lead, *event in store.db.execute("SELECT lead_id, kind, text, files FROM lead_events"):
                self._events[lead].append(event)
            self._policies = dict(store.db.execute("SELECT lead_id, number FROM policies"))
            self._renewed = dict(store.db.execute("SELECT id, renews FROM leads WHERE renews IS NOT NULL"))
            self._loaded = {x for (x,) in store.db.execute("SELECT id FROM leads WHERE is_loaded")}

    def findings(self, applicants, loading, crms):
        unclaimed = {x["id"]: x for x in self._leads if x["id"] not in {*self._renewed, *self._loaded}}
        for lead in unclaimed.values():
            if not lead["erased_at"]:
                yield from _of_lead(lead, self._colleagues)
        for client in applicants:
            own = [n for n, x in unclaimed.items() if x["name"] == client.name or n == client.lead]
            leads = [unclaimed.pop(number) for number in own]
            yield from (f"{client.name}: {x}" for x in self._of_client(client, leads))
        if unclaimed:
            yield f"nobody left the leads {list(unclaimed)}"
        yield from self._of_policies(applicants, loading)
        erased = [word for x in applicants if x.is_erased and x.is_finished for word in _personal_words(x)]
        yield from self._of_erased(erased)
        yield from crms.findings([x for x in self._leads if x["id"] not in self._loaded], erased)
        yield from self._of_database
        # Word of a visitor's erasure goes only in the answer to their action, which a kill may cut off.
        if self._set_aside > sum(
            x.is_erased and x.channel == "web" and x.user.has_expired for x in applicants
        ):
            yield f"{self._set_aside} messages were set aside"
        yield from (f"the log has: {line}" for line in self._bot.log.splitlines() if _is_alarming(line))

    def _of_client(self, client, leads):
        if not client.is_finished:
            yield f"still waits for {client.awaited}, and sees {client.card!r}"
        elif len(leads) != 1:
            yield f"{len(leads)} leads"
        else:
            [lead] = leads
            if not any(
                f"№ {lead['id']} принята" in x.text for x in self._arrivals if x.chat == client.user.id
            ):
                yield "was not told the lead's number"
            if lead["channel"] != client.channel:
                yield f"came through {client.channel}, and the lead has {lead['channel']}"
            if bool(lead["erased_at"]) != client.is_erased:
                yield f"the lead's time of erasure is {lead['erased_at']}"
            if not client.is_erased:
                yield from _of_answers(client, lead)
            for letter in client.letters:
                yield from self._of_letter(letter)
            yield from self._of_stored_talk(client, lead["id"])
            yield from self._of_call(client, lead["id"])

    def _of_letter(self, letter):
        name, readers = f"«{letter.text}»", (letter.reader, letter.others)
        showing = [x for x in self._arrivals if letter.text in x.text and x.chat != letter.author]
        # The admin may see any lead's card, and a late one quotes a later message.
        if strangers := {x.chat for x in showing} - {
            letter.reader,
            *letter.others,
            self._colleagues[0].user.id,
        }:
            yield f"{name} was shown to {strangers}"
        # A lead's card quotes the last message too.
        copies = [x for x in showing if x.text.startswith("💬") and "· заявка №" in x.text.partition("\n")[0]]
        yield from delivery_faults(name, copies, *readers)
        for file in letter.files:
            yield from delivery_faults(
                f"a file of {name}", [x for x in self._arrivals if x.file == file], *readers
            )

    def _of_stored_talk(self, client, lead):
        texts = [text for kind, text, _ in self._events[lead] if text and kind in ("wrote", "answered")]
        if sorted(texts) != ([] if client.is_erased else [x.text for x in client.letters]):
            yield f"the stored messages are {texts}"
        stored = sum(len(json.loads(files)) for *_, files in self._events[lead] if files)
        if stored != (0 if client.is_erased else sum(len(x.files) for x in client.letters)):
            yield f"{stored} files are stored"

    def _of_call(self, client, lead):
        reminders, reports = (self._cards(lead, x) for x in ("Клиент ждёт звонка", "отметки о нём нет"))
        if client.has_call:
            yield from delivery_faults("the reminder of the call", reminders, client.agent.user.id)
            yield from delivery_faults("the report of the ignored call", reports, self._colleagues[0].user.id)
        elif reminders or reports:
            yield "staff were reminded of a call that is not planned"

    def _cards(self, lead, news):
        return [x for x in self._arrivals if news in x.text and re.search(rf"Заявка № {lead}\b", x.text)]

    def _of_policies(self, applicants, loading):
        if not loading.is_finished:
            yield f"the admin still waits for {loading.awaited}"
        if (loaded := sorted(self._policies.get(x, "") for x in self._loaded)) != loading.numbers:
            yield f"the list had {loading.numbers}, and {loaded} were loaded"
        sellers = {x.lead: x.agent.user.id for x in applicants if x.has_policy and x.is_finished}
        if (sold := set(self._policies) - self._loaded) != set(sellers):
            yield f"policies were sold on the leads {list(sellers)}, and are recorded on {sold}"
        renewals = Counter(self._renewed.values())
        if odd := {
            x: renewals[x] for x in {*self._policies, *renewals} if renewals[x] != (x in self._policies)
        }:
            yield f"these leads have so many renewals: {odd}"
        for renewal, lead in self._renewed.items():
            if lead in sellers:
                cards = self._cards(renewal, "Пора продлевать")
                yield from delivery_faults(f"the renewal of lead {lead}", cards, sellers[lead])

    def _of_erased(self, words):
        # A bot cannot change a message whose id it never learnt.
        unknown = {x.message_id for x in self._arrivals if x.is_unconfirmed}
        messages = (x for one in self._colleagues for x in one.user.messages if x.id not in unknown)
        chats = "\n".join(x.text for x in messages if x.from_bot)
        for place, text in (("the database", self._dump), ("the log", self._bot.log), ("a chat", chats)):
            yield from (f"{place} still has the erased «{x}»" for x in words if x in text)


def _personal_words(client):
    return [client.name, client.phone[2:], *(x.text for x in client.letters)]


def _of_answers(client, lead):
    items = [{"object": "flat", "sum_insured": str(client.sum)}]
    request = {"facts": client.facts, "place": "flat", "items": items}
    stored = (lead["name"], lead["phone"], lead["phone_verified"], lead["request"])
    if stored != (given := (client.name, client.phone, client.shares_contact, request)):
        yield f"gave {given}, and the lead has {stored}"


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
    if waiting := store.outbox.waiting():
        yield f"{waiting} messages wait"
    if waiting := store.crm.events_waiting():
        yield f"events wait for the CRMs: {waiting}"


def _is_alarming(line):
    return (
        "Traceback" in line or "TEST-secret" in line or ("ERROR" in line and "could not be read" not in line)
    )
