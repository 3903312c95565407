"""What a workbook would change, and which tariffs would become the operator's own."""

from collections.abc import Mapping, Sequence

from pydantic import BaseModel

from bot.tariffs.history import ADVICE, Choice, State, switched
from pricing.advice import Advice, packaged_advice
from pricing.tariff import Tariff


class TariffEdit(BaseModel):
    """A tariff's new edition. `is_own` is false where it is the packaged one, switched on or off."""

    tariff: Tariff
    is_own: bool

    @property
    def choice(self) -> Choice:
        return Choice(self.tariff.version if self.is_own else None, self.tariff.enabled)


class AdviceEdit(BaseModel):
    """The advice's new edition. With no `own` one, it is the packaged advice."""

    own: Advice | None = None

    @property
    def in_force(self) -> Advice:
        return self.own or packaged_advice()


class Proposal(BaseModel):
    """The edits that importing a workbook would make. It is valid only while `State.stamp` is `stamp`."""

    stamp: str
    edits: list[TariffEdit] = []
    advice: AdviceEdit | None = None
    # Ids of tariffs to warn about: absent from the workbook; changed since it was exported;
    # left as exported, and since replaced by a newer packaged edition.
    missing: list[str] = []
    stale: list[str] = []
    upgraded: list[str] = []

    @property
    def choices(self) -> dict[str, Choice]:
        """What a version made of it would hold."""
        choices = {edit.tariff.id: edit.choice for edit in self.edits}
        if self.advice:
            choices[ADVICE] = Choice(self.advice.own.version if self.advice.own else None, True)
        return choices

    def applied_to(self, state: State) -> dict[str, Tariff]:
        """Return the tariffs that would be in force after the edits, by id."""
        return {**state.tariffs, **{edit.tariff.id: edit.tariff for edit in self.edits}}


def propose(state: State, written: Sequence[Tariff], exported: Mapping[str, str]) -> Proposal:
    """Compare a workbook's tariffs with those in force, and return the edits to make.

    `exported` has the version of each tariff at the time when the workbook was made.
    """
    proposal = Proposal(stamp=state.stamp)
    for tariff in written:
        current, origin = state.tariffs.get(tariff.id), exported.get(tariff.id)
        edit = _edit(state, tariff, origin)
        if edit.tariff.version != tariff.version:
            proposal.upgraded.append(tariff.id)
        if current and current.version == edit.tariff.version:
            continue
        proposal.edits.append(edit)
        if current and origin and origin != current.version:
            proposal.stale.append(tariff.id)
    present = {tariff.id for tariff in written}
    for tariff in state.tariffs.values():
        if tariff.id not in present and tariff.enabled:
            proposal.missing.append(tariff.id)
            proposal.edits.append(TariffEdit(tariff=switched(tariff, False), is_own=state.is_own(tariff.id)))
    return proposal


def propose_advice(state: State, written: Advice | None, once_packaged: str | None) -> AdviceEdit | None:
    """Return the edit that a workbook's advice makes, if any.

    `once_packaged` is the version of the packaged advice that the workbook was exported with. Left as it
    was, it stands for today's packaged one, as no advice at all does.
    """
    is_own = written and written != packaged_advice() and written.version != once_packaged
    edit = AdviceEdit(own=written if is_own else None)
    return None if edit.in_force == state.advice else edit


def _edit(state: State, tariff: Tariff, origin: str | None) -> TariffEdit:
    if packaged := state.packaged.get(tariff.id):
        on_or_off = {switched(tariff, enabled).version for enabled in (True, False)}
        is_untouched = origin in on_or_off and origin in state.once_packaged
        if is_untouched or packaged.version in on_or_off:
            return TariffEdit(tariff=switched(packaged, tariff.enabled), is_own=False)
    return TariffEdit(tariff=tariff, is_own=True)
