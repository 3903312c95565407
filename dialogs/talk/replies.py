"""Replies to each kind of question and remark."""

from dialogs import route
from dialogs.anonymising import anonymised
from dialogs.effects import CountQuestion, FaqEntries, ListFaq
from dialogs.screen import bold
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps.agent_talk import is_offered
from dialogs.steps.card import explained
from dialogs.talk import cover_replies
from dialogs.talk.faq import find_answer, is_close, question_key
from dialogs.talk.handover import offer_agent, offer_lead, tell_contacts
from dialogs.talk.sorting import SEARCHED_LENGTH, Passage
from dialogs.talk.words import cue_lists, typed_words
from dialogs.wording import brief, estimates, names
from dialogs.wording import offer as words

MOST_QUESTIONS = 4

_MOST_TERMS = 3
# A lead-in to a question about cover, which a bare «а кража?» does without.
_OF_COVER = frozenset({"cover", "condition", "price", "request"})
_NOT_OF_PRICE = frozenset({"cover", "procedure", "meaning"})
_NOT_OF_SUMS = frozenset({"cover", "price", "price_terms"})


def answer_questions(session: Session, questions: list[Passage], *, may_count: bool) -> None:
    """Answer each question. Those with no answer are counted, and an agent is offered once."""
    t, unanswered = session.t, [x for x in questions[:MOST_QUESTIONS] if not answer(session, x)]
    for question in unanswered if may_count else ():
        text = anonymised(question.text)
        if key := question_key(text):
            session.perform(CountQuestion(key, text))
    if unanswered:
        reason = t("talk-unanswered.partly" if session.said else "talk-unanswered")
        offer_agent(session, reason, has_question=True)


def answer(session: Session, question: Passage) -> bool:
    """Say what is known on the question, and return whether that settles it."""
    keys, subjects = question.keys, question.subjects
    is_subject_named = subjects.names_cover or bool(subjects.address and "cover" in keys)
    has_own = tell_agency_answer(session, question.text)
    if "meaning" in keys and "cover" not in keys and (has_own or _tell_meaning(session, question)):
        return True
    if "estimates" in keys and keys.isdisjoint(_NOT_OF_SUMS) and _tell_estimates(session):
        return True
    if is_subject_named and "procedure" not in keys and (keys & _OF_COVER or not subjects.is_narrowed):
        is_unnamed = cover_replies.has_unnamed_peril(session, subjects)
        subjects = subjects._replace(is_narrowed=subjects.is_narrowed or is_unnamed)
        # The agency's answer cannot know what this offer covers, so both are given.
        is_settled_by_agency = has_own and (subjects.is_narrowed or bool(subjects.options))
        is_told = is_settled_by_agency or cover_replies.tell_cover(session, subjects)
        return (is_told and not is_unnamed) or has_own
    return has_own or _tell_other(session, question)


def tell_agency_answer(session: Session, text: str, *, only_close: bool = False) -> bool:
    """Give the agency's own answer, and return whether it has one."""
    stored = session.perform(ListFaq()) if len(text) <= SEARCHED_LENGTH else None
    entry = find_answer(text, stored.entries) if isinstance(stored, FaqEntries) else None
    if not entry or (only_close and not is_close(text, entry)):
        return False
    session.say(bold(entry.wordings[0]), entry.answer)
    return True


def _tell_other(session: Session, question: Passage) -> bool:
    t, keys, public = session.t, question.keys, session.context.operator.public
    subjects, is_plain = question.subjects, question.has_only(question.cues, cue_lists().of_cover)
    if ("phone" in keys and public.phone) or ("hours" in keys and public.hours):
        tell_contacts(session)
    elif (
        subjects.facts
        and keys.isdisjoint(_NOT_OF_PRICE)
        and (is_plain or not subjects.is_narrowed or "cheaper" in keys)
    ):
        if not cover_replies.tell_effect(session, subjects.facts):
            session.say(t("talk-price-later"))
    elif "advice" in keys and is_plain:
        session.say(t("talk-advice"))
    elif "cheaper" in keys:
        answer_remark(session, "expensive")
    elif "others" in keys and is_plain:
        _open_from_result(session, Step.COMPARE, "talk-others")
    elif "price_terms" in keys and is_plain:
        _tell_price(session, question)
        session.say(t("talk-price-terms"))
    elif (
        "meaning" in keys
        and question.has_only(question.cues)
        and not (question.terms or subjects.names_cover)
    ):
        session.say(t("talk-which-word"))
    elif "robot" in keys:
        offer_agent(session, t("talk-robot"))
    elif "abilities" in keys:
        session.say(t("talk-abilities"))
    elif "next_step" in keys and is_plain:
        offer_lead(session, t("talk-purchase"))
    elif "whole_cover" in keys and (is_plain or (subjects.address and not subjects.is_narrowed)):
        cover_replies.tell_whole_cover(session)
    elif "price" in keys and (is_plain or not subjects.is_narrowed) and not question.terms:
        _tell_price(session, question)
    elif subjects.address and not subjects.is_narrowed and "procedure" not in keys:
        return cover_replies.tell_cover(session, question.subjects)
    else:
        is_about_words = (is_plain and "procedure" not in keys) or bool(_tariff_questions(session, question))
        return is_about_words and _tell_meaning(session, question)
    return True


