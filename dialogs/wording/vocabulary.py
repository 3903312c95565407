"""What wording needs to know of a catalog's own words beyond their labels."""

from datetime import date
from decimal import Decimal

from dialogs.estimate import Estimate
from dialogs.own_words import definition, with_words
from dialogs.texts import Texts
from dialogs.wording.numbers import NBSP, day, money, number
from pricing import vocabulary as v
from pricing.glossary import STANDARD
from pricing.words import NO_WORDS, OwnFact, OwnRisk, Question


def texts_for(t: Texts, estimate: Estimate) -> Texts:
    """Return texts that know the words saved with the estimate, which the catalog may have retired."""
    return t if estimate.words == NO_WORDS else with_words(t, estimate.glossary)


def is_liability_risk(t: Texts, risk: str) -> bool:
    if risk in v.RISKS:
        return risk in v.LIABILITY_RISKS
    own = definition(t, "risk", risk)
    return isinstance(own, OwnRisk) and own.of_liability


def own_facts(t: Texts, facts: tuple[str, ...], group: str) -> list[str]:
    """Return those of the facts that are a catalog's own, and in this one of FACT_GROUPS."""
    own = (definition(t, "fact", name) for name in facts if name not in v.FACTS)
    return [x.id for x in own if isinstance(x, OwnFact) and x.group == group]


def find_question(t: Texts, name: str) -> Question | None:
    own = definition(t, "question", name)
    return own if isinstance(own, Question) else STANDARD.questions.get(name)


def answer_text(t: Texts, question: Question, answer: str) -> str:
    """Return an answer, given in the form that `pricing.answers` keeps, as people write it."""
    match question.kind:
        case "yes_no":
            return t(f"summary-answer.{answer}")
        case "choice":
            packaged = STANDARD.options.get(question.id, {}).get(answer)
            option = definition(t, "option", question.id, answer) or packaged
            return option.label.get(t.language) if option else answer
        case "date":
            return day(t, date.fromisoformat(answer))
        case "money":
            return money(t, Decimal(answer))
        case "year":
            return answer
    return f"{number(t, Decimal(answer))}{NBSP}{question.unit.get(t.language)}".strip()
