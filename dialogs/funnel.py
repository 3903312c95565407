"""The stages by which dialogs are counted."""

from dialogs.state import Dialog

STAGES = ("start", "objects", "risks", "protection", "result", "consent", "contact", "lead")


def advance(dialog: Dialog, stage: str) -> tuple[str, ...]:
    """Record that the dialog has reached `stage`, and return the stages that are new to it.

    Skipped stages count as passed, so that the funnel only narrows.
    """
    before, dialog.stages = dialog.stages, max(dialog.stages, STAGES.index(stage) + 1 if stage else 0)
    return STAGES[before : dialog.stages]
