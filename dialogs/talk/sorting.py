"""Sorts a message into questions, remarks, and the rest, which is for the step or the phrase reader."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from dialogs.reading.morphology import is_known
from dialogs.reading.text import fold
from dialogs.talk.subjects import Subjects, find_subjects
from dialogs.talk.words import Cue, TypedWord, cue_lists, find_cues, longest, typed_words
from pricing.glossary import Glossary
from pricing.vocabulary import LIABILITY

# Of a long message, this many characters are searched for questions, those before a «?» first.
SEARCHED_LENGTH = 500
_SEARCHED_CLAUSES = 14
# With fewer, a figure and a «?» are a hesitant answer: «наверное 5?».
_FEWEST_ASKING_WORDS = 3

# A full stop ends a sentence unless it is within a number or an address, or ends a short word: «кв.», «ул.».
_SENTENCE_END = re.compile(
    r"[?？][?？!.)]*|[!\n]+|(?<=[^\W\d_]{4})\.+(?=\s|$)|\.(?=\s{1,3}[А-ЯЁA-Z][а-яёa-z ])"
)
# If it is no whole word, its full stop only shortens it: «безубыт. 3 г.».
_WORD_BEFORE_FIGURE = re.compile(r"\b[а-яё]{4,20}(?=\. \d)", re.IGNORECASE)
_CLAUSE_END = re.compile(r"[;,](?!\d)|(?<!\d)[;,]")
_DIGIT = re.compile(r"\d")
_PHONE = re.compile(r"(?:\d[ ()-]{0,2}){9}\d(?<!000)")
_COURTESIES = ("farewell", "pause", "thanks", "greeting", "agreement")
# These make a question of a clause that has no question mark.
_ASKING = frozenset(
    {"opener", "cover", "whole_cover", "phone", "hours", "robot", "abilities", "cheaper", "estimates"}
)
# Beside these, a question is no request for a quote, whatever figures it has.
_ABOUT_COVER = frozenset({"cover", "whole_cover", "procedure"})

_Span = tuple[int, int]
# A span, and whether it ends in a question mark.
_Sentence = tuple[int, int, bool]


class Setting(NamedTuple):
    """What is needed to understand a message. `place` is the present quote's, if one is begun."""

    place: str
    glossary: Glossary
    today: date


@dataclass
class Passage:
    """A span of a message: a clause, or several that make one question."""

    message: str = field(repr=False)
    start: int
    end: int
    setting: Setting
    # It has a question mark.
    is_marked: bool = False

    @property
    def text(self) -> str:
        return self.message[self.start : self.end].strip(" ,;\n")

    @cached_property
    def words(self) -> list[TypedWord]:
        return typed_words(self.message, self.start, self.end)

    @cached_property
    def cues(self) -> list[Cue]:
        # «ни от чего» asks nothing.
        denied = {n + 1 for n, word in enumerate(self.words) if word.text == "ни"}
        return [x for x in find_cues(self.words) if x.key not in _ASKING or x.positions[0] not in denied]

    @cached_property
    def keys(self) -> frozenset[str]:
        """The keys of its cues and remarks."""
        return frozenset(cue.key for cue in self.cues if cue.table in ("cue", "remark"))

    @cached_property
    def terms(self) -> list[Cue]:
        return longest([cue for cue in self.cues if cue.table == "term"])

    @cached_property
    def subjects(self) -> Subjects:
        return find_subjects(self.message, self.words, self.cues, *self.setting) if self.words else Subjects()

    @property
    def has_figure(self) -> bool:
        return any(word.is_figure for word in self.words)

    def has_only(self, cues: list[Cue], others: frozenset[str] = frozenset()) -> bool:
        """Return whether it has no words but those of the cues, these others, and empty ones."""
        taken, harmless = {n for cue in cues for n in cue.positions}, cue_lists().empty | others
        return all(n in taken or not harmless.isdisjoint(word.keys) for n, word in enumerate(self.words))

    def part(self, start: int, end: int) -> "Passage":
        return Passage(self.message, start, end, self.setting, self.is_marked and end == self.end)


@dataclass
class SortedMessage:
    # The message without its questions and remarks. Courtesies stay in it, as the readers skip them.
    rest: str = field(repr=False, default="")
    questions: list[Passage] = field(default_factory=list)
    # Keys of the table `remark`, courtesies aside.
    remarks: list[str] = field(default_factory=list)
    # The key of its thanks, greeting or the like.
    courtesy: str = ""
    # Questions were left unread, since there are too many.
    is_cut: bool = False
    # A question or remark has a phone number in it, which is not passed on.
    has_phone: bool = False


