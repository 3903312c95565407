"""The texts that tell a user what was unclear in a phrase."""

from dialogs.paging import cut_to
from dialogs.phrases.result import MAX_LENGTH, Doubt, Reading
from dialogs.texts import Texts
from dialogs.wording.names import item_titles
from pricing.fields import excerpt
from pricing.request import MAX_ITEMS

_MOST_REASONS = 5
_MOST_PIECES = 6
_LONGEST_PIECE = 48


def doubt_text(t: Texts, doubt: Doubt) -> str:
    words = excerpt(" ".join(doubt.words.split()))
    return t.private(f"doubt-{doubt.kind}", words=words, length=str(MAX_LENGTH), items=MAX_ITEMS)


def reading_notes(t: Texts, reading: Reading, *, in_full: bool = False) -> list[str]:
    """Return a line on what was corrected, one on what was skipped, and one for each remark."""

    def quoted(words: str) -> str:
        return t.private(
            "phrase-quoted", words=words if in_full else cut_to(words, _LONGEST_PIECE, trim=True)
        )

    corrected = [f"{quoted(x.typed)} → {quoted(x.read)}" for x in reading.corrections]
    skipped = list(map(quoted, reading.skipped))
    lines = []
    for key, pieces in (("phrase-corrected", corrected), ("phrase-skipped", skipped)):
        shown = pieces if in_full or len(pieces) <= _MOST_PIECES else [*pieces[:_MOST_PIECES], "…"]
        lines += [t.private(key, words=", ".join(shown))] if shown else []
    return [*lines, *(doubt_text(t, x) for x in reading.remarks[: None if in_full else 2])]


def objections(t: Texts, reading: Reading) -> list[str]:
    """Return why the phrase cannot be priced as it is, for callers that cannot ask a question."""
    answers = reading.answers
    reasons = [doubt_text(t, doubt) for doubt in reading.doubts[:_MOST_REASONS]]
    if reasons and reading.understood:
        return reasons
    if not answers.entries:
        return [*reasons, t("phrase-no-object")]
    titles = zip(item_titles(t, answers), answers.entries, strict=True)
    if lacking := [title for title, entry in titles if not entry.sum_insured]:
        reasons.append(t.private("phrase-no-sum", objects=", ".join(lacking)))
    return reasons if answers.place else [*reasons, t("phrase-no-place")]
