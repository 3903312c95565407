"""The order of the questions, derived from the answers, and moving along it."""

from enum import StrEnum, auto

from dialogs import draft
from dialogs.answers import Answers
from dialogs.state import Step, Stop
from dialogs.talk import Talk
from pricing import vocabulary as v
from pricing.choices import in_play_at, offered_risks
from pricing.term import YEAR

RESULT = Stop(Step.RESULT)

_STAGES = {
    **dict.fromkeys((Step.PLACE, Step.LIABILITY_PLACE), 1),
    **dict.fromkeys((Step.OBJECTS, Step.SUM, Step.HOUSE_VALUE, Step.WALLS), 2),
    **dict.fromkeys((Step.RISKS, Step.RISK_LIST, Step.HARMS), 3),
    Step.PROTECTION: 4,
    Step.CIRCUMSTANCES: 5,
}

# Screens that interrupt a quote and are no part of it.
_ASIDES = (Step.RESUME, Step.PHRASE, Step.LANGUAGE, Step.MY, Step.SAVED, Step.SAVED_DETAILS, Step.DELETE)


class Go(StrEnum):
    """Moves whose end depends on the answers."""

    STAY = auto()
    NEXT = auto()
    BACK = auto()


def circumstances(talk: Talk) -> list[str]:
    """Those that can move a price, and those already ticked."""
    in_play, ticked = talk.in_play, talk.answers.facts
    return [name for name in v.CIRCUMSTANCES if name in in_play or name in ticked]


def route(talk: Talk) -> list[Stop]:
    answers = talk.answers
    stops = [Stop(Step.PLACE)]
    if not answers.liability_only:
        stops.append(Stop(Step.OBJECTS))
    sums = [Stop(Step.SUM, entry.key) for entry in answers.entries]
    lacks_house = "house" in v.PLACE_OBJECTS.get(answers.place, ()) and not answers.has("house")
    if lacks_house and (_is_needed(talk, "house_value") or "building_value" in talk.in_play):
        sums.append(Stop(Step.HOUSE_VALUE))
    if _is_needed(talk, "walls"):
        # Right after the house, so that the running price is true as early as it can be.
        sums.insert(1 if answers.entries[0].object == "house" else len(sums), Stop(Step.WALLS))
    stops += sums
    if any(entry.is_property for entry in answers.entries):
        stops.append(Stop(Step.RISKS))
    elif answers.has(v.LIABILITY) and offered_risks(talk.catalog, answers.place, v.LIABILITY):
        stops.append(Stop(Step.HARMS))
    stops.append(Stop(Step.PROTECTION))
    if circumstances(talk):
        stops.append(Stop(Step.CIRCUMSTANCES))
    return stops


def _is_needed(talk: Talk, field: str) -> bool:
    return draft.is_needed(talk.answers, talk.catalog, field)


def _is_answered(talk: Talk, stop: Stop) -> bool:
    answers, passed = talk.answers, stop.step in talk.dialog.passed
    match stop.step:
        case Step.PLACE:
            return bool(answers.place)
        case Step.OBJECTS:
            return passed and bool(answers.entries)
        case Step.SUM:
            return answers.entry(stop.item).sum_insured is not None
        case Step.HOUSE_VALUE:
            given = answers.house_value is not None or answers.no_house
            return given or (passed and not _is_needed(talk, "house_value"))
        case Step.WALLS:
            return answers.walls is not None
        case Step.CIRCUMSTANCES:
            return talk.dialog.terse or talk.dialog.facts_seen >= talk.in_play.intersection(v.CIRCUMSTANCES)
    return passed


def lacks_key_answer(talk: Talk) -> bool:
    """Some tariff gives no price until a question still to come is answered."""
    answers = talk.answers
    return (answers.walls is None and _is_needed(talk, "walls")) or (
        answers.house_value is None and not answers.no_house and _is_needed(talk, "house_value")
    )


def missing(talk: Talk) -> Stop | None:
    return next((stop for stop in route(talk) if not _is_answered(talk, stop)), None)


def following(talk: Talk) -> Stop:
    """Where going on leads, once the present screen is answered."""
    dialog, stops = talk.dialog, route(talk)
    here = (*dialog.trail, dialog.at)
    position = len(stops) if dialog.direct or here[0] not in stops else stops.index(here[0])
    for index, stop in enumerate(stops):
        if index > position or (stop not in here and not _is_answered(talk, stop)):
            return stop
    return RESULT


