"""A visitor of the site takes their quote to a messenger."""

from dialogs import quoting
from dialogs.effects import ContinueQuote, QuoteLinks
from dialogs.errors import Refused
from dialogs.screen import Button, Control, Screen, heading, paragraph
from dialogs.session import Session
from dialogs.steps.buttons import back_button
from dialogs.steps.card import notices


def offer_buttons(session: Session) -> list[Button]:
    messengers = session.context.continues_in
    if not messengers:
        return []
    label = (
        session.t("continue-in", messenger=messengers[0])
        if len(messengers) == 1
        else session.t("continue-in.any")
    )
    return [session.button(label, "messenger")]


def make_links(session: Session, _: str) -> None:
    """The links are made before they are clicked, as Safari blocks a window that opens later."""
    found = quoting.with_quote(session, ContinueQuote)
    if not (isinstance(found, QuoteLinks) and found.links):
        raise Refused(session.t("step-closed"))
    session.dialog.links = list(found.links)


def show_links(session: Session) -> Screen:
    t, control = session.t, Control("messenger")
    links = [
        [Button(t("continue-open", messenger=x), url=url, control=control)] for x, url in session.dialog.links
    ]
    question = paragraph(heading(t("continue-ask")), t("continue-ask.hint"))
    return Screen([question, *notices(session)], [*links, [back_button(session)]])
