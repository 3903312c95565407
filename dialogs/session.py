"""One event's working context: the dialog being changed, and what is to be said about it."""

from dataclasses import replace
from decimal import Decimal

from dialogs import draft
from dialogs.answers import Answers, Entry
from dialogs.context import Context
from dialogs.effects import Perform
from dialogs.estimate import Estimate
from dialogs.screen import Button, Screen
from dialogs.state import Dialog
from dialogs.texts import texts
from pricing.result import Offer


class Session:
    def __init__(self, dialog: Dialog | None, context: Context, perform: Perform) -> None:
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
        if answers and answers.adjustments and answers != self.answers and not self.context.role.is_staff:
            answers = answers.but(adjustments=())
        offer = draft.outline(answers or self.answers, self.catalog, self.dialog.offer)
        return offer.total if offer else None

    @property
    def address(self) -> str:
        """How this screen's buttons name their dialog and step."""
        step, item = self.dialog.at
        return f"d{self.dialog.id:x}:{step}" + ("" if item is None else f".{item}")

    def button(self, label: str, action: str, value: object = "", *, primary: bool = False) -> Button:
        self.dialog.offered.append(f"{action}:{value}")
        return Button(label, f"{self.address}:{action}:{value}", primary=primary)
