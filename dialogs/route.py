"""The order of the questions, which is derived from the answers, and moving between them."""

from decimal import Decimal
from enum import StrEnum, auto

from dialogs import asking, draft, estimating
from dialogs.answers import Answers
from dialogs.session import Session
from dialogs.state import OWN_CHOICE, Position, Step
from pricing import vocabulary as v
from pricing.choices import in_play_at, offered_risks
from pricing.need_sets import offered_sets
from pricing.request import LOAN_BALANCE
from pricing.term import YEAR

RESULT = Position(Step.RESULT)
ESTIMATES = Position(Step.ESTIMATES)


class Direction(StrEnum):
    """Where to go, when the step itself depends on the answers."""

    STAY = auto()
    NEXT = auto()
    BACK = auto()


def circumstances(session: Session) -> list[str]:
    """Return the circumstances to ask about: those that can change a price, and those already ticked."""
    price_drivers, ticked = session.price_drivers, session.answers.facts
    return [name for name in _all_circumstances(session) if name in price_drivers or name in ticked]


def _all_circumstances(session: Session) -> tuple[str, ...]:
    return session.catalog.glossary.facts_in("circumstance")


def is_for_loan(session: Session) -> bool:
    """Return whether the quote is for a loan, which settles the object, its sum and its risks."""
    purpose, answers = session.purpose, session.answers
    return bool(purpose and purpose.name == LOAN_BALANCE and answers.entries and not answers.liability_only)


def _opening_question(session: Session) -> str | None:
    """Return the question without whose answer the tariffs of the quote's purpose take no part."""
    purpose = session.purpose
    return purpose.name if purpose and purpose.name in session.catalog.glossary.questions else None


def _questions(session: Session, opening: str | None) -> list[Position]:
    """Return the tariffs' questions that have been put, then the one that is required now."""
    if not draft.may_ask(session.catalog):
        return []
    known = session.catalog.glossary.questions
    put = [name for name in session.dialog.asked if name in known and asking.is_settled(session, name)]
    # Before the first result, a tariff whose limit the client has taken asks at once.
    is_early = not session.dialog.asks_only_missing and session.answers.can_be_priced
    now = (asking.requested(session) if is_early else None) or asking.required(session)
    return [Position(Step.QUESTION, x) for x in (*put, now) if x and x != opening]


def route(session: Session) -> list[Position]:
    """Return the questions that these answers call for, in order."""
    answers = session.answers
    positions, is_loan, opening = [Position(Step.PLACE)], is_for_loan(session), _opening_question(session)
    if _asks_need(session):
        positions.append(Position(Step.NEED))
    if opening:
        positions.append(Position(Step.QUESTION, opening))
    if not (answers.liability_only or is_loan or _has_ready_objects(session)):
        positions.append(Position(Step.OBJECTS))
    balance = Decimal(answers.reply(LOAN_BALANCE) or 0) if is_loan else 0
    named = [x for x in answers.entries if not (x.is_estimated or x.awaits_estimate)]
    sums = [Position(Step.SUM, entry.key) for entry in named if entry.sum_insured != balance]
    has_estimates = len(named) < len(answers.entries)
    if has_estimates and estimating.depends_on(answers, session.catalog, "per_m2"):
        sums.insert(0, Position(Step.SIZE))
    lacks_house = "house" in v.PLACE_OBJECTS.get(answers.place, ()) and not answers.has_kind("house")
    if lacks_house and (_is_needed(session, "house_value") or "building_value" in session.price_drivers):
        sums.append(Position(Step.HOUSE_VALUE))
    if _is_needed(session, "walls") or (
        has_estimates and estimating.depends_on(answers, session.catalog, "walls")
    ):
        # Right after the house, so that the running price is true as early as it can be.
        sums.insert(1 if answers.entries[0].kind == "house" else len(sums), Position(Step.WALLS))
    questions = _questions(session, opening)
    is_reviewed = _reviews_estimates(session)
    sums += [ESTIMATES] if is_reviewed else []
    # A loan's questions go before the walls, whose buttons would else show another tariff's prices.
    positions += questions + sums if is_loan else sums + questions
    if any(entry.is_property for entry in answers.entries):
        # The screen of the estimates has a button for the risks.
        positions += [] if is_loan or is_reviewed else [Position(Step.RISKS)]
    elif answers.has_kind(v.LIABILITY) and offered_risks(session.catalog, answers.place, v.LIABILITY):
        positions.append(Position(Step.HARMS))
    positions.append(Position(Step.PROTECTION))
    if circumstances(session):
        positions.append(Position(Step.CIRCUMSTANCES))
    return positions


