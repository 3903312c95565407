"""What an offer states beside its price: terms, notes and warnings."""

from dialogs.answers import Answers
from dialogs.texts import Texts
from dialogs.wording.numbers import day, percent
from pricing.result import Offer, OfferNote


def terms(t: Texts, offer: Offer) -> list[str]:
    """Return what must stand beside the price. Of a pair, a term of only one policy names that policy."""
    if offer.halves:
        first, second = (terms(t, half) for half in offer.halves)
        return [
            *(row for row in first if row in second),
            *(
                t("term-of-half", tariff=half.title.get(t.language), term=row)
                for half, own, other in zip(offer.halves, (first, second), (second, first), strict=True)
                for row in own
                if row not in other
            ),
        ]
    starts = [t("term-starts", date=day(t, offer.starts))] if offer.starts else []
    return [*starts, *(note_text(t, note) for note in offer.notes if note.is_term)]


def notes(t: Texts, offer: Offer, *, with_terms: bool = False) -> list[str]:
    """Return the remarks that `terms` does not have or, `with_terms`, all of them."""
    rows = [note_text(t, note) for note in offer.notes if with_terms or not note.is_term]
    return [t("note-range"), *rows] if offer.total_min != offer.total else rows


def note_text(t: Texts, note: OfferNote) -> str:
    if note.text is None:
        return t(f"note-{note.id}", about=note.about.get(t.language) if note.about else "")
    text = note.text.get(t.language)
    return t("note-needs_approval.why", reason=text) if note.id == "needs_approval" else text


def underinsurance(t: Texts, answers: Answers) -> list[str]:
    entries = [entry for entry in answers.entries if entry.is_underinsured]
    if len(entries) != 1:
        return [t("underinsured.several")] if entries else []
    [entry] = entries
    assert entry.sum_insured and entry.value
    share = entry.sum_insured * 1000 // entry.value / 10
    return [t("underinsured", share=percent(t, share))]