def progress(talk: Talk) -> tuple[int, int] | None:
    """This stage and the number of stages, until the first result."""
    answers = talk.answers
    if talk.dialog.direct or talk.dialog.step not in _STAGES:
        return None
    stage = _STAGES[talk.dialog.step]
    if stage > 2:
        is_longer = bool(circumstances(talk))
    else:
        possible = in_play_at(talk.catalog, answers.place) if stage > 1 else v.CIRCUMSTANCES
        is_longer = not answers.liability_only and any(name in possible for name in v.CIRCUMSTANCES)
    return stage, max(stage, 4 + is_longer)


def can_go_back(talk: Talk) -> bool:
    dialog = talk.dialog
    return dialog.step != Step.RESUME and (bool(dialog.trail) or dialog.step != Step.PLACE)


def leave_asides(talk: Talk) -> None:
    while talk.dialog.step in _ASIDES:
        _back(talk)


def begin_with(talk: Talk, answers: Answers) -> None:
    """A new dialog whose answers came whole."""
    talk.start_over()
    dialog = talk.dialog
    dialog.answers, dialog.passed, dialog.direct, dialog.terse = answers, set(_STAGES), True, True


def catch_up(talk: Talk) -> Stop:
    """Where to be after the answers have changed behind the screens' back."""
    dialog, stop = talk.dialog, missing(talk)
    dialog.at, dialog.trail = RESULT if dialog.settled else Stop(Step.PLACE), []
    if stop and not dialog.direct:
        dialog.at = stop
    return stop or RESULT


def go(talk: Talk, to: Go | Stop) -> None:
    dialog = talk.dialog
    if to is Go.STAY:
        return
    dialog.page = 0
    if to is Go.NEXT:
        _forward(talk)
    elif to is Go.BACK:
        _back(talk)
    elif isinstance(to, Stop):
        _open(talk, to)
    if dialog.step in (Step.RESULT, Step.EDIT):
        _settle(talk)


def _forward(talk: Talk) -> None:
    dialog = talk.dialog
    dialog.passed.update(step for step, _ in (*dialog.trail, dialog.at) if step in _STAGES)
    if dialog.step == Step.CIRCUMSTANCES:
        dialog.facts_seen.update(circumstances(talk))
    stop = following(talk)
    if dialog.direct:
        _open(talk, stop)
    else:
        dialog.at, dialog.trail = stop, []


def _back(talk: Talk) -> None:
    dialog, keys = talk.dialog, {None, *(entry.key for entry in talk.answers.entries)}
    while dialog.trail:
        dialog.at = dialog.trail.pop()
        if dialog.at.item in keys:
            return
    stops = [*route(talk), RESULT]
    dialog.at = stops[max(stops.index(dialog.at) - 1, 0)] if dialog.at in stops else stops[0]


def _open(talk: Talk, stop: Stop) -> None:
    dialog = talk.dialog
    path = [RESULT] if stop.step == Step.DONE else [*dialog.trail, dialog.at]
    dialog.at = stop
    dialog.trail = [] if stop == RESULT else path[: path.index(stop)] if stop in path else path


def _settle(talk: Talk) -> None:
    """The result needs whole answers. Those that no longer apply drop out here."""
    dialog = talk.dialog
    if dialog.settled and missing(talk):
        talk.answers = dialog.settled
        dialog.passed.update(_STAGES)
        dialog.facts_seen.update(circumstances(talk))
    if stop := missing(talk):
        dialog.at, dialog.trail = stop, []
        return
    answers = talk.answers
    # A longer term can put a tariff out of play, but says nothing against the facts.
    stale = dialog.facts_seen - draft.in_play(answers.but(term=YEAR), talk.catalog) - talk.in_play
    answers = answers.but(facts=tuple(name for name in answers.facts if name not in stale))
    if answers.has("house"):
        answers = answers.but(house_value=None, no_house=False)
    dialog.facts_seen -= stale
    talk.answers = dialog.settled = answers
    dialog.direct = True
    if dialog.offer and all(offer.tariff != dialog.offer for offer in talk.estimate.choices):
        dialog.offer = None
