"""Finds the member of staff whom a list names. A wrong one would see another's clients, so it is strict."""

import re
from collections.abc import Mapping, Sequence

from bot.tariffs.workbook.words import fold


def find_agent(written: str, team: Mapping[int, Sequence[str]]) -> int | None:
    """`team` has each member's names. Return the one whom `written` fits, if there is only one."""
    words = _words(written)
    for fits in (_is_same, _is_shorter_or_longer):
        if found := [x for x, names in team.items() if any(fits(words, _words(name)) for name in names)]:
            return None if found[1:] else found[0]
    return None


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", fold(name))


def _is_same(written: list[str], known: list[str]) -> bool:
    return bool(written) and sorted(written) == sorted(known)


def _is_shorter_or_longer(written: list[str], known: list[str]) -> bool:
    """«Орлова», «Орлова М. П.» and «Орлова Мария Петровна» all fit «Мария Орлова»."""
    shared = {word for word in written if len(word) > 1 and word in known}
    if not shared:
        return False
    ours, theirs = ([word for word in words if word not in shared] for words in (written, known))
    if not ours or not theirs:
        # A member known only as «Мария» is not every Мария.
        return not ours or len(shared) > 1
    # The first initial is the given name's.
    return len(ours[0]) == 1 and theirs[0].startswith(ours[0]) and bool(written[1:])
