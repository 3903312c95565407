"""One event's working context: the dialog being changed, and what is to be said about it."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal

from dialogs import draft
from dialogs.answers import Answers, Entry
from dialogs.buttons import ButtonData
from dialogs.context import Context
from dialogs.effects import Perform
from dialogs.estimate import Estimate
from dialogs.properties import StepProperties
from dialogs.screen import Button, Screen
from dialogs.state import Dialog, Step
from dialogs.texts import texts
from pricing.result import Offer


class Session:
    def __init__(
        self, dialog: Dialog | None, context: Context, perform: Perform, table: Mapping[Step, StepProperties]
    ) -> None:
        self.table = table
        self.context = context
        self.catalog = context.catalog
        self.today = context.now.date()
        self.t = texts(context.language)
        self.perform = perform
        self.dialog = dialog or Dialog(int(context.now.timestamp()))
        # Shown on this card only.
        self.notices: list[str] = []
        self.suggested_sums: tuple[Decimal, ...] = ()
        self.messages: list[Screen] = []
        self.toast = ""

    def start_over(self) -> None:
        """A new id makes every earlier button stale."""
        old = self.dialog
        # One that has not got past its first question is the same start to the funnel.
        stages = old.stages if old.stages <= 1 else 0
        self.dialog = Dialog(max(old.id + 1, int(self.context.now.timestamp())), stages=stages)

    @property
    def is_staff(self) -> bool:
        """Whether the user may use an agent's tools."""
        return self.context.role.is_staff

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
        if answers != self.dialog.answers:
            self.dialog.answers, self.dialog.saved = answers, None

    @property
    def entry(self) -> Entry:
        return self.answers.entry(self.dialog.at.item)

    @property
    def price_drivers(self) -> frozenset[str]:
        return draft.price_drivers(self.answers, self.catalog)

    @property
    def estimate(self) -> Estimate:
        """For steps that come after a sum."""
        found = draft.estimate(self.answers, self.catalog)
        assert found
        return replace(found, chosen=self.dialog.offer) if self.dialog.offer else found

    @property
    def offer(self) -> Offer | None:
        return self.estimate.offer()

    def total(self, answers: Answers | None = None) -> Decimal | None:
        if answers and answers.adjustments and answers != self.answers and not self.is_staff:
            answers = answers.but(adjustments=())
        offer = draft.outline(answers or self.answers, self.catalog, self.dialog.offer)
        return offer.total if offer else None

    def button_data(self, *values: str) -> ButtonData:
        """Return the data of a button on the present card. It names the dialog, the step and its item."""
        step, item = self.dialog.at
        return ButtonData(f"d{self.dialog.id:x}", step if item is None else f"{step}.{item}", values)

    def button(self, label: str, action: str, value: object = "", *, primary: bool = False) -> Button:
        return Button(label, str(self.button_data(action, str(value))), primary=primary)
