"""An admin adds, edits and deletes the agency's answers."""

from collections.abc import Iterable
from dataclasses import replace

from bot.agency import limits
from bot.agency.people import one_line
from bot.desk.pages.faq import check_room, stored_entry, stored_question, usual_wordings
from bot.desk.turn import Turn
from bot.desk.viewer import check_length
from bot.desk.views import View, view
from dialogs.errors import Refused
from dialogs.talk.faq import find_answer, question_key

# For all the wordings of one answer, a line each.
WORDINGS_LENGTH = limits.FAQ_WORDINGS * (limits.FAQ_WORDING_LENGTH + 1)


def _checked(turn: Turn, lines: Iterable[str], entry_id: int = 0) -> tuple[str, ...]:
    """Return the wordings, or refuse those past a limit and those that another answer already has."""
    t, wordings = turn.t, tuple(dict.fromkeys(filter(None, map(one_line, lines))))
    if not wordings or not all(any(map(str.isalpha, x)) for x in wordings):
        raise Refused(t("faq-wordless"))
    if len(wordings) > limits.FAQ_WORDINGS:
        raise Refused(t("faq-full.wordings", limit=limits.FAQ_WORDINGS))
    for wording in wordings:
        check_length(t, wording, limits.FAQ_WORDING_LENGTH, "faq-full.length")
    # Two answers to one question would tie, and a client would get neither.
    keys = {question_key(x) or x.casefold() for x in wordings}
    for other in turn.store.faq.entries():
        if other.id != entry_id and any((question_key(x) or x.casefold()) in keys for x in other.wordings):
            raise Refused(t.private("faq-taken", question=other.wordings[0]))
    return wordings


def _saved(turn: Turn, entry_id: int) -> View:
    """Show the entry, and stop listing the questions that it now answers."""
    entry = stored_entry(turn.store, turn.t, entry_id)
    for question in turn.store.unanswered.most_frequent():
        if find_answer(question.text, [entry]):
            turn.store.unanswered.delete(question.id)
    return view("faq:entry", entry_id, news="faq-saved")


def take_wordings(turn: Turn, text: str) -> View:
    return view("faq:answer", "\n".join(_checked(turn, text.splitlines())))


def add(turn: Turn, wordings: str, answer: str) -> View:
    check_room(turn.store, turn.t)
    return _saved(turn, turn.store.faq.add(_checked(turn, wordings.splitlines()), answer))


def add_usual(turn: Turn, name: str, answer: str) -> View:
    """Add a usual question, with those of its wordings that have no answer yet."""
    wordings, entries = usual_wordings(turn.t, name), turn.store.faq.entries()
    return add(turn, "\n".join([x for x in wordings if not find_answer(x, entries)] or wordings), answer)


def reply(turn: Turn, question_id: int, answer: str) -> View:
    shown = add(turn, stored_question(turn.store, turn.t, question_id).text, answer)
    turn.store.unanswered.delete(question_id)
    return shown


def rewrite(turn: Turn, entry_id: int, answer: str) -> View:
    turn.store.faq.save(replace(stored_entry(turn.store, turn.t, entry_id), answer=answer))
    return _saved(turn, entry_id)


def reword(turn: Turn, entry_id: int, text: str) -> View:
    entry = stored_entry(turn.store, turn.t, entry_id)
    turn.store.faq.save(replace(entry, wordings=_checked(turn, text.splitlines(), entry_id)))
    return _saved(turn, entry_id)


def extend(turn: Turn, entry_id: int, text: str) -> View:
    return reword(turn, entry_id, "\n".join([*stored_entry(turn.store, turn.t, entry_id).wordings, text]))


def join(turn: Turn, question_id: int, entry_id: int) -> View:
    """Make a client's question one more wording of an answer."""
    shown = extend(turn, entry_id, stored_question(turn.store, turn.t, question_id).text)
    turn.store.unanswered.delete(question_id)
    return shown


def delete(turn: Turn, entry_id: int) -> View:
    turn.store.faq.delete(entry_id)
    turn.toast = turn.t("faq-delete.done")
    return view("faq:list", 0)


def drop_question(turn: Turn, question_id: int) -> View:
    turn.store.unanswered.delete(question_id)
    return view("faq:unanswered", 0)


def try_question(_: Turn, text: str) -> View:
    """Show what a question finds or, with no text, the list of answers."""
    return view("notice:faq-trial", text[: limits.FAQ_WORDING_LENGTH]) if text else view("faq:list", 0)
