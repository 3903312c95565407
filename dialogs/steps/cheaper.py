"""«Как дешевле»: a tip is applied by one tap, and a protective feature only once it is confirmed."""

from dialogs.answers import Answers
from dialogs.screen import Row, Screen, bold
from dialogs.steps.buttons import with_step
from dialogs.steps.card import card, explained
from dialogs.steps.tips import best_tips
from dialogs.talk import Talk
from dialogs.wording.numbers import money


def show_cheaper(talk: Talk) -> Screen:
    t, rows, buttons = talk.t, list[Row](), []
    for tip, saving in best_tips(talk):
        rows += ["", bold(t("cheaper-saving", change=tip.title, saving=money(t, saving))), tip.cost]
        action, value = ("ask", tip.subject) if tip.kind == "protection" else ("apply", tip.id)
        buttons.append([talk.button(with_step(t, tip.title, -saving), action, value)])
    return card(talk, t("ask-cheaper"), *(rows or [t("cheaper-none")]), buttons=buttons)


def _apply(talk: Talk, answers: Answers) -> None:
    before, after = talk.total(), talk.total(answers)
    talk.answers = answers
    if before is not None and after is not None and after < before:
        talk.notices.append(talk.t("cheaper-applied", saving=money(talk.t, before - after)))


def apply_tip(talk: Talk, tip_id: str) -> None:
    for tip, _ in best_tips(talk):
        if tip.id == tip_id:
            _apply(talk, tip.answers)


def ask_about(talk: Talk, feature: str) -> None:
    talk.dialog.feature = feature


def show_confirm(talk: Talk) -> Screen:
    t, key = talk.t, f"fact-{talk.dialog.feature}"
    question = t("ask-confirm", name=t(key, place=talk.answers.place))
    buttons = [[talk.button(t("confirm-yes"), "yes")]]
    return card(talk, question, *explained(talk, [key], "condition"), t("confirm-hint"), buttons=buttons)


def confirm(talk: Talk, _: str) -> None:
    _apply(talk, talk.answers.with_fact(talk.dialog.feature, True))
