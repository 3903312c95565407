"""Tells from a row's status, date of termination and notes whether its policy is in force."""

import re
from collections.abc import Iterable, Mapping
from enum import Enum, auto

from bot.policy_lists.days import read_day
from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.diagnostics import Fault

_TERMINATED = re.compile(
    r"((договор|полис) )?(досрочно(е)? )?(расторг(нут[оа]?|\.|ли)?|расторжение|аннулирован[оа]?|аннуляция"
    r"|отмен[её]н[оа]?|испорчен|прекращ([её]н[оа]?|ение)|cancell?ed|terminated)(?!\w)",
    re.IGNORECASE,
)
_DRAFT = re.compile(r"проект|черновик|расч[её]т|котировка|не (оформлен|заключ[её]н)|draft", re.IGNORECASE)
# «Отказ» may be of the policy, or only of its renewal.
_DOUBTFUL = re.compile(
    r"(?<!не )\b(растор[гж]|аннул|прекращ|отмен|отказ|возврат|сторно|cancel)|\bне ?(действ|актив)",
    re.IGNORECASE,
)


class Standing(Enum):
    SOLD = auto()
    DRAFT = auto()
    TERMINATED = auto()


def standing_of(cells: Mapping[str, FilledCell]) -> Standing:
    """`cells` are by field."""
    status = cells["status"].text if "status" in cells else ""
    if _TERMINATED.match(status) or ("terminated" in cells and _is_set(cells["terminated"].text)):
        return Standing.TERMINATED
    return Standing.DRAFT if _DRAFT.match(status) else Standing.SOLD


def doubtful_text(status: FilledCell | None, notes: Iterable[str]) -> str | None:
    """Return the status or note by which a sold policy may no longer be in force."""
    if status and _DOUBTFUL.search(status.text):
        return status.text
    return next(filter(_TERMINATED.match, notes), None)


def _is_set(text: str) -> bool:
    try:
        return text.lower() == "да" or bool(read_day(text, "day"))
    except Fault:
        return False
