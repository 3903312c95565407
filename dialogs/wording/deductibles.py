"""Deductibles that tariffs ask for by questions of their own."""

from dialogs.answers import Answers
from dialogs.texts import Texts
from dialogs.wording.vocabulary import answer_text, find_question
from pricing.engine import ignored_deductible
from pricing.result import Offer
from pricing.words import Question


def own_deductibles(t: Texts, answers: Answers) -> list[tuple[Question, str]]:
    """Return each answered question about a deductible, with its answer in words."""
    asked = ((find_question(t, name), answer) for name, answer in answers.replies)
    return [(x, answer_text(t, x, answer)) for x, answer in asked if x and x.is_deductible]


def policies_with(offer: Offer, question: Question) -> list[Offer]:
    """Return the offer, or those of a pair's policies, if priced with the answer to this question."""
    return [x for x in offer.halves or [offer] if ignored_deductible(question) not in x.notes]