def _asks_need(session: Session) -> bool:
    """Return whether to offer ready sets of objects. A purpose that was chosen earlier replaces them."""
    answers, purpose = session.answers, session.purpose
    if not answers.place or answers.liability_only or (purpose and purpose.name != session.dialog.need):
        return False
    return bool(offered_sets(session.catalog, answers.place))


def _has_ready_objects(session: Session) -> bool:
    return session.dialog.need not in ("", OWN_CHOICE) and bool(session.answers.entries)


def _reviews_estimates(session: Session) -> bool:
    """Return whether the estimates have their screen. It stays while it is open, even with none left."""
    entries = session.answers.entries
    has_any = any(x.is_property and (x.is_estimated or x.awaits_estimate) for x in entries)
    return has_any or Step.ESTIMATES in session.dialog.open_steps


def _is_needed(session: Session, field: str) -> bool:
    return draft.is_needed(session.answers, session.catalog, field)


def _is_answered(session: Session, position: Position) -> bool:
    answers, passed = session.answers, position.step in session.dialog.passed
    match position.step:
        case Step.PLACE:
            return bool(answers.place)
        case Step.NEED:
            has_ticked = Step.OBJECTS in (*session.dialog.passed, *session.dialog.open_steps)
            return bool(session.dialog.need) or (has_ticked and bool(answers.entries))
        case Step.SIZE:
            is_awaited = any(entry.awaits_estimate for entry in answers.entries)
            return not is_awaited or estimating.is_sized(answers, session.catalog)
        case Step.OBJECTS:
            return passed and bool(answers.entries)
        case Step.SUM:
            return answers.entry(position.item).sum_insured is not None
        case Step.HOUSE_VALUE:
            given = answers.house_value is not None or answers.no_house
            return given or (passed and not _is_needed(session, "house_value"))
        case Step.WALLS:
            return answers.walls is not None
        case Step.QUESTION:
            return asking.is_settled(session, str(position.item))
        case Step.CIRCUMSTANCES:
            return (
                session.dialog.omitted_means_no
                or session.dialog.facts_seen
                >= session.price_drivers.intersection(_all_circumstances(session))
            )
    return passed


def lacks_required_answer(session: Session) -> bool:
    """Return whether some tariff gives no price until a question still to come is answered."""
    answers = session.answers
    return (
        (answers.walls is None and _is_needed(session, "walls"))
        or (answers.house_value is None and not answers.no_house and _is_needed(session, "house_value"))
        or asking.required(session) is not None
    )


def missing(session: Session) -> Position | None:
    """Return the first unanswered question, if there is one."""
    return next((position for position in route(session) if not _is_answered(session, position)), None)


def following(session: Session) -> Position:
    """Return the question that comes after the present one, or the result."""
    dialog, positions = session.dialog, route(session)
    here = (*dialog.back_stack, dialog.at)
    # A change that was opened from the estimates leads back to them, once they are whole again.
    if ESTIMATES in dialog.back_stack:
        earlier = positions[: positions.index(ESTIMATES)]
        return next((x for x in earlier if x != dialog.at and not _is_answered(session, x)), ESTIMATES)
    current = (
        len(positions) if dialog.asks_only_missing or here[0] not in positions else positions.index(here[0])
    )
    # These are put once. Their answers are changed by going back, or from the estimates.
    once = (Step.QUESTION, Step.SIZE, *([Step.SUM] if ESTIMATES in positions else []))
    for index, position in enumerate(positions):
        is_next = index > current and position.step not in once
        if is_next or (position not in here and not _is_answered(session, position)):
            return position
    question = asking.requested(session)
    return Position(Step.QUESTION, question) if question else RESULT


def progress(session: Session) -> tuple[int, int] | None:
    """Return the question's number and the number of questions, or None after the first result."""
    answers = session.answers
    stage = session.step_properties.number
    if session.dialog.asks_only_missing or not stage:
        return None
    is_after = session.dialog.step == Step.QUESTION and not is_for_loan(session)
    if ESTIMATES in session.dialog.back_stack or (is_after and _reviews_estimates(session)):
        stage = session.table[Step.ESTIMATES].number
    if stage > 2:
        is_longer = bool(circumstances(session))
    else:
        known = _all_circumstances(session)
        possible = in_play_at(session.catalog, answers.place) if stage > 1 else known
        is_longer = not answers.liability_only and any(name in possible for name in known)
    # A loan has no step for risks.
    spared = is_for_loan(session) and stage not in (1, 3)
    return stage - (spared and stage > 3), max(stage, 4 + is_longer) - spared


