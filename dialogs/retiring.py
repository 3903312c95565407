"""Keeps an open dialog usable after the tariffs have retired words that it uses."""

from dataclasses import replace
from datetime import date

from dialogs.answers import Answers, Entry
from dialogs.session import Session
from dialogs.wording import names
from pricing import RequestError
from pricing import vocabulary as v
from pricing.answers import check_not_in_future, read_answer
from pricing.glossary import Glossary


def drop_retired_words(session: Session) -> None:
    """Fit the dialog's answers to the catalog, with a notice. A stored quote stays as it is."""
    dialog, t, old = session.dialog, session.t, session.answers

    def fitted(answers: Answers) -> Answers:
        return fitted_to(answers, session.catalog.glossary, session.today)

    dialog.answers = new = fitted(old)
    dialog.last_complete_answers = dialog.last_complete_answers and fitted(dialog.last_complete_answers)
    dialog.proposal = dialog.proposal and replace(dialog.proposal, answers=fitted(dialog.proposal.answers))
    if new != old:
        session.has_dropped_words = True
        kinds = dict.fromkeys(
            x.object for x, was in zip(new.entries, old.entries, strict=True) if x.object != was.object
        )
        titles = [names.lower(t(f"object-{kind}", place=new.place)) for kind in kinds]
        now = [t("words-retired.objects", list=", ".join(titles))] if titles else []
        session.notices.append(" ".join([t("words-retired"), *now]))


def fitted_to(answers: Answers, glossary: Glossary, today: date) -> Answers:
    """Return the answers without the words that the glossary lacks."""
    return answers.but(
        entries=tuple(_fitted_entry(entry, glossary) for entry in answers.entries),
        risks=tuple(x for x in answers.risks if v.expand([x]) <= {*glossary.property_risks}) or ("main",),
        facts=tuple(name for name in answers.facts if name in glossary.fact_ids),
        replies=tuple(pair for pair in answers.replies if _is_valid(*pair, glossary, today)),
    )


def _fitted_entry(entry: Entry, glossary: Glossary) -> Entry:
    if glossary.kind_of(entry.object) != entry.kind:
        entry = replace(entry, object=entry.kind, kind_of=None)
    risks = entry.asked.intersection(glossary.risks_of(entry.object))
    if risks == entry.asked:
        return entry
    return entry.asking(risks) if risks.difference(v.EXTENSIONS) else replace(entry, risks=None)


def _is_valid(name: str, answer: str, glossary: Glossary, today: date) -> bool:
    """The question may be gone, or have another kind, other bounds or other options."""
    try:
        check_not_in_future({name: answer}, today, glossary)
        return (
            name in glossary.questions and read_answer(glossary.questions[name], answer, glossary) == answer
        )
    except RequestError:
        return False
