"""Why a tariff makes no offer."""

from collections.abc import Iterable

from dialogs.answers import Answers
from dialogs.estimate import Estimate
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.numbers import day, money
from dialogs.wording.prices import tariff_name
from dialogs.wording.vocabulary import find_question, texts_for
from pricing.result import Decline, Limit


def worth_telling(declined: Iterable[Decline], *, for_staff: bool = True) -> list[Decline]:
    """Leave out the tariffs made for another purpose: nobody who has no loan needs to hear of a mortgage.

    Nor is a client told of those that insure nothing of what was asked, as a business's tariff for a flat.
    """
    told = (x for x in declined if not x.is_for_other_purpose)
    return [x for x in told if for_staff or x.reason != "nothing_to_cover"]


def declines(t: Texts, estimate: Estimate, *, for_staff: bool = False) -> list[str]:
    """Return a row for each decline that is worth telling."""
    t, answers = texts_for(t, estimate), Answers.of(estimate.request)
    told = worth_telling(estimate.declined, for_staff=for_staff)
    return [declined(t, x, answers, for_staff=for_staff) for x in told]


def declined(t: Texts, decline: Decline, answers: Answers | None = None, *, for_staff: bool = False) -> str:
    reason = decline_reason(t, decline, answers, for_staff=for_staff)
    return f"{names.capital(tariff_name(t, decline))}: {reason}"


def decline_reason(
    t: Texts, decline: Decline, answers: Answers | None = None, *, for_staff: bool = False
) -> str:
    """Return why the tariff declines.

    With `answers`, a limit names its objects. Only staff are told which row of a faulty tariff failed.
    """
    message = decline.message.get(t.language) if decline.message else ""
    if decline.reason == "tariff_fault":
        return (
            t("declined-tariff_fault.row", row=message)
            if for_staff and message
            else t("declined-tariff_fault")
        )
    if message:
        return message
    if decline.limit:
        return _limit(t, decline.limit, answers)
    return _waiting(t, decline) if decline.reason == "needs_answer" else t(f"declined-{decline.reason}")


def _waiting(t: Texts, decline: Decline) -> str:
    labels, fields = [], []
    for name in dict.fromkeys(filter(None, (decline.asks, *decline.questions))):
        if t.has(key := f"declined-needs_answer.{name}"):
            fields.append(t(key))
        elif question := find_question(t, name):
            labels.append(names.lower(question.label.get(t.language)))
    asked = [t("declined-needs-answers", list=", ".join(labels))] if labels else []
    return "; ".join([*fields, *asked]) or t("declined-needs_answer")


def _limit(t: Texts, limit: Limit, answers: Answers | None) -> str:
    key, about = f"limit-{limit.kind}", limit.about.get(t.language) if limit.about else ""
    if limit.day:
        return t(key, date=day(t, limit.day))
    if limit.kind == "no_value":
        return t(key, about=about)
    titles = names.item_titles(t, answers) if answers else []
    amount = "" if limit.amount is None else money(t, limit.amount)
    if about or limit.kind == "no_box":
        text = t(f"{key}.shared", about=names.lower(about), amount=amount) if about else t(key)
        # The limit is not on any one item, so it does not show what to change.
        nearest = [
            f"{names.lower(titles[item])} — {money(t, fitting)}"
            for item, fitting in limit.nearest
            if titles and fitting and fitting != limit.amount
        ]
        return t("limit-nearest", limit=text, list=", ".join(nearest)) if nearest else text
    if not (titles and limit.items):
        return t(key, amount=amount)
    objects = names.lower(names.several(t, [titles[item] for item in limit.items], shorten=True))
    return t(f"{key}.several" if limit.items[1:] else f"{key}.one", objects=objects, amount=amount)