def can_go_back(session: Session) -> bool:
    dialog = session.dialog
    return dialog.step != Step.RESUME and (bool(dialog.back_stack) or dialog.step != Step.PLACE)


def close_side_screens(session: Session) -> None:
    """Go back from /my, /language and the like to the quote that they interrupted."""
    while session.step_properties.is_side_screen:
        _back(session)


def begin_with(session: Session, answers: Answers) -> None:
    """Start a new dialog with answers from a phrase or a saved quote."""
    session.start_over()
    dialog = session.dialog
    dialog.answers, dialog.passed = answers, _numbered_steps(session)
    dialog.asks_only_missing = dialog.omitted_means_no = True


def _numbered_steps(session: Session) -> set[Step]:
    return {step for step, properties in session.table.items() if properties.number}


def reposition(session: Session) -> Position:
    """Clear the back stack after a phrase has changed the answers, and return where to go next."""
    dialog, position = session.dialog, missing(session)
    dialog.at, dialog.back_stack = RESULT if dialog.last_complete_answers else Position(Step.PLACE), []
    if position and not dialog.asks_only_missing:
        dialog.at = position
    return position or RESULT


def go(session: Session, to: Direction | Position) -> None:
    """Move the dialog to a position, or in a direction."""
    dialog = session.dialog
    if to is Direction.STAY:
        return
    dialog.page = 0
    if to is Direction.NEXT:
        _forward(session)
    elif to is Direction.BACK:
        _back(session)
    elif isinstance(to, Position):
        _open(session, to)
    if session.step_properties.needs_complete_answers:
        _complete_answers(session)


def _forward(session: Session) -> None:
    dialog = session.dialog
    # The estimates are confirmed only on their own screen, which also stands for the risks.
    dialog.passed.update(x for x in dialog.open_steps if session.table[x].number and x != Step.ESTIMATES)
    if dialog.step == Step.ESTIMATES:
        dialog.passed.update((Step.ESTIMATES, Step.RISKS))
    if dialog.step == Step.CIRCUMSTANCES:
        dialog.facts_seen.update(circumstances(session))
    position = following(session)
    if dialog.asks_only_missing or ESTIMATES in dialog.back_stack:
        _open(session, position)
    else:
        dialog.at, dialog.back_stack = position, []


def _back(session: Session) -> None:
    dialog, keys = session.dialog, {None, *(entry.key for entry in session.answers.entries)}
    while dialog.back_stack:
        dialog.at = dialog.back_stack.pop()
        if dialog.at.item in keys or dialog.step == Step.QUESTION:
            return
    positions = [*route(session), RESULT]
    dialog.at = positions[max(positions.index(dialog.at) - 1, 0)] if dialog.at in positions else positions[0]


def _open(session: Session, position: Position) -> None:
    """Go to the position. If it is already in the back stack, return to it there."""
    dialog = session.dialog
    path = [RESULT] if position.step == Step.DONE else [*dialog.back_stack, dialog.at]
    dialog.at = position
    dialog.back_stack = (
        [] if position == RESULT else path[: path.index(position)] if position in path else path
    )


def _complete_answers(session: Session) -> None:
    """Undo a half-made change or go to an unanswered question, and drop answers that no longer apply."""
    dialog = session.dialog
    if dialog.last_complete_answers and missing(session):
        session.restore(dialog.last_complete_answers)
        dialog.purpose = ""
        dialog.passed.update(_numbered_steps(session))
        dialog.facts_seen.update(circumstances(session))
    if position := missing(session):
        dialog.at, dialog.back_stack = position, []
        return
    answers, was_for_loan = session.answers, is_for_loan(session)
    # A longer term can rule a tariff out, which is no reason to forget the facts that it priced.
    stale = (
        dialog.facts_seen
        - draft.price_drivers(answers.but(term=YEAR), session.catalog)
        - session.price_drivers
    )
    answers = answers.but(facts=tuple(name for name in answers.facts if name not in stale))
    if answers.has_kind("house"):
        answers = answers.but(house_value=None, no_house=False)
    dialog.facts_seen -= stale
    session.answers = dialog.last_complete_answers = answers
    dialog.asks_only_missing = True
    # From now on the answers show the purpose, and a step that was spared must not turn up as unanswered.
    dialog.purpose = ""
    dialog.passed.update((Step.OBJECTS, Step.RISKS) if was_for_loan else (Step.OBJECTS,))
    if dialog.offer and all(offer.tariff != dialog.offer for offer in session.estimate.choices):
        dialog.offer = None
