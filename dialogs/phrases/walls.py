"""What the main building's walls are made of."""

import re
from dataclasses import replace
from itertools import pairwise

from dialogs.answers import Answers
from dialogs.phrases.parts import Phrase
from dialogs.phrases.places import ESTATES

PREMISES = ("office", "warehouse", "factory")
_SIDE_BUILDINGS = ("bathhouse", "outbuilding", "facility")
BUILDING_OF = {"wood": "building_combustible", "mixed": "building_partly_combustible"}
_LOWER = re.compile(r"перв|низ|внизу|снизу|ниж|1\b|ground|first|lower", re.IGNORECASE)
_UPPER = re.compile(r"втор|верх|[нсв]а?верху|мансард|2\b|second|upper|top", re.IGNORECASE)
_BOTH = re.compile(r" ?[+/] ?| плюс ", re.IGNORECASE)
_COMPOUND = re.compile(
    r"(?:(?P<wood>проф|мини|термо|био|клее|полу)(?:брус|бревн)"
    r"|(?:газо|пено|шлако|керам\w+|полистирол|поли\w+|бетоно|силикат\w*)(?:блок|блоч|бетон|кирпич))[а-я]{0,5}"
)


def material_of(word: str) -> str | None:
    """Return the walls that a compound word names: «профбрус», «полистиролбетон»."""
    found = _COMPOUND.fullmatch(word)
    return found and ("wood" if found["wood"] else "stone")


def join_storeys(phrase: Phrase) -> None:
    """Read «первый этаж кирпичный, второй из бруса» and «кирпич/дерево» as mixed walls."""
    for lower, upper in pairwise(phrase.of("walls")):
        if (lower.id, upper.id) != ("stone", "wood"):
            continue
        at, to = phrase.parts.index(lower), phrase.parts.index(upper)
        if any(
            x.kind == "object" and not x.is_place and upper.touches(x) for x in phrase.parts[to + 1 :][:1]
        ):
            continue
        if _BOTH.fullmatch(phrase.text, lower.end, upper.start):
            lower.id, lower.end = "mixed", upper.end
            phrase.drop(upper)
            continue
        below = [x for x in phrase.parts[max(at - 2, 0) : at] if not (x.is_place and x.genitive)][-1:]
        above = phrase.parts[at + 1 : to]
        if (
            below
            and len(above) == 1
            and all(x.kind in ("word", "floor") for x in (*below, *above))
            and _LOWER.match(phrase.typed(*below))
            and _UPPER.match(phrase.typed(*above))
        ):
            lower.id, lower.tags, lower.end = "mixed", {}, upper.end
            phrase.drop(*below, *above, upper)


def read_walls(phrase: Phrase, answers: Answers) -> Answers:
    """Return the answers with the main building's walls, if the phrase names them."""
    has_house = any(x.kind == "house" for x in answers.entries)
    parts, objects = [], phrase.of("object")
    for before, part, after in phrase.neighbours():
        if part.kind != "walls":
            continue
        nouns = [x for x in objects if x.clause == part.clause]
        described = [after] if "adjective" in part.tags and after in nouns and part.touches(after) else []
        described = described or ([before] if before in nouns else nouns)
        if described and not any(
            x.is_place or (x.id in ("bathhouse", "outbuilding") and not has_house) for x in described
        ):
            # In «дом 5 млн кирпич баня 400к» the walls may be the house's.
            is_own = before in described or (after in described and not any(x.is_place for x in nouns))
            is_own |= len(nouns) == 1 and phrase.text[part.start - 1] == "("
            if has_house and is_own and described[0].id in _SIDE_BUILDINGS and "also" not in part.lead:
                phrase.skip(part)
            else:
                phrase.doubt("walls", part, described[0])
        else:
            parts.append(part)
    if not parts:
        return answers
    walls = parts[0].id
    premises = [x for x in answers.entries if x.kind in PREMISES]
    if any(x.id != walls for x in parts):
        phrase.doubt("contradiction", *parts)
    elif answers.place in (*ESTATES, ""):
        return answers.but(walls=walls)
    elif walls != "stone" and len(premises) == 1:
        return answers.with_entries(replace(premises[0], object=BUILDING_OF[walls], kind_of=None))
    elif walls != "stone":
        phrase.doubt("wooden-block" if answers.place == "flat" else "walls", *parts)
    return answers
