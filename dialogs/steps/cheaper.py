"""«Как дешевле»: a tip is applied by one tap, and a protective feature only once it is confirmed."""

from dialogs.answers import Answers
from dialogs.route import is_for_loan
from dialogs.screen import Control, Row, Screen, bold
from dialogs.session import Session
from dialogs.steps.buttons import with_step
from dialogs.steps.card import card, explained
from dialogs.steps.tips import best_tips
from dialogs.wording.numbers import money, signed


def show_cheaper(session: Session) -> Screen:
    t, rows, buttons = session.t, list[Row](), []
    for tip, saving in best_tips(session):
        rows += ["", bold(t("cheaper-saving", change=tip.title, saving=money(t, saving))), tip.cost]
        action, value = ("ask", tip.subject) if tip.kind == "protection" else ("apply", tip.id)
        control = Control(label=tip.title, amount=signed(t, -saving), hint=tip.cost)
        buttons.append([session.button(with_step(t, tip.title, -saving), action, value, control=control)])
    about = [] if rows else [_no_tips(session)]
    listing = [] if session.has_controls else rows[1:]
    return card(session, t("ask-cheaper"), *about, listing=listing, buttons=buttons, answers="hidden")


def _no_tips(session: Session) -> str:
    t, offer = session.t, session.offer
    if offer and offer.fits_purpose and is_for_loan(session):
        return t("cheaper-none.loan")
    if offer and (lower := [x.total for x in session.estimate.choices if x.total < offer.total]):
        return t("cheaper-none.others", price=money(t, min(lower)))
    return t("cheaper-none")


def _apply(session: Session, answers: Answers) -> None:
    before, after = session.total(), session.total(answers)
    session.answers = answers
    if before is not None and after is not None and after < before:
        session.acknowledge(session.t("cheaper-applied", saving=money(session.t, before - after)))


def apply_tip(session: Session, tip_id: str) -> None:
    for tip, _ in best_tips(session):
        if tip.id == tip_id:
            _apply(session, tip.answers)


def ask_about(session: Session, feature: str) -> None:
    session.dialog.feature = feature


def is_feature_retired(session: Session) -> bool:
    return session.dialog.feature not in session.catalog.glossary.fact_ids


def show_confirm(session: Session) -> Screen:
    t, key = session.t, f"fact-{session.dialog.feature}"
    question = t("ask-confirm", name=t(key, place=session.answers.place))
    buttons = [[session.button(t("confirm-yes"), "yes")]]
    return card(
        session, question, *explained(session, [key], "condition"), t("confirm-hint"), buttons=buttons
    )


def confirm(session: Session, _: str) -> None:
    _apply(session, session.answers.with_fact(session.dialog.feature, True))
