"""A conversation with the dialog itself: no messenger, no database."""

from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

from dialogs import effects
from dialogs.context import Context, Operator
from dialogs.events import Command, SharedContact, Tapped, Typed
from dialogs.machine import respond
from dialogs.state import Dialog
from dialogs.steps.buttons import LABEL_LENGTH
from tests.support.client import FLAT_TO_RESULT, RESULT_TO_CONTACT, plain

NOW = datetime(2027, 3, 1, 12, tzinfo=ZoneInfo("Europe/Moscow"))


def units(text):
    return len(text.encode("utf-16-le")) // 2


def check_screen(screen):
    """The messengers' limits, and ours."""
    buttons = [button for row in screen.buttons for button in row]
    assert 0 < units(screen.text) <= 4000
    assert all(block.rows for block in screen.blocks)
    assert len(buttons) <= 100
    assert all(1 <= len(row) <= 8 for row in screen.buttons)
    assert all(button.url or 1 <= len(button.data.encode()) <= 64 for button in buttons)
    assert sum(button.primary for button in buttons) <= 1
    assert [button.label for button in buttons if len(button.label) > LABEL_LENGTH] == []


class Chat:
    """The dialog goes through JSON between events, as it does in the bot. Every screen is checked."""

    def __init__(self, catalog, language="ru", **operator):
        self.context = Context(catalog, Operator("quote_bot", **operator), NOW, language, "Анна")
        self.stored = None
        self.quotes = {}
        self._numbered = 0
        self.pdfs = []
        self.leads = []
        self.messages = []
        self.faq = []
        self.call_times = []
        self.unanswered = []
        self.written = []
        self.phones = []

    def hear(self, event):
        reply = respond(self.dialog, event, self.context, self.perform)
        self.stored, self.card, self.toast = reply.dialog.to_json(), reply.card, reply.toast
        self.messages += reply.messages
        # All that this event showed: its messages, then the card.
        self.shown = plain("\n\n".join(screen.text for screen in (*reply.messages, reply.card)))
        for screen in (*reply.messages, reply.card):
            check_screen(screen)
        assert self.card.buttons or self.card.contact_keys, "a dead end"
        assert units(self.toast) <= 200
        return self

    def perform(self, effect):
        match effect:
            case effects.SaveQuote():
                self._numbered += 1
                if effect.replaces not in [lead.quote_id for lead in self.leads]:
                    self.quotes.pop(effect.replaces, None)
                quote = effects.StoredQuote(
                    self._numbered, self.context.now, effect.valid_until, effect.estimate, effect.adjustments
                )
                self.quotes[quote.id] = quote
                return effects.QuoteSaved(quote.id)
            case effects.SubmitLead() if effect.quote_id in self.quotes:
                self.leads.append(effect)
                return effects.LeadStored(len(self.leads))
            case effects.SetCallTime():
                self.call_times.append(effect)
            case effects.ListQuotes(skip, count):
                return effects.QuoteList(
                    tuple(reversed(self.quotes.values()))[skip:][:count], len(self.quotes)
                )
            case effects.LoadQuote(number):
                return self.quotes.get(number)
            case effects.DeleteQuote(number):
                self.quotes.pop(number, None)
            case effects.SendOffer(number) if number in self.quotes:
                self.pdfs.append(self.quotes[number])
                return effects.QuoteSaved(number)
            case effects.ShareQuote(number) if number in self.quotes:
                return effects.QuoteLink(f"https://t.me/quote_bot?start=q_{number}")
            case effects.ContinueQuote(number):
                links = {"MAX": "https://max.ru/quote_bot", "Telegram": "https://t.me/quote_bot"}
                return effects.QuoteLinks(tuple((x, f"{url}?start=c_{number}") for x, url in links.items()))
            case effects.WriteToAgent():
                self.written.append(effect)
                return effects.LeadStored(1)
            case effects.GivePhone(1):
                self.phones.append((effect.phone, effect.verified))
                return effects.LeadStored(1)
            case effects.LoadTalk() if consents := [
                x.consent for x in (*self.leads, *self.written) if x.consent
            ]:
                return effects.OwnLead(1, "new", "", bool(self.leads or self.phones), consents[-1].version)
            case effects.ListFaq():
                return effects.FaqEntries(tuple(self.faq))
            case effects.CountQuestion():
                self.unanswered.append(effect.text)
            case effects.SetLanguage(language):
                self.context = replace(self.context, language=language)
        return None

    @property
    def dialog(self):
        return self.stored and Dialog.from_json(self.stored)

    @property
    def request(self):
        return self.dialog.answers.request().to_json()

    @property
    def text(self):
        return plain(self.card.text)

    @property
    def buttons(self):
        return {plain(button.label): button for row in self.card.buttons for button in row}

    @property
    def labels(self):
        """Those of the step itself: «Спросить агента», which every client's card has, is in `buttons`."""
        return [label for label, button in self.buttons.items() if not button.data.endswith(":agent:")]

    def button(self, label):
        """The one with this label, or the only one that contains it."""
        found = [label] if label in self.buttons else [known for known in self.buttons if label in known]
        assert len(found) == 1, f"{label!r} among {self.labels} on\n{self.text}"
        return self.buttons[found[0]]

    def tap(self, *labels):
        for label in labels:
            self.hear(Tapped(self.button(label).data))
        return self

    def send(self, text):
        name, _, argument = text[1:].partition(" ")
        return self.hear(Command(name, argument) if text.startswith("/") else Typed(text))

    def share_contact(self, phone="79161234567", is_own=True):
        return self.hear(SharedContact(phone, is_own))

    def reach_result(self):
        """A flat for 5 000 000 ₽ with an alarm."""
        return self.send("/new").tap(*FLAT_TO_RESULT)

    def reach_contact(self):
        return self.reach_result().tap(*RESULT_TO_CONTACT)

    def wait(self, days):
        self.context = replace(self.context, now=self.context.now + timedelta(days=days))
        return self

    def become(self, role, limit=20):
        self.context = replace(
            self.context, person_id=7, is_staff=role != "client", discount_limit=Decimal(limit)
        )
        return self

    def change_tariffs(self, catalog):
        self.context = replace(self.context, catalog=catalog)
        return self
