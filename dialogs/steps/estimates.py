"""The estimated sums with their working, and the buttons that change them."""

from dialogs import draft, estimating
from dialogs.screen import Button, Control, MarkedRow, Row, Screen, in_rows
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps import declines
from dialogs.steps.buttons import PAGE_SIZE, cut, forward_button, ticked
from dialogs.steps.card import card
from dialogs.wording import brief, names, summary
from dialogs.wording import estimates as words
from pricing import vocabulary as v
from pricing.result import Decline
from pricing.typical_sums import FINISH_LEVEL, REGION, USUAL_LEVEL

_SUMS_ROOM = 900
_LIMITS_ROOM = 1200
_LIMITS_SHOWN = 3
# What half of a row holds at 360 px.
_HALF_LABEL = 18


def _limits(session: Session) -> list[Decline]:
    """Return the declines of the tariffs whose limit an estimated sum is past."""
    entries = session.answers.entries
    # Plain rate tables have no limits, and need no pricing here.
    if not draft.may_ask(session.catalog):
        return []
    return [
        x
        for x in declines.of_interest(session)
        if x.limit and any(entries[item].is_estimated for item, _ in x.limit.nearest)
    ]


def _limit_offers(session: Session, limits: list[Decline]) -> tuple[list[Row], list[list[Button]]]:
    rows, buttons = list[Row](), []
    for decline in limits[:_LIMITS_SHOWN]:
        nearest = declines.nearest_offer(session, decline)
        rows.append(nearest[0] if nearest else declines.reason(session, decline))
        buttons += [[nearest[1]]] if nearest else []
    return brief.fitted(session.t, rows, _LIMITS_ROOM), buttons


def _level_buttons(session: Session) -> list[list[Button]]:
    t, answers = session.t, session.answers
    if not estimating.depends_on(answers, session.catalog, FINISH_LEVEL):
        return []
    level, buttons = answers.reply(FINISH_LEVEL) or USUAL_LEVEL, []
    for name, option in list(session.catalog.glossary.options.get(FINISH_LEVEL, {}).items())[:PAGE_SIZE]:
        label = t(f"level-{name}") if t.has(f"level-{name}") else option.label.get(t.language)
        buttons.append(ticked(session, label, "level", name, is_on=name == level))
    return in_rows(buttons, 3)


def _change_button(session: Session, title: str, key: int) -> Button:
    control = (
        Control(label=session.t("label-change", item=names.lower(title))) if session.has_controls else None
    )
    return session.button(cut(f"✏️ {title}", _HALF_LABEL), "open", key, control=control)


def _change_buttons(session: Session) -> list[list[Button]]:
    t, answers = session.t, session.answers
    titled = list(zip(names.item_titles(t, answers), answers.entries, strict=True))
    # Of a long list, the estimates come first. The rest are in «Изменить».
    shown = titled if len(titled) <= PAGE_SIZE else [x for x in titled if x[1].is_estimated][:PAGE_SIZE]
    buttons = [_change_button(session, title, x.key) for title, x in shown]
    for field, action in (("per_m2", "size"), (REGION, "region")):
        if estimating.depends_on(answers, session.catalog, field):
            buttons.append(session.button(t(f"estimates-{action}"), action))
    return in_rows([*buttons, session.button(t("estimates-risks"), "risks")], 2)


def show_estimates(session: Session) -> Screen:
    t, answers = session.t, session.answers
    if not all(entry.sum_insured for entry in answers.entries):
        # Only «Назад» from a half-made change leads here.
        return card(session, t("ask-estimates.unfinished"), buttons=[], forward=forward_button(session))
    limits = _limits(session)
    if limits and session.dialog.page:
        rows, buttons = _limit_offers(session, limits)
        return card(
            session,
            t("estimates-limits.title"),
            listing=rows,
            buttons=[*buttons, [session.button(t("estimates-limits.keep"), "page", 0)]],
            with_price=False,
            answers="hidden",
        )
    rows = brief.fitted(t, [words.row(t, answers, session.catalog, x) for x in answers.entries], _SUMS_ROOM)
    rows += summary.risks(t, answers)
    levels = _level_buttons(session)
    buttons = [*levels, *_change_buttons(session)]
    if limits and (not (offer := session.offer) or any(gap.what == v.WHOLE_OBJECT for gap in offer.gaps)):
        reasons, offers = _limit_offers(session, limits)
        rows, buttons = (
            [*rows, "", MarkedRow(t("estimates-limits.all"), "warning"), *reasons],
            [*buttons, *offers],
        )
    elif limits:
        buttons.append([session.button(t("estimates-limits", count=len(limits)), "page", 1)])
    return card(
        session,
        t("ask-estimates"),
        *([t("estimates-level")] if levels else []),
        listing=rows,
        buttons=buttons,
        forward=forward_button(session),
        hints=[t("estimates-hint"), *summary.replies(t, answers)],
        answers="hidden",
    )


def set_level(session: Session, level: str) -> None:
    session.answers = session.answers.with_reply(FINISH_LEVEL, level)


def open_sum(session: Session, key: str) -> Position:
    return Position(Step.SUM, int(key))


def open_region(session: Session, _: str) -> Position:
    return Position(Step.QUESTION, REGION)