def _tell_estimates(session: Session) -> bool:
    """Give the working of the estimated sums, and return whether the card has any."""
    t, answers = session.t, session.answers
    rows = [estimates.row(t, answers, session.catalog, x) for x in answers.entries if x.is_estimated]
    if not rows or session.step_properties.is_side_screen:
        return False
    session.say(t("talk-estimates"), *brief.fitted(t, rows), t("talk-estimates.change"))
    return True


def _tell_price(session: Session, question: Passage) -> None:
    address, priced = question.subjects.address, cover_replies.priced_on_card(session)
    if address and address[0] != session.answers.place:
        session.say(session.t("cover-other-place"))
    else:
        session.say(words.headline(session.t, *priced).text if priced else session.t("talk-price-later"))


def _tell_meaning(session: Session, question: Passage) -> bool:
    """Explain the question's terms by the glossary, or its risks, objects and facts by their hints."""
    t, subjects = session.t, question.subjects
    terms = [*dict.fromkeys(cue.key for cue in question.terms)][:_MOST_TERMS]
    keys = [
        *(f"risk-{x}" for x in names.risk_units(subjects.risks)),
        *(f"object-{x}" for x in subjects.objects),
        *(f"fact-{x}" for x in subjects.facts),
        *(f"question-{x}" for x in _tariff_questions(session, question)),
    ][:_MOST_TERMS]
    rows = [*explained(session, keys), *explained(session, keys, "condition")]
    # «Что такое электронный полис?» is not answered by what a policy is.
    is_plain = question.has_only(question.cues, cue_lists().of_cover)
    if not ((terms and (is_plain or not subjects.is_narrowed)) or (rows and not subjects.is_narrowed)):
        keys = [key for key in keys if key.startswith(("question-", "fact-"))]
        rows = [*explained(session, keys), *explained(session, keys, "condition")]
        terms = []
    for term in terms:
        session.say(t(f"glossary-{term}"))
    if rows:
        session.say(*rows)
    if "deductible" in terms:
        cover_replies.tell_deductible(session)
    return bool(terms or rows)


def _tariff_questions(session: Session, question: Passage) -> list[str]:
    """Return the tariffs' questions that the passage names or, for «что это?», the one on the card."""
    t, dialog, known = session.t, session.dialog, session.catalog.glossary.questions
    if dialog.step == Step.QUESTION and question.has_only(question.cues) and not question.terms:
        return [str(dialog.at.item)]
    asked = frozenset[str]().union(*(word.keys for word in question.words))
    explainable = (x for x in known.values() if x.hint_ru)
    return [x.id for x in explainable if all(w.keys & asked for w in typed_words(x.label.get(t.language)))]


def answer_remark(session: Session, remark: str) -> None:
    """Reply to a remark, given by its key in `cues.toml`."""
    if remark in ("person", "confusion"):
        offer_agent(session, session.t(f"talk-{remark}"))
    elif remark == "purchase":
        offer_lead(session, session.t("talk-purchase"))
    elif remark == "withdrawal":
        _tell_withdrawal(session)
    elif remark == "expensive":
        _open_from_result(session, Step.CHEAPER, "talk-expensive")
    else:
        session.say(session.t(f"talk-{remark}"))


def _tell_withdrawal(session: Session) -> None:
    if _is_applying(session):
        session.say(session.t("talk-withdrawal.unsent"))
    elif session.dialog.step == Step.DONE and is_offered(session):
        offer_agent(session, session.t("talk-withdrawal"), has_question=True)
        session.say(session.t("talk-withdrawal.erase"))
    else:
        session.say(session.t("talk-withdrawal"), session.t("talk-withdrawal.erase"))
        tell_contacts(session)


def _is_applying(session: Session) -> bool:
    properties = session.step_properties
    return session.dialog.step != Step.DONE and (properties.holds_price or properties.keeps_contact)


def answer_unsure(session: Session) -> None:
    """Reply to «не знаю» at a step that has nothing to estimate."""
    t, key = session.t, f"short-unsure.{session.dialog.step}"
    if t.has(key) or session.step_properties.number:
        session.say(t(key if t.has(key) else "short-unsure"))
    else:
        answer_remark(session, "confusion")


def answer_yes_or_no(session: Session, said: str) -> None:
    """Reply to a bare `yes` or `no` that stands for none of the card's buttons."""
    is_objection = said == "no" and session.dialog.step == Step.ESTIMATES
    session.say(session.t("short-other-sums" if is_objection else "short-tap"))


def _open_from_result(session: Session, step: Step, key: str) -> None:
    """Open a screen of the result or, if the quote has none yet, say the text `key`."""
    dialog, properties = session.dialog, session.step_properties
    is_complete = dialog.last_complete_answers is not None and not route.missing(session)
    # Leaving an application gives up its held price, so only the client's own «Назад» does that.
    if _is_applying(session):
        session.say(session.t(f"{key}.applying"))
    elif dialog.step == Step.DONE or properties.is_side_screen:
        session.say(session.t(f"{key}.elsewhere"))
    elif is_complete and session.offer:
        route.go(session, route.RESULT)
        route.go(session, Position(step))
    else:
        session.say(session.t(key))