def sort_message(text: str, setting: Setting) -> SortedMessage:
    """Sort a message. A request put as a question, «сколько стоит квартира 5 млн?», stays in the rest."""
    searched, unread = _searched_sentences(text)
    found = SortedMessage(is_cut=bool(unread))
    taken, courteous, courtesies = list[_Span](), list[_Span](), set[str]()
    for start, end, is_marked in sorted(searched):
        clauses = []
        for clause in _clauses(Passage(text, start, end, setting, is_marked)):
            polite = [cue for cue in clause.cues if cue.key in _COURTESIES]
            courtesies.update(cue.key for cue in polite)
            if remark := _remark(clause):
                found.remarks.append(remark)
                taken.append((clause.start, clause.end))
            elif polite and clause.has_only(polite, cue_lists().of_remarks):
                courteous.append((clause.start, clause.end))
            else:
                clauses.append(clause)
        if question := _question(clauses, is_marked):
            found.questions.append(question)
            taken.append((question.start, question.end))
    found.courtesy = next((key for key in _COURTESIES if key in courtesies), "")
    found.has_phone = any(_PHONE.search(text, *span) for span in taken)
    taken += unread
    rest = _without(text, [*taken, *courteous])
    if re.search(r"\w", rest) or not (taken or courteous):
        found.rest = rest if taken else text
    return found


def whole(text: str, setting: Setting) -> Passage:
    """Return a text as one passage, as far as it is searched."""
    return Passage(
        text, 0, min(len(text), SEARCHED_LENGTH), setting, text.rstrip(" !.)").endswith(("?", "？"))
    )


def is_plain_question(passage: Passage) -> bool:
    """Return whether a passage asks about what is no part of a quote: «можно оплатить за 2 раза?»."""
    if not passage.is_marked or sum(word.text.isalpha() for word in passage.words) < _FEWEST_ASKING_WORDS:
        return False
    subjects = passage.subjects
    if subjects.address or subjects.names_cover or subjects.has_details or passage.terms:
        return False
    is_asking = "opener" in passage.keys or any(word.text == "можно" for word in passage.words)
    return subjects.is_narrowed and (is_asking or not subjects.figures_end)


def _sentences(text: str) -> Iterator[_Sentence]:
    start = 0
    cuts = {
        x.end() for x in _WORD_BEFORE_FIGURE.finditer(text, 0, SEARCHED_LENGTH) if not is_known(fold(x[0]))
    }
    for mark in _SENTENCE_END.finditer(text):
        if mark.start() in cuts:
            continue
        yield start, mark.end(), mark[0][0] in "?？"
        start = mark.end()
    if start < len(text):
        yield start, len(text), False


def _searched_sentences(text: str) -> tuple[list[_Sentence], list[_Span]]:
    """Return the sentences to search, and the questions that there is no room for.

    Of a sentence that is too long, the last clauses are searched.
    """
    searched, unread, room, clauses = list[_Sentence](), list[_Span](), SEARCHED_LENGTH, _SEARCHED_CLAUSES
    for start, end, is_marked in sorted(_sentences(text), key=lambda x: not x[2]):
        starts = [start, *(x.end() for x in _CLAUSE_END.finditer(text, start, end))] if clauses else []
        fitting = [x for x in starts[-clauses:] if end - x <= room]
        if is_marked and fitting[:1] != [start] and not _DIGIT.search(text, start, end):
            # Read as a phrase, it might change the risks.
            unread.append((start, end))
        elif fitting:
            searched.append((fitting[0], end, is_marked))
            room, clauses = room - (end - fitting[0]), clauses - len(fitting)
    return searched, unread


def _clauses(sentence: Passage) -> list[Passage]:
    ends = [mark.end() for mark in _CLAUSE_END.finditer(sentence.message, sentence.start, sentence.end)]
    spans = zip([sentence.start, *ends], [*ends, sentence.end], strict=True)
    clauses = (x for span in spans for x in _split_after_figures(sentence.part(*span)))
    return [clause for clause in clauses if clause.words]


def _split_after_figures(clause: Passage) -> list[Passage]:
    """Cut «квартира 5 млн кража входит?» in two, where the comma would have been."""
    if not (clause.has_figure and (clause.is_marked or clause.keys - {"request", "change"})):
        return [clause]
    cut = clause.subjects.figures_end
    head, tail = clause.part(clause.start, cut), clause.part(cut, clause.end)
    if not cut or head.keys & {*_ABOUT_COVER, "condition"} or not tail.words:
        return [clause]
    stands_alone = tail.subjects.names_cover if "cover" in tail.keys else "opener" in tail.keys
    # In «телевизор за 100 тысяч от кражи застрахован?» the sum is a part of the question.
    is_request = head.subjects.address or not head.subjects.objects or "cover" not in tail.keys
    return [head, tail] if (stands_alone and is_request) or "person" in tail.keys else [clause]


def _remark(clause: Passage) -> str:
    if "withdrawal" in clause.keys:
        return "withdrawal"
    if "person" in clause.keys and "robot" not in clause.keys:
        return "person"
    if "expensive" not in clause.keys:
        whole = [cue for cue in clause.cues if cue.key in ("confusion", "purchase")]
        return whole[0].key if whole and clause.has_only(whole) else ""
    # «ремонт обошёлся дорого в 2 млн» tells of the property.
    subjects = clause.subjects
    return "" if clause.has_figure and (subjects.objects or subjects.address) else "expensive"


