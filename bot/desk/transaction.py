"""What any work inside a transaction has at hand. Nothing leaves the bot before the commit."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

from bot.agency.people import STRANGER, Chat, Identity, Person, group_reader
from bot.agency.traits import Traits
from bot.desk.outgoing import dump_screen
from bot.speech.notes import SpeechModel
from bot.storage import Store
from bot.storage.outbox import Kind
from bot.storage.tombstones import Tombstones
from bot.tariffs.library import Library
from dialogs.context import Operator
from dialogs.screen import Screen, ScreenInfo, paragraph
from dialogs.texts import Texts, language_for, texts, texts_for_controls
from pricing.catalog import Catalog

# How long to wait for another process that is writing tariffs. It is spent on the event loop.
_TARIFFS_WAIT_SECONDS = 0.25


@dataclass(frozen=True, slots=True)
class Config:
    """The operator's settings that the desk acts on."""

    admins: frozenset[Identity]
    data_dir: Path
    timezone: ZoneInfo
    operator_name: str
    policy_url: str
    form_url: str
    quote_days: int
    keep_days: int
    remind_minutes: int
    # Rates and daily allowances are lifted for benchmarks.
    has_limits: bool
    # The names of those that get every lead: see `crm.destination`.
    destinations: tuple[str, ...]
    # The try-out has no real clients.
    is_tryout: bool = False
    # None where voice notes are not recognised.
    speech_model: SpeechModel | None = None
    amocrm_token_expiry: datetime | None = None
    # Clients may opt in to reminders of a renewal.
    reminds_clients: bool = False
    # Staff get letters about leads.
    sends_mail: bool = False
    # By channel, also of those that are switched off: their clients and leads remain.
    traits: Mapping[str, Traits] = field(default_factory=dict)

    def traits_of(self, channel: str) -> Traits:
        """A channel that declares nothing is an ordinary messenger."""
        return self.traits.get(channel) or Traits(channel.capitalize())

    def reaches_any(self, chats: Iterable[Chat]) -> bool:
        """Say whether any of these chats is in a channel that is set up."""
        return any(self.traits_of(chat.channel).is_set_up for chat in chats)


class BotAccount(NamedTuple):
    """The bot's own account in a channel."""

    id: str
    username: str
    # With a payload after it, this address opens the bot, which then gets `/start payload`.
    link_prefix: str
    is_running: bool = True


# Of a channel that has never connected.
NO_ACCOUNT = BotAccount("", "", "", is_running=False)


class Transaction:
    """`actor` is the person whose event is being handled, or STRANGER for the bot's own work.

    `bot` is the account in the event's channel, or else the main one. `accounts` has every channel's.
    """

    def __init__(
        self,
        store: Store,
        config: Config,
        bot: BotAccount,
        catalog: Catalog,
        now: datetime,
        accounts: Mapping[str, BotAccount] | None = None,
    ) -> None:
        self.store = store
        self.config = config
        self.bot = bot
        self.accounts = accounts or {}
        self.catalog = catalog
        # In the operator's time zone.
        self.now = now
        self.seconds = now.timestamp()
        self.actor = STRANGER
        # Whether the caller of the present event handles `Postponed`.
        self.may_postpone = False
        # For a timer's work: the channels that are down or have only just returned,
        # and when each chat was last sent reminders.
        self.down_channels: Sequence[str] = ()
        self.reminded: dict[Chat, list[float]] = {}

    @property
    def day_start(self) -> datetime:
        """The last local midnight, from which daily allowances count."""
        return self.now.replace(hour=0, minute=0, second=0, microsecond=0)

    def bot_in(self, channel: str) -> BotAccount:
        return self.accounts.get(channel, self.bot)

    @property
    def main_bot(self) -> BotAccount:
        """The account by which a CRM knows the bot, whichever channel a change came from."""
        return next(iter(self.accounts.values()), self.bot)

    def operator_in(self, channel: str) -> Operator:
        x, public = self.config, self.store.branding.details()
        username, messenger = self.bot_in(channel).username, x.traits_of(channel).messenger
        return Operator(username, x.operator_name, x.policy_url, x.quote_days, x.form_url, public, messenger)

    @property
    def tariffs(self) -> Library:
        return Library(self.config.data_dir, _TARIFFS_WAIT_SECONDS)

    @property
    def tombstones(self) -> Tombstones:
        return Tombstones(self.store.db, self.config.data_dir)

    def link(self, payload: str) -> str:
        return self.bot.link_prefix + payload

    def other_channels(self, channel: str) -> list[tuple[Traits, BotAccount]]:
        """Return the other channels that run and can be linked to, those that are sure to open first."""
        found = [
            (self.config.traits_of(name), bot)
            for name, bot in self.accounts.items()
            if name != channel and bot.is_running and self.config.traits_of(name).has_public_address
        ]
        return sorted(found, key=lambda x: x[0].may_be_blocked)

    def may_write_unprompted(self, client_id: int) -> bool:
        return self.config.traits_of(self.store.people.chat_of(client_id).channel).allows_unprompted

    def reader_of(self, chat: Chat) -> Person:
        """Return whose rights and language apply to messages in a chat."""
        if (person := self.store.people.find(Identity(chat.channel, chat.id))) is not STRANGER:
            return person
        group = self.store.team_group.get()
        return group_reader(group.language) if group and chat in group.chats else STRANGER

    def has_controls(self, chat: Chat) -> bool:
        return self.config.traits_of(chat.channel).draws_controls

    def texts_in(self, chat: Chat, language_code: str | None) -> Texts:
        """Return a language's texts as they are worded for the chat's channel."""
        return (texts_for_controls if self.has_controls(chat) else texts)(language_for(language_code))

    def dump_for(self, chat: Chat, screen: Screen, t: Texts | None = None) -> str:
        """Return a screen for the outbox. It keeps its meaning only for a channel that uses it."""
        if not self.has_controls(chat):
            return dump_screen(screen)
        info = screen.info or ScreenInfo((t or texts_of(self.reader_of(chat))).language)
        return dump_screen(replace(screen, info=info), with_meaning=True)

    def post(self, chat: Chat, screen: Screen, t: Texts | None = None) -> None:
        """Queue a message that is never redrawn. It must name nobody but its reader."""
        self.store.outbox.add(chat, Kind.SCREEN, self.dump_for(chat, screen, t), self.seconds)

    def tell(self, chat: Chat, key: str, **args: str | int) -> None:
        """Post one text in the reader's language."""
        t = self.texts_in(chat, self.reader_of(chat).language)
        self.post(chat, Screen([paragraph(t(key, **args))]), t)


def texts_of(person: Person) -> Texts:
    return texts(language_for(person.language))
