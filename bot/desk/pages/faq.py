"""An admin's pages: the agency's answers, and the clients' questions that found none."""

from collections.abc import Sequence

from bot.agency import limits
from bot.desk.pages.paging import page_buttons, page_caption
from bot.desk.viewer import Viewer, clipped
from bot.desk.views import button
from bot.storage import Store
from bot.storage.faq import CountedQuestion
from dialogs.buttons import Pages
from dialogs.effects import FaqEntry
from dialogs.errors import Refused
from dialogs.screen import Button, Row, Screen, Span, bold, italic, paragraph
from dialogs.steps.buttons import LABEL_LENGTH
from dialogs.talk.faq import find_answer
from dialogs.texts import Texts

# Each has the text `faq-usual-NAME`, with a wording on each line.
USUAL = (
    "payment",
    "documents",
    "policy",
    "claim",
    "payout",
    "inspection",
    "start",
    "refund",
    "insurers",
    "office",
)

_A_PAGE = 8
# More would push the page's own text off a phone's screen.
_FIRST_USUAL = 6


def stored_entry(store: Store, t: Texts, entry_id: int) -> FaqEntry:
    if not (entry := store.faq.get(entry_id)):
        raise Refused(t("faq-gone"))
    return entry


def stored_question(store: Store, t: Texts, question_id: int) -> CountedQuestion:
    if not (question := store.unanswered.get(question_id)):
        raise Refused(t("faq-gone.question"))
    return question


def usual_wordings(t: Texts, name: str) -> list[str]:
    if name not in USUAL:
        raise Refused(t("desk-bad-button"))
    return t(f"faq-usual-{name}").splitlines()


def check_room(store: Store, t: Texts) -> None:
    if len(store.faq.entries()) >= limits.FAQ_ENTRIES:
        raise Refused(t("faq-full", limit=limits.FAQ_ENTRIES))


def _label(text: str) -> str:
    return clipped(text, LABEL_LENGTH)


def _to_list(t: Texts) -> list[Button]:
    return [button(t("faq-back"), "faq:list", 0)]


def _usual_buttons(t: Texts, entries: Sequence[FaqEntry]) -> list[list[Button]]:
    """Return a button for each usual question that has no answer yet."""
    titles = {name: usual_wordings(t, name)[0] for name in USUAL}
    return [
        [button(_label(x), "faq:suggested", name)]
        for name, x in titles.items()
        if not find_answer(x, entries)
    ]


def answers(viewer: Viewer, page: int) -> Screen:
    t, entries, waiting = viewer.t, viewer.store.faq.entries(), len(viewer.store.unanswered.most_frequent())
    pages = Pages(page, len(entries), _A_PAGE)
    buttons = [[button(_label(x.wordings[0]), "faq:entry", x.id)] for x in entries[pages.start : pages.stop]]
    buttons = (
        [*buttons, page_buttons(t, pages, "faq:list")] if entries else _usual_buttons(t, ())[:_FIRST_USUAL]
    )
    if waiting:
        buttons.append([button(t("faq-unanswered.button", count=waiting), "faq:unanswered", 0)])
    if entries:
        buttons.append([button(t("faq-try.button"), "faq:try"), button(t("faq-usual.button"), "faq:usual")])
    buttons.append([button(t("faq-new.button"), "faq:new", primary=True)])
    about = t("faq-title.about" if entries else "faq-title.empty")
    return Screen(
        [paragraph(bold(t("faq-title")), about, *page_caption(t, pages))], [x for x in buttons if x]
    )


def usual(viewer: Viewer) -> Screen:
    t, buttons = viewer.t, _usual_buttons(viewer.t, viewer.store.faq.entries())
    about = t("faq-usual.about" if buttons else "faq-usual.done")
    return Screen([paragraph(bold(t("faq-usual")), about)], [*buttons, _to_list(t)])


def entry_page(viewer: Viewer, entry_id: int) -> Screen:
    t, entry = viewer.t, stored_entry(viewer.store, viewer.t, entry_id)
    blocks = [paragraph(bold(entry.wordings[0]), entry.answer)]
    blocks += [paragraph(italic(t("faq-entry.others")), *entry.wordings[1:])] if entry.wordings[1:] else []
    actions = ("rewrite", "extend", "reword", "delete")
    buttons = [[button(t(f"faq-{name}.button"), f"faq:{name}", entry.id)] for name in actions]
    return Screen(blocks, [*buttons, _to_list(t)])


def _prompt(t: Texts, rows: Sequence[Row], cancel: Button, *others: Button) -> Screen:
    return Screen([paragraph(*rows)], [*([x] for x in others), [cancel]])


def _cancel(t: Texts, entry_id: int = 0) -> Button:
    return button(t("desk-cancel"), "faq:entry" if entry_id else "faq:list", entry_id)


