"""The steps from a text to answers, in order."""

from collections.abc import Iterator
from datetime import date

from dialogs.answers import Answers
from dialogs.phrases import (
    circumstances,
    contract,
    places,
    references,
    replies,
    sums,
    talk,
    unknown_words,
    walls,
)
from dialogs.phrases.catalog_words import CatalogWords, catalog_words
from dialogs.phrases.hypotheticals import reject_hypotheticals
from dialogs.phrases.items import read_items
from dialogs.phrases.lexicon import lexicon
from dialogs.phrases.linking import scan_in_steps
from dialogs.phrases.lists import pair_lists
from dialogs.phrases.negation import negate
from dialogs.phrases.parts import Phrase
from dialogs.phrases.result import MAX_LENGTH, Doubt, Reading
from dialogs.phrases.risks import read_first_risk, read_risks
from dialogs.phrases.self_corrections import apply_self_corrections
from dialogs.phrases.stories import skip_stories
from dialogs.phrases.word_groups import attach_to_words
from dialogs.reading.errors import Unreadable
from pricing import vocabulary as v
from pricing.glossary import STANDARD, Glossary
from pricing.request import LOAN_BALANCE

_MEANINGLESS = ("doubt", "not", "height", "value")


def read_phrase(
    text: str, today: date, base: Answers | None = None, *, keep: bool = False, glossary: Glossary = STANDARD
) -> Reading:
    """Read a phrase once. See `PhraseReader.read`."""
    return PhraseReader(text, today, glossary).read(base, keep=keep)


def load_vocabulary(glossary: Glossary) -> Iterator[None]:
    """Load now what the first phrases would have to wait for. It yields between short steps."""
    yield
    for index in (lexicon().index, *catalog_words(glossary).indexes):
        yield from index.prepare()
    read_phrase("квортира у озера", date.min, glossary=glossary)


class PhraseReader:
    """Scans a text once, which is most of the work, and can then read it against different answers."""

    def __init__(self, text: str, today: date, glossary: Glossary = STANDARD) -> None:
        self._text, self._today, self._known = text, today, catalog_words(glossary)
        self._scanned: Phrase | Doubt | None = None

    def __iter__(self) -> Iterator[None]:
        """Scan the text in short steps, unless that is done. Otherwise `read` does it at once."""
        if self._scanned is not None:
            return
        text = self._text
        try:
            phrase = yield from scan_in_steps(text, self._today, self._known)
            yield
            self._scanned = _without_talk(phrase)
            yield
        except Unreadable:
            self._scanned = Doubt("too-long" if len(text) > MAX_LENGTH else "too-much", text[:60])

    def read(self, base: Answers | None = None, *, keep: bool = False) -> Reading:
        """Return the answers that the phrase gives, and its doubts. It never raises.

        A phrase that names no place amends `base`. With `keep`, so does one that names the same place.
        """
        for _ in self:
            pass
        assert self._scanned is not None
        base = base if base and base.place else None
        if isinstance(self._scanned, Doubt):
            return Reading(base or Answers(), (self._scanned,), base is None, understood=False)
        return _interpret(self._scanned.copy(), self._today, self._known, base, keep=keep)


def _without_talk(phrase: Phrase) -> Phrase:
    """Take out what has no bearing on the quote, whatever the answers so far are."""
    sums.read_rooms_shorthand(phrase)
    sums.drop_idle_labels(phrase)
    sums.join_spoken_sums(phrase)
    sums.repeat_sums(phrase)
    pair_lists(phrase)
    references.resolve_building(phrase)
    references.resolve_term(phrase)
    walls.join_storeys(phrase)
    references.drop_contrasted_places(phrase)
    references.decline_objects(phrase)
    attach_to_words(phrase)
    apply_self_corrections(phrase)
    contract.join_claim_free_years(phrase)
    skip_stories(phrase)
    sums.apply_shared_unit(phrase)
    sums.skip_purchase_prices(phrase)
    talk.skip_talk(phrase)
    return phrase


def _interpret(
    phrase: Phrase, today: date, known: CatalogWords, base: Answers | None, *, keep: bool
) -> Reading:
    understood = any(x.kind not in _MEANINGLESS and not (x.problem and base is None) for x in phrase.parts)
    understood |= bool(phrase.replies)
    places.doubt_unrelated_years(phrase, today)
    places.drop_blocks_of_flats(phrase, in_flat=bool(base and base.place == "flat"))
    circumstances.resolve_building_age(phrase, today)
    replies.reject_unclear_replies(phrase)
    negate(phrase)
    reject_hypotheticals(phrase)
    if base is None:
        places.add_implied_noun(phrase)

    named = places.named_places(phrase)
    if base and _amends(phrase, base, named, keep=keep):
        answers = base
        unknown_words.reject_unclear_clauses(phrase)
    else:
        answers = Answers(place="" if len(named) > 1 else named[0] if named else places.implied_place(phrase))
    is_new = answers is not base
    unknown_words.reject_unknown_words(phrase)
    if len(named) > 1:
        # Nothing tells which address the rest is about.
        answers, is_new, understood = Answers(), True, True
    else:
        answers = _read(phrase, answers, known)
    notes = phrase.skipped_words, tuple(dict.fromkeys(phrase.corrections)), tuple(phrase.remarks)
    return Reading(answers, phrase.doubts, is_new, understood, *notes)


def _amends(phrase: Phrase, base: Answers, named: list[str], *, keep: bool) -> bool:
    """Return whether the phrase changes the quote `base`, and does not start a new one."""
    if not named:
        implied = places.implied_place(phrase)
        return not implied or all(places.fits(x, base.place) for x in phrase.of("object") if not x.negated)
    # «добавь склад 5 млн» and «стоимость дома 6 млн» are about the same address.
    return named == [base.place] and all(
        keep or "add" in part.lead or before.kind == "value"
        for before, part, _ in phrase.neighbours()
        if part.is_place
    )


def _read(phrase: Phrase, answers: Answers, known: CatalogWords) -> Answers:
    balance = answers.reply(LOAN_BALANCE)
    answers = replies.read_replies(phrase, answers, known.questions)
    answers = contract.read_term(phrase, answers)
    answers = contract.read_claim_free(phrase, answers)
    deductibles = contract.take_deductibles(phrase)
    places.resolve_words(phrase, answers.place)
    sums.settle_units(phrase, answers.place)
    settled = {x.key for x in answers.entries if x.sum_insured}
    answers, keys = read_items(phrase, answers)
    answers = replies.give_balance(phrase, answers, balance)
    answers = read_risks(phrase, answers, keys, settled)
    answers = read_first_risk(phrase, answers, keys)
    answers = walls.read_walls(phrase, answers)
    answers = circumstances.read_facts(phrase, answers)
    answers = contract.read_deductible(phrase, answers, deductibles, known)
    if not answers.entries:
        return answers
    return answers.but(liability_only=all(x.kind == v.LIABILITY for x in answers.entries))
