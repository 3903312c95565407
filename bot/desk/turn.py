"""One person's event, inside its transaction."""

from typing import Any

from bot.agency import limits
from bot.agency.people import STRANGER, one_line
from bot.agency.rights import is_staff
from bot.desk.incoming import Account, Incoming
from bot.desk.outgoing import dump
from bot.desk.recipes import Recipe
from bot.desk.transaction import Transaction
from bot.desk.viewer import Viewer
from bot.storage.cards import PRESENT_CARD
from bot.storage.outbox import Kind
from dialogs.events import Tapped
from dialogs.screen import Screen, paragraph


class PastLimit(Exception):
    """A daily allowance is used up. It undoes the whole event, and its text is for the user."""


class Turn(Transaction):
    """The sender is `actor`. Their role is read anew for every event."""

    def __init__(self, common: Transaction, event: Incoming, account: Account) -> None:
        bot = common.bot_in(account.identity.channel)
        super().__init__(common.store, common.config, bot, common.catalog, common.now, common.accounts)
        self.traits = common.config.traits_of(account.identity.channel)
        self.may_postpone = common.may_postpone
        self.event = event
        self.account = account
        self.name = one_line(account.name)
        self.private_chat = account.identity.chat
        self.actor = actor = self.store.people.find(account.identity)
        self.t = self.texts_in(
            self.private_chat, actor.language if actor.chose_language else account.language_code
        )
        # Shown only if the event is a tap.
        self.toast = ""

    def register(self) -> None:
        """Give the sender an id, before anything is stored for them. Until then nothing is held."""
        if self.actor is STRANGER:
            self.actor = self.store.people.find_or_add(self.account.identity, self.seconds)

    def note_staff_name(self) -> None:
        """Store the name of a sender who is on the team, and read their role again."""
        # Never the username: clients see this name.
        name = self.name or self.t("desk-someone")
        if self.actor.name != name or not is_staff(self.actor):
            self.store.staff.rename(self.actor.id, name)
            self.actor = self.store.people.get(self.actor.id)

    def viewer(self) -> Viewer:
        return Viewer(self, self.private_chat, self.t)

    def links_elsewhere(self, payload: str) -> tuple[tuple[str, str], ...]:
        """Return the same link in each other channel, after its messenger's name."""
        others = self.other_channels(self.private_chat.channel)
        return tuple((traits.messenger, bot.link_prefix + payload) for traits, bot in others)

    def reply(self, screen: Screen) -> None:
        """Post a message in the chat that the event came from."""
        self.post(self.event.chat, screen, self.t)

    def say(self, *paragraphs: str) -> None:
        """Tell the sender alone: by a message in their own chat, and in a group by a toast at most."""
        if self.event.is_private:
            self.reply(Screen([paragraph(text) for text in paragraphs]))
        else:
            self.warn(" ".join(paragraphs))

    def warn(self, text: str) -> None:
        """Say why a tap did nothing: in its toast and, where that may not show, in the sender's own chat."""
        self.toast = text
        is_reachable = self.event.is_private or is_staff(self.actor)
        if not self.traits.shows_toasts and isinstance(self.event.content, Tapped) and is_reachable:
            self.post(self.private_chat, Screen([paragraph(text)]))

    def show_card(self, screen: Screen) -> None:
        """Show the dialog's card: in place after a tap on it, else at the bottom instead of the old one."""
        chat, tapped_id = self.private_chat, self.event.tapped_id
        # Kept with the card, the need for a new message outlives this entry's replacement.
        if tapped_id != PRESENT_CARD:
            self.store.cards.stop_editing(chat, unless=tapped_id)
        self.store.outbox.add(
            chat, Kind.CARD, self.dump_for(chat, screen, self.t), self.seconds, target=tapped_id
        )

    def send_file(self, maker: str, args: dict[str, Any], caption: str = "") -> None:
        """Queue a file that one of MAKERS makes later, from `args` and the database."""
        if refusal := self.event.refusals.file:
            raise PastLimit(refusal)
        limit = limits.FILES_A_DAY.of(self.actor)
        if self.config.has_limits and self.store.conversations.count_file(self.actor.id, self.now) > limit:
            raise PastLimit(self.t("limit-files", limit=limit))
        recipe = Recipe(maker, args, caption, self.t.language)
        self.store.outbox.add(self.private_chat, Kind.FILE, recipe.to_json(), self.seconds)

    def process_file(self, maker: str, reference: str, max_bytes: int, args: dict[str, Any]) -> None:
        """Have the sender's file fetched and given to a maker. `handlers.table.FILES` gets the result."""
        recipe = Recipe(maker, args | {"file_id": reference, "limit": max_bytes}, "", self.t.language)
        self.store.outbox.add(self.private_chat, Kind.RECEIVED, recipe.to_json(), self.seconds)

    def answer(self, kind: Kind, content: str) -> None:
        """Queue the answer that the channel expects to a tap or an inline query."""
        if self.event.answer_to is not None:
            self.store.outbox.add_answer(
                self.event.chat.channel, kind, self.event.answer_to, content, self.seconds
            )

    def answer_tap(self) -> None:
        self.answer(Kind.TOAST, dump(self.toast))