def _asks(clause: Passage) -> bool:
    is_supposed = "condition" in clause.keys and clause.words[0].text == "а"
    return (
        is_supposed
        or not _ASKING.isdisjoint(clause.keys)
        or ("meaning" in clause.keys and bool(clause.terms))
    )


def _asks_unmarked(clause: Passage, *, is_first: bool) -> bool:
    """Return whether a clause with a cue and no question mark asks, unlike «…, где живёт мама»."""
    if clause.subjects.has_details and not clause.keys & {"opener", "condition", "meaning"}:
        return False
    if clause.keys & _ASKING != {"opener"} or (
        clause.keys & {"meaning", "procedure", "next_step"} and is_first
    ):
        return True
    return (is_first and not clause.text.endswith(".")) or clause.words[0].text == "а"


def _question(clauses: list[Passage], is_marked: bool) -> Passage | None:
    """Return the run of a sentence's clauses that makes a question, if there is one."""
    asking = [n for n, x in enumerate(clauses) if _asks(x) and (is_marked or not x.has_figure)]
    asking = [n for n in asking if is_marked or _asks_unmarked(clauses[n], is_first=not n)]
    if is_marked and clauses and not asking:
        asking = [len(clauses) - 1]
    asking = [n for n in asking if not _is_request(clauses[n])]
    if not asking:
        return None
    first = last = asking[0]
    while last + 1 < len(clauses) and (last + 1 in asking or not _is_statement(clauses[last + 1])):
        last += 1
    for n in reversed(range(first)):
        if _leads_in(clauses[n], clauses[asking[0]]):
            first = n
        # An unknown word does not end a list: «мебель, уборка, стёкла входят?».
        elif "cover" not in clauses[asking[0]].keys or _is_statement(clauses[n]) or clauses[n].words[1:]:
            break
    start, end = clauses[first], clauses[last]
    question = start if first == last else Passage(start.message, start.start, end.end, start.setting)
    question.is_marked = is_marked
    # «Квартира 5 млн, сколько стоит?» is one request.
    is_tail = question.keys & {"price", "request"} or not _asks(question)
    return None if first and is_tail and _continues_request(clauses[:first], question) else question


def _continues_request(before: list[Passage], question: Passage) -> bool:
    """Return whether the question mark closes a request: «дом 3 млн, баня, от пожара, посчитаете?»."""
    if question.keys & {*_ABOUT_COVER, "condition", "cheaper"} or not any(map(_is_statement, before)):
        return False
    if "price" in question.keys:
        return True
    return question.words[0].text != "а" and ("request" in question.keys or not question.subjects.is_narrowed)


def _is_statement(clause: Passage) -> bool:
    """Return whether the clause gives an answer or asks for a change."""
    tells_event = any(cue.table == "risk" or cue.key == LIABILITY for cue in clause.cues)
    if "condition" in clause.keys or (tells_event and not clause.has_figure):
        return False
    subjects = clause.subjects
    is_described = (subjects.address or subjects.has_details) and not subjects.risks
    return bool(clause.has_figure or subjects.figures_end or is_described or "change" in clause.keys)


def _leads_in(clause: Passage, question: Passage) -> bool:
    """Return whether a clause belongs to the question after it: «пожар, кража входят?»."""
    if "condition" in clause.keys:
        return True
    if _is_statement(clause):
        return False
    return clause.subjects.names_cover or ("cover" in question.keys and not question.subjects.names_cover)


def _is_request(clause: Passage) -> bool:
    """Return whether a clause asks for a quote or a change to one, though in the form of a question."""
    keys, subjects = clause.keys, clause.subjects
    if keys & {*_ABOUT_COVER, "phone", "hours", "price_terms"} or (
        "meaning" in keys and not subjects.figures_end
    ):
        return False
    # «С какого дня действует?» names no term.
    is_inquiry = "inquiry" in keys and not (clause.has_figure or keys & {"price", "request", "change"})
    if is_inquiry and (subjects.is_narrowed or not subjects.address):
        return False
    if subjects.figures_end or (clause.has_figure and not (_asks(clause) or subjects.names_cover)):
        # «А если зальют на 100 тысяч?» names a loss.
        is_loss = "condition" in keys and (subjects.risks or (subjects.is_narrowed and not subjects.address))
        return not is_loss or bool(clause.terms) or "change" in keys
    if subjects.names_loan and not (subjects.is_narrowed or subjects.names_cover):
        # A bare «Ипотека?» does not say that the client has one.
        return not clause.is_marked or sum(x.text not in cue_lists().lead_ins for x in clause.words) > 1
    if subjects.address and not clause.setting.place:
        return bool(keys & {"price", "request"}) or not (subjects.names_cover or subjects.is_narrowed)
    return "change" in keys and bool(subjects.names_cover or subjects.has_details or clause.terms)


def _without(text: str, spans: list[_Span]) -> str:
    kept, position = [], 0
    for start, end in sorted(spans):
        if start > position:
            kept.append(text[position:start])
        position = max(end, position)
    return "\n".join(filter(None, (piece.strip(" ,;\n") for piece in (*kept, text[position:]))))
