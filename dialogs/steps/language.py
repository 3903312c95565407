"""The choice of language."""

from dialogs import draft
from dialogs.effects import SetLanguage
from dialogs.screen import Screen, bold, paragraph
from dialogs.session import Session
from dialogs.steps.buttons import back_button
from dialogs.steps.card import notices
from dialogs.texts import LANGUAGES, texts


def show_language(session: Session) -> Screen:
    choices = [session.button(texts(language)("language-name"), "set", language) for language in LANGUAGES]
    return Screen(
        [paragraph(bold(session.t("ask-language"))), *notices(session)], [choices, [back_button(session)]]
    )


def set_language(session: Session, language: str) -> None:
    session.perform(SetLanguage(language))
    session.t = draft.texts_for(language, session.catalog)
