"""The stages by which dialogs are counted."""

from dialogs.state import Dialog, Step

STAGES = ("start", "objects", "risks", "protection", "result", "consent", "contact", "lead")

_STAGE_OF = {
    **dict.fromkeys((Step.PLACE, Step.LIABILITY_PLACE), "start"),
    **dict.fromkeys((Step.OBJECTS, Step.SUM, Step.HOUSE_VALUE, Step.WALLS), "objects"),
    **dict.fromkeys((Step.RISKS, Step.RISK_LIST, Step.HARMS), "risks"),
    **dict.fromkeys((Step.PROTECTION, Step.CIRCUMSTANCES), "protection"),
    Step.RESULT: "result",
    Step.CONSENT: "consent",
    Step.CONTACT: "contact",
    Step.DONE: "lead",
}


def advance(dialog: Dialog) -> tuple[str, ...]:
    """The stages that are new to this dialog. Skipped ones count as passed, so the funnel only narrows."""
    stage = _STAGE_OF.get(dialog.step)
    before, dialog.stages = dialog.stages, max(dialog.stages, STAGES.index(stage) + 1 if stage else 0)
    return STAGES[before : dialog.stages]
