"""Everything that a step's functions work with during one event."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal

from dialogs import draft, estimating
from dialogs.answers import Answers, Entry
from dialogs.buttons import ButtonData, shortened
from dialogs.context import Context
from dialogs.effects import Perform
from dialogs.estimate import Estimate
from dialogs.properties import StepProperties
from dialogs.purposes import Purpose, purpose_of
from dialogs.screen import Block, Button, Control, Row, Screen
from dialogs.state import Dialog, OfferedChange, Step
from pricing.result import Offer

# For a question's id in a button's data. The rest of the 64 bytes is for the action and its value.
_ITEM_BYTES = 14


class Session:
    """The dialog, its context, and the notices and messages gathered while one event is handled."""

    def __init__(
        self, dialog: Dialog | None, context: Context, perform: Perform, table: Mapping[Step, StepProperties]
    ) -> None:
        self.table = table
        self.context = context
        self.catalog = context.catalog
        self.today = context.now.date()
        self.has_controls = context.has_controls
        self.t = draft.texts_for(context.language, context.catalog, context.has_controls)
        # The day that new prices are for. It is left out where it cannot matter, so that they stay cached.
        self.day = self.today if context.catalog.uses_day else None
        self.perform = perform
        self.dialog = dialog or Dialog(int(context.now.timestamp()))
        # Shown on this card only.
        self.notices: list[str] = []
        # Those of the notices that say that an answer has been taken.
        self.acknowledgements: tuple[str, ...] = ()
        # The notice that says why the input was refused, if there is one.
        self.refusal = ""
        self.suggested_sums: tuple[Decimal, ...] = ()
        self.suggested_options: tuple[str, ...] = ()
        self.messages: list[Screen] = []
        self.toast = ""
        # The card then shows the answers unfolded, so that a misreading is seen.
        self.has_read_phrase = False
        # The answers have lost retired words since the last card.
        self.has_dropped_words = False
        # Replies to typed questions, their buttons as (label, action, value), and what those would change.
        self.said: list[Block] = []
        self.talk_buttons: list[tuple[str, str, str]] = []
        self.offered_changes: dict[str, OfferedChange] = {}
        self.addition_searches = 0
        # The event's text if it was typed, and the question that the last event left for an agent.
        self.typed = ""
        self.carried_question = ""
        # The lead whose agent has written while the client is busy with the bot.
        self.agent_wrote: int | None = None
        # Text that was typed in a talk, and turned out to be for the bot.
        self.text_for_bot = ""

    def acknowledge(self, notice: str) -> None:
        """Add a notice that an answer has been taken. A spoken one that awaits confirmation shows none."""
        self.notices.append(notice)
        self.acknowledgements += (notice,)

    def say(self, *rows: Row) -> None:
        """Add a paragraph to the reply to a typed question or remark, unless it is there."""
        if Block(rows) not in self.said:
            self.said.append(Block(rows))

    def start_over(self) -> None:
        """Replace the dialog by an empty one. Its new id makes every earlier button stale."""
        old = self.dialog
        # A dialog that is still at its first question is not counted as a second start.
        stages = old.stages if old.stages <= 1 else 0
        self.dialog = Dialog(max(old.id + 1, int(self.context.now.timestamp())), stages=stages)

    @property
    def is_staff(self) -> bool:
        """Whether the user may use an agent's tools."""
        return self.context.is_staff

    @property
    def step_properties(self) -> StepProperties:
        return self.table[self.dialog.step]

    def has_expired(self, valid_until: date) -> bool:
        """Return whether a quote has expired. It is valid through the whole of its last day."""
        return valid_until < self.today

    @property
    def answers(self) -> Answers:
        return self.dialog.answers

    @answers.setter
    def answers(self, answers: Answers) -> None:
        self.restore(self.with_estimates(answers))

    def restore(self, answers: Answers) -> None:
        """Take the answers as they are, with no estimate made again."""
        if answers != self.dialog.answers:
            self.dialog.answers, self.dialog.saved = self.dated(answers), None

    def with_estimates(self, changed: Answers) -> Answers:
        """Return the changed answers with the estimated sums that follow from the change."""
        return estimating.updated(changed, self.answers, self.catalog)

    def dated(self, answers: Answers) -> Answers:
        """Return the answers as of today."""
        return answers if answers.on == self.day else answers.but(on=self.day)

    @property
    def purpose(self) -> Purpose | None:
        return purpose_of(self.answers, self.catalog, self.dialog.purpose)

    @property
    def entry(self) -> Entry:
        """The entry that the present step is about."""
        return self.answers.entry(self.dialog.at.item)

    @property
    def price_drivers(self) -> frozenset[str]:
        return draft.price_drivers(self.answers, self.catalog)

    @property
    def estimate(self) -> Estimate:
        """Every offer for the present answers. Only for steps that come after a sum is known."""
        found = draft.estimate(self.answers, self.catalog)
        assert found
        return replace(found, chosen=self.dialog.offer) if self.dialog.offer else found

    @property
    def offer(self) -> Offer | None:
        """The offer on the card: the one that the user chose, or else the best."""
        return self.estimate.offer()

    def total(self, answers: Answers | None = None) -> Decimal | None:
        """Return the price that the card would show for these answers, by default the present ones."""
        if answers and answers.adjustments and answers != self.answers and not self.is_staff:
            answers = answers.but(adjustments=())
        offer = draft.outline(answers or self.answers, self.catalog, self.dialog.offer)
        return offer.total if offer else None

    def button_data(self, *values: str) -> ButtonData:
        """Return the data of a button on the present card. It names the dialog, the step and its item."""
        step, item = self.dialog.at
        name = step if item is None else f"{step}.{shortened(str(item), _ITEM_BYTES)}"
        return ButtonData(f"d{self.dialog.id:x}", name, values)

    def button(
        self,
        label: str,
        action: str,
        value: object = "",
        *,
        primary: bool = False,
        control: Control | None = None,
    ) -> Button:
        """Return a button that sends this action and value to the present step."""
        return Button(label, str(self.button_data(action, str(value))), primary=primary, control=control)
