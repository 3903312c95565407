"""Facts that are asked about, wished for or planned, and so are not known to hold."""

from dialogs.phrases.parts import Phrase
from dialogs.phrases.word_classes import is_finite_verb


def reject_hypotheticals(phrase: Phrase) -> None:
    """Turn such facts into doubts. A contract option stays, since a wish for one is a choice."""
    last_sums = {x.clause: x.start for x in phrase.of("amount")}
    in_list = False
    for part in list(phrase.parts):
        if part.kind not in ("fact", "floor", "walls") or "option" in part.tags:
            in_list = False
            continue
        # Something governs the case in «боюсь квартирантов», and it is no negation.
        is_governed = part.genitive and not part.negated and "wish" not in part.lead
        if part.kind == "fact" and is_governed and phrase.typed(part).isalpha():
            phrase.reject("unknown", part)
            continue
        # «сколько стоит дом 3 млн с охраной?» asks about the price.
        is_stated = bool(part.lead & {"with", "before_has"}) or part.kind != "fact" or part.negated
        is_priced = part.clause in last_sums and (is_stated or part.start < last_sums[part.clause])
        is_priced |= part.kind != "fact" and bool(last_sums)
        is_asked = "question" in part.lead and not is_priced
        # In «сдаю хочу ответственность» the wish is for what follows.
        is_noun = not is_stated and not is_finite_verb(phrase.typed(part).split()[0])
        is_wished = (
            "wish" in part.lead or (not is_stated and in_list) or (is_noun and "before_wish" in part.lead)
        )
        is_wished |= {"before_wish", "before_plan"} <= part.lead
        in_list = is_wished and part.kind == "fact" and not part.negated and "noun" not in part.tags
        if is_asked or in_list:
            phrase.reject("wish", part)
