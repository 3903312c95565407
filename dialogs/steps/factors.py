"""An agent sets the ranged and discretionary factors of the offer on the card."""

from decimal import ROUND_UP, Decimal
from typing import NamedTuple

from dialogs import adjusting, draft
from dialogs.answers import Adjustment, Answers
from dialogs.buttons import shortened
from dialogs.errors import Refused
from dialogs.reading.factors import read_factor
from dialogs.screen import Row, Screen
from dialogs.session import Session
from dialogs.steps.buttons import LABEL_LENGTH, choice, cut, page_of
from dialogs.steps.card import card
from dialogs.steps.typed import read
from dialogs.wording import brief
from dialogs.wording.numbers import NBSP, number, percent
from pricing.adjustments import corridors

_PRESETS = tuple(map(Decimal, ("0.8", "0.85", "0.9", "0.95", "1.05", "1.1", "1.25", "1.5", "2")))
_SHOWN_PRESETS = 5
_TAG_BYTES = 32


class AdjustableFactor(NamedTuple):
    """A factor of one tariff that an agent may set, and its allowed range."""

    tariff: str
    name: str
    title: str
    source: str
    low: Decimal
    high: Decimal

    @property
    def id(self) -> str:
        return f"{self.tariff}.{self.name}"

    @property
    def tag(self) -> str:
        """The id in a form that fits a button's data."""
        return shortened(self.id, _TAG_BYTES)


def _with(session: Session, factor: AdjustableFactor, value: Decimal | None) -> Answers:
    others = [x for x in session.answers.adjustments if (x.tariff, x.factor) != factor[:2]]
    if value is not None:
        others.append(
            Adjustment(factor.tariff, factor.name, value, session.context.person_id, session.context.now)
        )
    return session.answers.but(adjustments=tuple(others))


def _value(session: Session, factor: AdjustableFactor) -> Decimal | None:
    return next((x.value for x in session.answers.adjustments if (x.tariff, x.factor) == factor[:2]), None)


def _adjustable_factors(session: Session) -> list[AdjustableFactor]:
    """Return the offer's factors that are already set, or would change one of its lines."""
    offer, found = session.offer, []
    for half in (offer.halves or (offer,)) if offer else ():
        for rule, low, high in corridors(session.catalog.known[half.tariff], session.estimate.request):
            title = rule.title.get(session.t.language)
            title = f"{half.title.get(session.t.language)}: {title}" if half is not offer else title
            factor = AdjustableFactor(half.tariff, rule.id, title, rule.factor.source, low, high)
            # A factor of 1 on the total leaves no line.
            tried = draft.offer_under(
                _with(session, factor, low if high == 1 else high), session.catalog, half.tariff
            )
            lines = tried.lines if tried else ()
            if _value(session, factor) or any(x.id == rule.id for line in lines for x in line.factors):
                found.append(factor)
    return found


def _corridor(session: Session, factor: AdjustableFactor) -> str:
    if factor.low == factor.high:
        return f"×{NBSP}{number(session.t, factor.low)}"
    return session.t("price-range", low=number(session.t, factor.low), high=number(session.t, factor.high))


def _limit(session: Session) -> str:
    return session.t("factors-limit", limit=percent(session.t, session.context.discount_limit))


def _label(title: str, suffix: str) -> str:
    return cut(title, LABEL_LENGTH - len(suffix)) + suffix


def show_factors(session: Session) -> Screen:
    t, factors, rows, buttons = session.t, _adjustable_factors(session), list[Row](), []
    shown, paging = page_of(session, list(enumerate(factors)))
    for position, factor in shown:
        value = _value(session, factor)
        rows.append(f"{factor.title}: {_corridor(session, factor)}")
        if factor.low == factor.high:
            label = _label(f"{'✅' if value else '⬜'} {factor.title}", f" {_corridor(session, factor)}")
            buttons.append([session.button(label, "revoke" if value else "grant", factor.tag)])
        else:
            label = _label(factor.title, f" ×{NBSP}{number(t, value)}" if value else "")
            buttons.append([session.button(label, "open", position)])
    buttons.append(paging)
    if session.answers.adjustments:
        buttons.append([session.button(t("factors-reset"), "reset")])
    about = [*brief.fitted(t, rows, 1400), _limit(session)] if rows else [t("factors-none")]
    return card(session, t("ask-factors"), *about, buttons=buttons)


def open_factor(session: Session, position: str) -> None:
    session.dialog.factor = next((factor.id for factor in _adjustable_factors(session)[int(position) :]), "")


def _open_tagged(session: Session, tag: str) -> None:
    session.dialog.factor = next((x.id for x in _adjustable_factors(session) if x.tag == tag), "")


def grant(session: Session, tag: str) -> None:
    """Set a factor that has only one possible value."""
    _open_tagged(session, tag)
    set_factor(session, str(factor.low) if (factor := _opened(session)) else "")


def revoke(session: Session, tag: str) -> None:
    _open_tagged(session, tag)
    set_factor(session, "")


def reset_all(session: Session, _: str) -> None:
    session.answers = session.answers.but(adjustments=())


def _opened(session: Session) -> AdjustableFactor | None:
    return next(
        (factor for factor in _adjustable_factors(session) if factor.id == session.dialog.factor), None
    )


def show_factor(session: Session) -> Screen:
    t, factor = session.t, _opened(session)
    if not factor:
        return card(session, t("ask-factors"), t("factors-none"), buttons=[])
    values = sorted({factor.low, factor.high, *(x for x in _PRESETS if factor.low < x < factor.high)})
    allowed = [
        x for x in values if adjusting.is_within_limit(session, _with(session, factor, x), factor.tariff)
    ]
    nearest = sorted(sorted(allowed, key=lambda x: abs(x - 1))[:_SHOWN_PRESETS])
    buttons = [[choice(session, f"×{NBSP}{number(t, x)}", x, _with(session, factor, x))] for x in nearest]
    if _value(session, factor):
        buttons.append([session.button(t("factor-unset"), "set")])
    about = [
        t("factor-corridor", corridor=_corridor(session, factor)),
        factor.source,
        _limit(session),
        t("example-factor"),
    ]
    return card(session, factor.title, *filter(None, about), buttons=buttons)


def set_factor(session: Session, given: str) -> None:
    """Set the opened factor, or clear it if `given` is empty. Refuse a value past its range or the limit."""
    t, factor, value = session.t, _opened(session), Decimal(given) if given else None
    if not factor:
        raise Refused(t("factors-none"))
    if value is not None and not factor.low <= value <= factor.high:
        raise Refused(t("factor-outside", value=number(t, value), corridor=_corridor(session, factor)))
    answers = _with(session, factor, value)
    if not adjusting.is_within_limit(session, answers, factor.tariff):
        share = adjusting.discount(session, answers, factor.tariff).quantize(Decimal("0.1"), ROUND_UP)
        raise Refused(f"{t('factor-over-limit', share=percent(t, share))} {_limit(session)}")
    # Keep this offer on the card, even if a surcharge makes another one the best.
    session.dialog.offer = session.offer.tariff if session.offer else None
    session.answers = answers


def type_factor(session: Session, text: str) -> None:
    set_factor(session, str(read(session, "factor", read_factor, text)))
