"""Finds a table's heading row, and which column holds what."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from bot.tariffs.workbook.cells import Sheet
from bot.tariffs.workbook.words import fold

_POLICY = r"(страхового )?(полиса|договора|контракта)( страхования)?"
_OF_TERM = rf"( срока| периода)?( действия)?( страхования| покрытия| {_POLICY})?"
_CLIENT = r"(клиента|страхователя)"
_SINCE = rf"((срок|период){_OF_TERM}|действует|действителен|дата|полис)"
_COMMISSION = (
    r"((сумма|размер|ставка) )?(комисси[яи]( агента| агентства)?|кв|ав|(agent )?commission"
    r"|((агентско|комиссионно)(е|го) )?вознаграждени[ея]( агента)?)"
)
# Each must fit a whole heading, so that «Телефон агента» or «Страховая сумма» is taken for nothing.
_PATTERNS = {
    "number": rf"(серия (и )?)?(no|n|номер|ном) (полиса )?{_POLICY}|(полис|договор) (no|n|номер)"
    r"|серия (и )?(номер|no)|policy (no|number)",
    "vague_number": r"номер|(страховой )?полис|договор( страхования)?|policy|number",
    "series": rf"серия( {_POLICY})?",
    "name": rf"(фио|ф и о|фамилия имя отчество)( {_CLIENT})?|(имя|наименование) {_CLIENT}"
    r"|(клиент|страхователь)( фио| ф и о)?|client( name)?|customer|policyholder|(full )?name",
    "surname": rf"фамилия( {_CLIENT})?|last name|surname",
    "first_name": r"имя|first name",
    "patronymic": r"отчество",
    "phone": rf"((номер|no) )?((контактн|мобильн|сотов)(ый|ого) |моб |конт )?(телефон[аы]?|тел)( {_CLIENT})?"
    r"( 1)?|мобильный|сотовый|phone( number)?|mobile",
    "insurer": r"страховщик|страховая( компания| организация)?|ск|insurer",
    "product": r"(страховой )?продукт|(вид|тип|программа) (страхования|полиса)|вид|программа|product",
    "start": rf"(дата )?(начал[оа]|нач){_OF_TERM}|({_SINCE} )?с|(policy )?start( date)?|(valid )?from",
    "end": rf"(дата )?(окончани[ея]|оконч|конец|конца|истечени[ея]){_OF_TERM}|({_SINCE} )?(по|до)"
    r"|истекает|заканчивается|(policy )?(end|expiry)( date)?|expires|(valid )?(to|until)",
    "period": rf"(срок|период|даты){_OF_TERM}( с по)?|period|term",
    "months": rf"срок{_OF_TERM} (в )?мес(яцев|яцах|яцы)?",
    "premium": r"((общая|итоговая) )?((сумма|размер) )?(страхов(ая|ой) )?преми[яи]( по договору)?|premium",
    "vague_premium": rf"(стоимость|цена)( {_POLICY})?|(страховой )?взнос|price",
    "commission": _COMMISSION,
    "commission_rate": rf"{_COMMISSION} (в )?%|(%|процент) {_COMMISSION}",
    "agent": r"(фио )?(агента?|менеджера?)|ответственный( агент| менеджер)?|сотрудник|продавец|agent|manager",
    "status": rf"(статус|состояние)( {_POLICY})?|status",
    "terminated": rf"(дата )?(досрочного )?(расторжени[ея]|аннулировани[ея])( {_POLICY})?|расторгнут"
    rf"|дата досрочного прекращения( {_POLICY})?",
    "currency": rf"валюта( премии| {_POLICY})?|currency",
}
_HEADING = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _PATTERNS.items()))
_ROUBLES = re.compile(r"( в)? (руб|рублях|рублей|р|₽|rub)$")
_CYRILLIC = str.maketrans("aceopxykmthb", "асеорхукмтнв")
_LONGEST = 80

IDENTITY = frozenset({"number", "name", "surname", "first_name", "phone"})
ENDING = frozenset({"end", "period", "months"})
# Taking the wrong one of two such columns would load wrong figures.
_SINGLE = ("number", "start", "end", "premium", "commission", "commission_rate")


class Headings(NamedTuple):
    # The last of their rows.
    row: int
    titles: Mapping[int, str]
    # By the keys of _PATTERNS. «Комиссия, руб.» is under `commission_sum`.
    columns: Mapping[str, int]
    # The titles of columns that claim the same field.
    rivals: tuple[str, ...]

    @property
    def is_complete(self) -> bool:
        return bool(IDENTITY & self.columns.keys() and ENDING & self.columns.keys())


def headings_at(sheet: Sheet, row: int) -> Headings | None:
    """Read a row as headings, with the next one if that goes on with them: «Срок» above «с» and «по»."""
    top = {column: cell.text for column, cell in sheet.rows[row].items()}
    if not any(map(_field_of, top.values())):
        return None
    found = _read(sheet, row, top)
    below = {column: cell.text for column, cell in sheet.rows.get(row + 1, {}).items()}
    if below and not re.search(r"\d\d", "".join(below.values())):
        both = _read(sheet, row + 1, top | {x: _joined(top, x, text) for x, text in below.items()})
        if len(both.columns) > len(found.columns) > 1:
            found = both
    return found if len(found.columns) > 1 else None


def _joined(top: Mapping[int, str], column: int, text: str) -> str:
    above = top.get(max((x for x in top if x <= column), default=0), "")
    is_enough = _field_of(text) and _field_of(above) and not _field_of(f"{above} {text}")
    return text if is_enough else f"{above} {text}".strip()


def _read(sheet: Sheet, row: int, titles: Mapping[int, str]) -> Headings:
    claims: dict[str, list[int]] = {}
    for column, title in sorted(titles.items()):
        if name := _field_of(title):
            claims.setdefault(name, []).append(column)
    for name in ("number", "premium"):
        vague = [x for x in claims.pop(f"vague_{name}", ()) if not _counts_rows(sheet, row, x)]
        if vague:
            claims.setdefault(name, vague)
    rivals = [titles[x] for name, found in claims.items() if name in _SINGLE and found[1:] for x in found]
    return Headings(row, titles, {name: found[0] for name, found in claims.items()}, tuple(rivals))


def _counts_rows(sheet: Sheet, row: int, column: int) -> bool:
    """Say whether the column under «Номер» only numbers the rows."""
    cells = [cell for n in range(row + 1, row + 6) if (cell := sheet.rows.get(n, {}).get(column))]
    return bool(cells) and all(re.fullmatch(r"[1-5]\.?", cell.text) for cell in cells[:2])


@lru_cache(maxsize=1024)
def _field_of(title: str) -> str | None:
    if len(title) > _LONGEST:
        return None
    words = " ".join(re.findall(r"[^\W_]+|[%₽$€]", fold(title.replace("№", " no ").replace("#", " no "))))
    bare = _ROUBLES.sub("", words)
    mended = " ".join(x if x in ("no", "n") else x.translate(_CYRILLIC) for x in bare.split())
    name = found.lastgroup if (found := _HEADING.fullmatch(bare) or _HEADING.fullmatch(mended)) else None
    return "commission_sum" if name == "commission" and bare != words else name
