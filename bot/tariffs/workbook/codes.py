"""The code of a row whose code is left blank. Saved tariffs rely on it: the same name, the same code."""

import re
from collections import Counter
from collections.abc import Iterable
from zlib import crc32

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.words import fold
from pricing.fields import MAX_ID_LENGTH

_TRANSLITERATION = "a,b,v,g,d,e,zh,z,i,j,k,l,m,n,o,p,r,s,t,u,f,h,c,ch,sh,sch,,y,,e,yu,ya"
_LATIN = str.maketrans(
    dict(zip("абвгдежзийклмнопрстуфхцчшщъыьэюя", _TRANSLITERATION.split(","), strict=True))
)
# In any other table, rows of one name are one thing: alternatives, or a repetition.
_NAMESAKES_DIFFER = (layout.GRIDS, layout.SCALES, layout.BOXES, layout.NOTES, layout.SECTIONS)


def code_of(name: str) -> str:
    """Return the name in Latin letters. Where that loses some of it, a checksum keeps names apart."""
    latin = fold(name).translate(_LATIN).replace(" ", "_")
    if re.fullmatch(r"[a-z][a-z0-9_]*", latin) and len(latin) <= MAX_ID_LENGTH:
        return latin
    start = "_".join(re.findall("[a-z0-9]+", latin))
    start = start if start[:1].isalpha() else f"n{start}"
    return f"{start[: MAX_ID_LENGTH - 7].rstrip('_')}_{crc32(fold(name).encode()) % 16**6:06x}"


def codes_of(table: layout.Table, names: Iterable[str]) -> list[str]:
    """Return a code for each of a table's rows."""
    seen, codes = Counter[str](), []
    for name in map(fold, names):
        seen[name] += 1
        codes.append(
            code_of(f"{name} {seen[name]}" if seen[name] > 1 and table in _NAMESAKES_DIFFER else name)
        )
    return codes