def ask_wordings(viewer: Viewer) -> Screen:
    t = viewer.t
    check_room(viewer.store, t)
    return _prompt(t, [bold(t("faq-new")), t("faq-new.how", limit=limits.FAQ_WORDINGS)], _cancel(t))


def _answer_prompt(t: Texts, question: str) -> list[Row]:
    return [bold(question), t("faq-answer", limit=limits.FAQ_ANSWER_LENGTH)]


def ask_answer(viewer: Viewer, wordings: str) -> Screen:
    check_room(viewer.store, viewer.t)
    return _prompt(viewer.t, _answer_prompt(viewer.t, wordings.partition("\n")[0]), _cancel(viewer.t))


def ask_usual_answer(viewer: Viewer, name: str) -> Screen:
    return ask_answer(viewer, usual_wordings(viewer.t, name)[0])


def ask_new_answer(viewer: Viewer, entry_id: int) -> Screen:
    t, entry = viewer.t, stored_entry(viewer.store, viewer.t, entry_id)
    rows = [*_answer_prompt(t, entry.wordings[0]), "", italic(t("faq-entry.now")), Span(entry.answer, "code")]
    return _prompt(t, rows, _cancel(t, entry.id))


def ask_more_wordings(viewer: Viewer, entry_id: int) -> Screen:
    t, entry = viewer.t, stored_entry(viewer.store, viewer.t, entry_id)
    return _prompt(t, [bold(entry.wordings[0]), t("faq-extend")], _cancel(t, entry.id))


def ask_new_wordings(viewer: Viewer, entry_id: int) -> Screen:
    t, entry = viewer.t, stored_entry(viewer.store, viewer.t, entry_id)
    rows: list[Row] = [bold(t("faq-reword")), t("faq-new.how", limit=limits.FAQ_WORDINGS), ""]
    rows += [italic(t("faq-entry.now")), Span("\n".join(entry.wordings), "code")]
    return _prompt(t, rows, _cancel(t, entry.id))


def ask_deletion(viewer: Viewer, entry_id: int) -> Screen:
    t, entry = viewer.t, stored_entry(viewer.store, viewer.t, entry_id)
    confirm = button(t("faq-delete.yes"), "faq:erase", entry.id)
    return _prompt(t, [bold(t("faq-delete")), entry.wordings[0]], _cancel(t, entry.id), confirm)


def ask_trial(viewer: Viewer) -> Screen:
    return _prompt(viewer.t, [bold(viewer.t("faq-try")), viewer.t("faq-try.how")], _cancel(viewer.t))


def trial(viewer: Viewer, question: str) -> Screen:
    """Show which of the agency's answers a question finds."""
    t, entry = viewer.t, find_answer(question, viewer.store.faq.entries())
    rows: list[Row] = [t("faq-try.missed")]
    if entry:
        rows = [t("faq-try.found"), bold(entry.wordings[0]), entry.answer]
    return Screen([paragraph(*rows)], [[button(t("faq-try.again"), "faq:try")], _to_list(t)])


def unanswered(viewer: Viewer, page: int) -> Screen:
    t, questions = viewer.t, viewer.store.unanswered.most_frequent()
    pages = Pages(page, len(questions), _A_PAGE)
    shown = questions[pages.start : pages.stop]
    about = t("faq-unanswered.about" if questions else "faq-unanswered.none")
    blocks = [paragraph(bold(t("faq-unanswered")), about, *page_caption(t, pages))]
    blocks += [paragraph(*(f"{x.times} × {x.text}" for x in shown))] if shown else []
    buttons = [[button(_label(x.text), "faq:reply", x.id)] for x in shown]
    return Screen(blocks, [x for x in (*buttons, page_buttons(t, pages, "faq:unanswered"), _to_list(t)) if x])


def ask_reply(viewer: Viewer, question_id: int) -> Screen:
    t, question = viewer.t, stored_question(viewer.store, viewer.t, question_id)
    others = [button(t("faq-join.button"), "faq:which", 0, question.id)] if viewer.store.faq.entries() else []
    others.append(button(t("faq-unanswered.drop"), "faq:drop", question.id))
    return _prompt(
        t, _answer_prompt(t, question.text), button(t("desk-cancel"), "faq:unanswered", 0), *others
    )


def ask_which(viewer: Viewer, page: int, question_id: int) -> Screen:
    t, question = viewer.t, stored_question(viewer.store, viewer.t, question_id)
    entries = viewer.store.faq.entries()
    pages = Pages(page, len(entries), _A_PAGE)
    shown = entries[pages.start : pages.stop]
    buttons = [[button(_label(x.wordings[0]), "faq:join", question.id, x.id)] for x in shown]
    buttons += [
        page_buttons(t, pages, "faq:which", question.id),
        [button(t("desk-cancel"), "faq:unanswered", 0)],
    ]
    return Screen([paragraph(bold(t("faq-join")), question.text)], [x for x in buttons if x])
