"""The choice of language."""

from dialogs.effects import SetLanguage
from dialogs.screen import Screen, bold, paragraph
from dialogs.steps.buttons import back_button
from dialogs.steps.card import notices
from dialogs.talk import Talk
from dialogs.texts import LANGUAGES, texts


def show_language(talk: Talk) -> Screen:
    choices = [talk.button(texts(language)("language-name"), "set", language) for language in LANGUAGES]
    return Screen([paragraph(bold(talk.t("ask-language"))), *notices(talk)], [choices, [back_button(talk)]])


def set_language(talk: Talk, language: str) -> None:
    talk.perform(SetLanguage(language))
    talk.t = texts(language)
