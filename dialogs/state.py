"""A dialog's state between two events.

It is stored as JSON, so a new field needs a default, and a renamed one keeps its stored key as an alias.
"""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import Annotated, NamedTuple

from pydantic import Field, TypeAdapter

from dialogs.answers import Answers
from dialogs.effects import Consent

# In `Dialog.need`: the client ticks the objects one by one.
OWN_CHOICE = "*"


class Step(StrEnum):
    """A screen of the dialog. Its value is in stored dialogs and in buttons, so it never changes."""

    PLACE = auto()
    LIABILITY_PLACE = auto()
    PURPOSE_PLACE = auto()
    NEED = auto()
    OBJECTS = auto()
    SIZE = auto()
    ESTIMATES = auto()
    SUM = auto()
    HOUSE_VALUE = auto()
    WALLS = auto()
    QUESTION = auto()
    RISKS = auto()
    RISK_LIST = auto()
    HARMS = auto()
    PROTECTION = auto()
    CIRCUMSTANCES = auto()
    RESULT = auto()
    DETAILS = auto()
    COMPARE = auto()
    CHEAPER = auto()
    CONFIRM = auto()
    EDIT = auto()
    ITEMS = auto()
    ITEM = auto()
    VALUE = auto()
    TERM = auto()
    DEDUCTIBLE = auto()
    CLAIM_FREE = auto()
    OPTIONS = auto()
    REPLIES = auto()
    RESUME = auto()
    PHRASE = auto()
    HEARD = auto()
    LANGUAGE = auto()
    MY = auto()
    SAVED = auto()
    SAVED_DETAILS = auto()
    DELETE = auto()
    CONSENT = auto()
    CONTACT = auto()
    REPRICED = auto()
    DONE = auto()
    CALL_DAY = auto()
    CALL_TIME = auto()
    FACTORS = auto()
    FACTOR = auto()
    AMEND = auto()
    CLIENT_CONSENT = auto()
    CLIENT_NAME = auto()
    CLIENT_PHONE = auto()
    TALK_CONSENT = auto()
    TALK = auto()
    TALK_PHONE = auto()
    ADDRESSEE = auto()
    LEADS = auto()
    MESSENGERS = auto()


class Position(NamedTuple):
    """A step, and what it is about: the key of an entry, or the id of a question."""

    step: Step
    item: int | str | None = None


@dataclass(frozen=True, slots=True)
class Saved:
    """The stored quote of the present answers, with the digest of the tariffs that priced it."""

    id: int
    valid_until: date
    catalog: str


@dataclass(frozen=True, slots=True)
class PhraseProposal:
    """The answers read from a phrase with doubts, which wait for the user to accept them."""

    answers: Answers
    is_new: bool
    # The purpose that the phrase names without giving its answer, as «ипотека» does.
    purpose: str = ""


class OfferedChange(NamedTuple):
    """The answers that a button would set, with the tariff and the price that it promises."""

    answers: Answers
    tariff: str
    total: Decimal


@dataclass(frozen=True, slots=True, repr=False)
class Contact:
    """A lead's contact details. Empty where they go to the operator's own form."""

    phone: str | None = None
    verified: bool = False
    name: str | None = None
    for_client: bool = False


@dataclass(frozen=True, slots=True, repr=False)
class Talk:
    """A client's talk with an agent, while it is open."""

    # None until the first message makes a lead.
    lead: int | None = None
    # Given for this talk, and not yet stored with its lead.
    consent: Consent | None = None
    # Text that waits for the consent, or for the client to say whom it is for.
    held: str = ""
    # When it was opened or last written in, in Unix seconds.
    active_at: int = 0


@dataclass(slots=True)
class Dialog:
    id: int
    at: Position = Position(Step.PLACE)  # noqa: RUF009 - a tuple
    page: int = 0
    # The screens that this one was opened from, nearest last.
    back_stack: Annotated[list[Position], Field(alias="trail")] = field(default_factory=list)
    # The present card's buttons, as `action:value`. No other tap is obeyed.
    offered: list[str] = field(default_factory=list)
    # What the card's buttons «add this cover» would do, by their values.
    offered_changes: dict[str, OfferedChange] = field(default_factory=dict)
    # The digest of the tariffs that the card was drawn with.
    card_catalog: str = ""

    answers: Answers = Answers()  # noqa: RUF009 - frozen
    # The name of the purpose whose entrance the client took.
    purpose: str = ""
    # What the client chose as their need: a set's key, a purpose's name, or OWN_CHOICE.
    need: str = ""
    # The tariffs' questions in the order in which they were put, and those left without an answer.
    asked: list[str] = field(default_factory=list)
    skipped: set[str] = field(default_factory=set)
    # The tariffs whose optional questions the client is answering now.
    awaited: list[str] = field(default_factory=list)
    # Steps that were confirmed, and the circumstances that were shown: an empty answer is one too.
    passed: set[Step] = field(default_factory=set)
    facts_seen: set[str] = field(default_factory=set)
    # Ask only what is missing, as after a result.
    asks_only_missing: Annotated[bool, Field(alias="direct")] = False
    # The answers came whole, from a phrase or a saved quote: what they omit is taken as a no.
    omitted_means_no: Annotated[bool, Field(alias="terse")] = False
    # The answers behind the last result. Backing out of a half-made change returns to them.
    last_complete_answers: Annotated[Answers | None, Field(alias="settled")] = None

    # The tariff that the client chose over the best one.
    offer: str | None = None
    # The price on the last card, its tariff, and the digest of the tariffs that gave it.
    seen_total: Decimal | None = None
    seen_offer: str | None = None
    seen_catalog: str = ""
    saved: Saved | None = None
    # This dialog's last stored quote, which the next one replaces.
    last_quote: int | None = None

    # How many stages of the funnel it has been counted in.
    stages: int = 0

    # What the present screen asks about: a phrase's reading, a protection or a purpose, a saved quote.
    proposal: PhraseProposal | None = None
    feature: str = ""
    viewed: int = 0
    # The links that open the quote in messengers, each after its messenger's name.
    links: list[tuple[str, str]] = field(default_factory=list)
    # The dialog as a voice note would leave it, while its figures wait to be confirmed.
    heard: "Dialog | None" = None
    # For an agent: the factor being set, and the answers about a mid-term change.
    factor: Annotated[str, Field(alias="lever")] = ""
    change: list[str] = field(default_factory=list)

    consent: Consent | None = None
    # The number of the lead that the client left from this dialog.
    lead: int = 0
    # The lead in /status whose call is being timed.
    listed_lead: int = 0
    # Held only until the lead is stored.
    contact: Contact | None = None

    talk: Talk = Talk()
    # What the bot has just failed to answer, without names and contacts. The next event sends or drops it.
    question: str = field(default="", repr=False)

    @property
    def step(self) -> Step:
        return self.at.step

    @property
    def open_steps(self) -> list[Step]:
        """The steps that «Назад» would pass through, then the present one."""
        return [step for step, _ in (*self.back_stack, self.at)]

    def to_json(self) -> str:
        return _JSON.dump_json(self, exclude_defaults=True, by_alias=True).decode()

    @staticmethod
    def from_json(text: str) -> "Dialog":
        return _JSON.validate_json(text)


_JSON = TypeAdapter(Dialog)
