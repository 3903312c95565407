"""The time of a whole reply to the costliest questions, with the example products and a full FAQ."""

import time
from datetime import UTC, datetime
from random import Random
from statistics import median

from benchmarks.figures import Figure
from benchmarks.phrases import REACH_MS, usual_phrases
from bot.agency import limits
from dialogs import draft
from dialogs.context import Context, Operator
from dialogs.effects import Effect, FaqEntries, FaqEntry, ListFaq, Outcome, QuoteSaved, SaveQuote
from dialogs.events import Typed
from dialogs.machine import respond
from dialogs.phrases import load_vocabulary
from dialogs.talk.faq import load_answers
from pricing.build import EXAMPLES, read_sources
from pricing.catalog import Catalog

_QUOTE = "квартира, отделка {} тыс, вещи 800 тыс, ответственность 500 тыс"
_QUESTIONS = {
    "many risks and objects": "терроризм, стёкла, молния для вещей, отделки, стен, ценностей входят?",
    "four additions": "ценности входят? стены входят? гостиница входит? стёкла входят?",
    "four for the FAQ": "как оплатить дом? где страховать квартиру? когда пожар? какие документы на баню?",
}
_ROUNDS = 7


def _full_faq() -> FaqEntries:
    rng, words = Random(0), " ".join(usual_phrases()).split()

    def text(length: int) -> str:
        return " ".join(rng.choices(words, k=length // 4))[:length]

    def entry(number: int) -> FaqEntry:
        wordings = tuple(text(limits.FAQ_WORDING_LENGTH) for _ in range(limits.FAQ_WORDINGS))
        return FaqEntry(number, wordings, text(limits.FAQ_ANSWER_LENGTH))

    return FaqEntries(tuple(map(entry, range(limits.FAQ_ENTRIES))))


def measure() -> list[Figure]:
    catalog, faq = Catalog([*read_sources(), *read_sources(EXAMPLES)]), _full_faq()
    context = Context(catalog, Operator("quote_bot"), datetime(2027, 3, 1, tzinfo=UTC), "ru", "")
    for _ in (*load_vocabulary(catalog.glossary), *load_answers(faq.entries)):
        pass

    def perform(effect: Effect) -> Outcome:
        return (
            faq if isinstance(effect, ListFaq) else QuoteSaved(1) if isinstance(effect, SaveQuote) else None
        )

    def milliseconds(question: str, number: int) -> float:
        draft.forget_catalogs()
        dialog = respond(None, Typed(_QUOTE.format(1000 + number)), context, perform).dialog
        began = time.process_time()
        respond(dialog, Typed(question), context, perform)
        return (time.process_time() - began) * 1000

    times = {name: median(milliseconds(x, n) for n in range(_ROUNDS)) for name, x in _QUESTIONS.items()}
    name, worst = max(times.items(), key=lambda x: x[1])
    title = "The whole reply to the costliest question"
    return [Figure(title, f"{worst:.0f} ms ({name})", f"< {REACH_MS} ms", worst < REACH_MS)]


if __name__ == "__main__":
    for figure in measure():
        print(f"{figure.name}: {figure.measured}")
