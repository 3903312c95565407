"""Queues a voice note for recognition, then shows what was heard and gives it to the dialog."""

import json

from bot.desk.handlers.quoting import converse, stored_dialog
from bot.desk.incoming import FileFailure, VoiceNote
from bot.desk.recipes import SPEECH, Recipe
from bot.desk.turn import Turn
from bot.speech.notes import MAX_BYTES, MAX_SECONDS, SpeechFault
from dialogs.events import Heard, Notice, Unsupported
from dialogs.screen import Screen, paragraph
from dialogs.steps.voice import position_of, takes_voice
from dialogs.transitions import TABLE

# Waiting or being recognised.
MAX_NOTES = 10
MAX_NOTES_OF_ONE_CHAT = 2

_REASONS = {
    FileFailure.TOO_LARGE: "voice-refused.large",
    FileFailure.NOT_FETCHED: "voice-refused.failed",
    FileFailure.NOT_PROCESSED: "voice-refused.failed",
    SpeechFault.TOO_LONG: "voice-refused.long",
    SpeechFault.NO_SPEECH: "voice-refused.silent",
    SpeechFault.UNDECODABLE: "voice-refused.damaged",
    SpeechFault.NO_MODEL: "unsupported-voice",
}


def receive(turn: Turn, note: VoiceNote) -> None:
    if not turn.config.speech_model:
        converse(turn, Unsupported("voice"))
    elif reason := _refusal(turn, note):
        converse(turn, Notice(turn.t(reason)))
    else:
        converse(turn, Notice(turn.t("voice-listening")))
        dialog = stored_dialog(turn)
        assert dialog
        turn.process_file(SPEECH, note.reference, MAX_BYTES, {"position": position_of(dialog)})


def _refusal(turn: Turn, note: VoiceNote) -> str | None:
    """Return the id of the text that says why the note is not even fetched."""
    if (dialog := stored_dialog(turn)) and not takes_voice(TABLE[dialog.step]):
        return "voice-refused.step"
    if note.seconds > MAX_SECONDS:
        return _REASONS[SpeechFault.TOO_LONG]
    if note.size > MAX_BYTES:
        return _REASONS[FileFailure.TOO_LARGE]
    waiting = turn.store.outbox.chats_waiting_for(SPEECH)
    if waiting.count(turn.private_chat) >= MAX_NOTES_OF_ONE_CHAT:
        return "voice-refused.own-queue"
    return "voice-refused.busy" if len(waiting) >= MAX_NOTES else None


def answer(turn: Turn, recipe: Recipe, result: bytes | FileFailure) -> None:
    """Show what was heard and give it to the dialog. It is stored only until that message is sent."""
    if isinstance(result, FileFailure):
        converse(turn, Notice(turn.t(_REASONS[result])))
    elif fault := (heard := json.loads(result)).get("fault"):
        converse(turn, Notice(turn.t(_REASONS[SpeechFault(fault)])))
    else:
        turn.reply(Screen([paragraph(turn.t("voice-heard", text=heard["text"]))]))
        converse(turn, Heard(heard["text"], recipe.args["position"]))
