"""The choice of language."""

from dialogs import draft
from dialogs.effects import SetLanguage
from dialogs.screen import Control, Screen, heading, paragraph
from dialogs.session import Session
from dialogs.steps.buttons import back_button
from dialogs.steps.card import notices
from dialogs.texts import LANGUAGES, texts


def show_language(session: Session) -> Screen:
    choices = [
        session.button(texts(x)("language-name"), "set", x, control=Control(is_on=x == session.t.language))
        for x in LANGUAGES
    ]
    return Screen(
        [paragraph(heading(session.t("ask-language"))), *notices(session)], [choices, [back_button(session)]]
    )


def set_language(session: Session, language: str) -> None:
    session.perform(SetLanguage(language))
    session.t = draft.texts_for(language, session.catalog, session.has_controls)
