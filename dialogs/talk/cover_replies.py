"""Replies to questions about cover, from the offer on the card and from nothing else."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from dialogs import draft, route
from dialogs.answers import Answers
from dialogs.effects import LoadQuote, StoredQuote
from dialogs.estimate import Estimate
from dialogs.screen import Row, bold
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps.buttons import with_step
from dialogs.talk import cover
from dialogs.talk.adding import find_addition, offer_addition
from dialogs.talk.cover import Concern, PricedAnswers
from dialogs.talk.subjects import Subjects
from dialogs.talk.words import typed_words
from dialogs.wording import brief, names
from dialogs.wording import offer as words
from dialogs.wording.deductibles import own_deductibles, policies_with
from dialogs.wording.given_sums import sum_rows, unasked
from dialogs.wording.numbers import money
from dialogs.wording.vocabulary import texts_for
from pricing import vocabulary as v
from pricing.choices import offered_objects

MOST_CONCERNS = 12

# A search that finds nothing costs the most, so searches are counted, and not buttons.
_MOST_SEARCHES = 3
_ROOM = 500
_MAIN = v.expand(["main"])
# A client who hears that fire is covered takes it to include these, so their absence is pointed out.
_USUALLY_MEANT = {
    "structure": ("flat", "structure"),
    "house": ("house",),
    "finish": ("finish", *cover.MAY_HOLD_FINISH),
    "contents": v.MOVABLES,
}


class _Verdict(NamedTuple):
    """Concerns with equal verdicts are answered together."""

    object: str
    option: str
    # The id of its text.
    key: str
    items: tuple[int, ...] = ()


def estimate_on_card(session: Session) -> Estimate | None:
    """Return the estimate whose price the card shows: a saved quote's, a held one, or the running one."""
    dialog, stored_id = session.dialog, 0
    if Step.SAVED in dialog.open_steps:
        stored_id = dialog.viewed
    elif session.step_properties.holds_price and dialog.saved:
        stored_id = dialog.saved.id
    if stored_id and isinstance(stored := session.perform(LoadQuote(stored_id)), StoredQuote):
        is_held = Step.SAVED not in dialog.open_steps
        return replace(stored.estimate, chosen=dialog.seen_offer) if is_held else stored.estimate
    if dialog.step == Step.PHRASE or not draft.estimate(session.answers, session.catalog):
        return None
    return None if route.lacks_required_answer(session) else session.estimate


def priced_on_card(session: Session) -> PricedAnswers | None:
    if not ((estimate := estimate_on_card(session)) and (offer := estimate.offer())):
        return None
    session.t = texts_for(session.t, estimate)
    return PricedAnswers(Answers.of(estimate.request), offer)


def tell_whole_cover(session: Session) -> None:
    """Answer «что входит?»."""
    priced, t = priced_on_card(session), session.t
    if not priced:
        sold = [
            x for x in _MAIN if cover.is_sold(session, Concern("", frozenset({x})), session.answers.place)
        ]
        usual = [t("cover-usual", list=names.risk_names(t, sold))] if sold else []
        session.say(bold(t("cover-choose")), *usual)
        return
    limits = dict.fromkeys(_limit(session, priced, n) for n in words.covered_items(*priced))
    rows = [*words.covers(t, *priced, shorten=True), *limits, *unasked(t, *priced)]
    session.say(bold(t("heading-covers")), *brief.fitted(t, rows, _ROOM * 2), *_deductible(session, priced))
    if gaps := words.gaps(t, *priced, shorten=True):
        session.say(bold(t("heading-gaps")), *brief.fitted(t, gaps, _ROOM))
    session.say(t("cover-exclusions"))


def has_unnamed_peril(session: Session, subjects: Subjects) -> bool:
    """Return whether a question is about a peril that neither its risk's name nor its hint mentions."""
    t = session.t
    for peril, risk in subjects.perils:
        own = " ".join(t(key) for key in (f"risk-{risk}", f"risk-{risk}.hint") if t.has(key))
        keys = peril.keys | {peril.text.removesuffix("s"), f"{peril.text}s"}
        if all(keys.isdisjoint(word.keys) for word in typed_words(own)):
            return True
    return False


def tell_cover(session: Session, subjects: Subjects) -> bool:
    """Answer a question about these subjects. Return False if it takes an agent to settle it."""
    priced, glossary = priced_on_card(session), session.catalog.glossary
    place = priced.answers.place if priced else session.answers.place
    named_place, building = subjects.address or (place, "")
    if place and named_place != place and {named_place, place} != {"house", "townhouse"}:
        if subjects.is_narrowed:
            return False
        is_served = bool(offered_objects(session.catalog, named_place))
        session.say(session.t("cover-other-place" if is_served else "cover-other-place.unserved"))
        return is_served
    # A business's «вещи» may be its furnishings or its stock.
    if place == "business" and not {*subjects.objects} <= {*glossary.objects_at(place)}:
        return False
    if not subjects.names_cover:
        if priced or building not in glossary.single_objects:
            tell_whole_cover(session)
            return not subjects.is_narrowed
        subjects = subjects._replace(objects=(building,))
    groups: dict[_Verdict, tuple[PricedAnswers | None, frozenset[str]]] = {}
    concerns = cover.concerns(subjects, glossary)
    for concern in concerns[:MOST_CONCERNS]:
        basis = cover.with_unasked(session, priced, concern.object) if priced else None
        verdict = _verdict(session, basis, concern, place or named_place)
        groups[verdict] = basis, concern.risks | (groups[verdict][1] if verdict in groups else frozenset())
    # In «прорвёт трубу и зальёт соседей», a yes about the pipe must not hide a no about the neighbours.
    for verdict in sorted(groups, key=lambda x: x.key == "cover-yes"):
        basis, risks = groups[verdict]
        concern = Concern(verdict.object, risks, verdict.option)
        variant = ".option" if verdict.option else ".unsure" if subjects.is_narrowed else ""
        key = verdict.key + variant if session.t.has(verdict.key + variant) else verdict.key
        rows: list[Row] = [bold(session.t(key, what=_name(session, concern, place)))]
        if basis and verdict.key == "cover-yes":
            rows += [*_hints(session, concern), *_terms_of_cover(session, basis, concern, verdict.items)]
        elif priced and verdict.key in ("cover-no", "cover-finish"):
            rows += _notes_on_finish(session, priced) if verdict.key == "cover-finish" else []
            rows += _way_to_add(session, priced, concern)
        elif verdict.key in ("cover-possible", "cover-chosen"):
            rows += _hints(session, concern)
        session.say(*rows)
    keys = {verdict.key for verdict in groups if not verdict.option}
    if "cover-yes" in keys and not subjects.is_narrowed:
        session.say(session.t("cover-exclusions"))
    if concerns[MOST_CONCERNS:]:
        session.say(session.t("talk-too-many"))
    return bool(groups) and not (
        subjects.is_narrowed and keys & {"cover-yes", "cover-possible", "cover-chosen"}
    )


def _verdict(session: Session, priced: PricedAnswers | None, concern: Concern, place: str) -> _Verdict:
    if priced and cover.is_covered(session, priced, concern):
        items = () if concern.option else tuple(cover.insured(session, priced, concern))
        return _Verdict(concern.object, concern.option, "cover-yes", items)
    if priced and cover.may_hold_finish(session, priced, concern):
        key = "cover-finish"
    elif not cover.is_sold(session, concern, place):
        key = "cover-unsold.here" if place and cover.is_sold(session, concern, "") else "cover-unsold"
    elif priced and not _awaits_sum(session, concern):
        key = "cover-no"
    else:
        glossary = session.catalog.glossary
        entries = (x for x in session.answers.entries if cover.is_about(x, concern.object, glossary))
        is_chosen = not concern.option and any(concern.risks <= x.asked for x in entries)
        key = "cover-chosen" if is_chosen and session.dialog.step != Step.PHRASE else "cover-possible"
    return _Verdict(concern.object, concern.option, key)


def _awaits_sum(session: Session, concern: Concern) -> bool:
    """Return whether the object is chosen, and is left out of the running price only for lack of a sum."""
    glossary = session.catalog.glossary
    entries = [x for x in session.answers.entries if cover.is_about(x, concern.object, glossary)]
    return bool(entries) and not concern.option and not any(x.sum_insured for x in entries)


def _title(session: Session, name: str, place: str) -> str:
    key = f"cover-object-{name}"
    return session.t(key if session.t.has(key) else f"object-{name}", place=place)


def _name(session: Session, concern: Concern, place: str) -> str:
    t = session.t
    if concern.option:
        return names.lower(t(f"fact-{concern.option}", place=place))
    risks = names.risk_names(t, concern.risks)
    if not concern.object:
        return risks
    thing = names.lower(_title(session, concern.object, place))
    return f"{thing} ({risks})" if risks else thing


def _hints(session: Session, concern: Concern) -> list[str]:
    """Return what the catalog means by the concern's risk, if it has just one."""
    t, keys = session.t, [f"risk-{unit}" for unit in names.risk_units(concern.risks - {*v.HARMS})]
    if len(keys) != 1 or not t.has(f"{keys[0]}.hint"):
        return []
    return [f"{names.capital(t(keys[0]))} — {t(f'{keys[0]}.hint').rstrip('.')}."]


def _terms_of_cover(
    session: Session, priced: PricedAnswers, concern: Concern, items: Sequence[int]
) -> list[Row]:
    """Return the sums, what is left out, and whatever lowers a payout."""
    t, (answers, offer), glossary = session.t, priced, session.catalog.glossary
    if concern.option:
        return []
    rows: list[Row] = brief.fitted(t, [*dict.fromkeys(_limit(session, priced, n) for n in items)], _ROOM)
    titles, entries = names.item_titles(t, answers), answers.entries
    if not concern.object:
        left = [titles[n] for n, x in enumerate(entries) if x.is_property and n not in items]
        rows += [t("cover-not-for", list=names.lower(names.several(t, left, shorten=True)))] if left else []
        for name, kinds in _USUALLY_MEANT.items():
            wider = cover.with_unasked(session, priced, name).answers
            if name in glossary.objects_at(answers.place) and not any(x.kind in kinds for x in wider.entries):
                rows.append(t(f"cover-left-out.{name}"))
    elif not concern.risks:
        covered = words.covered_risks(t, answers, offer)
        if risks := frozenset.intersection(*(covered[n] for n in items)) - {"basic_cover"}:
            rows.append(t("summary-risks", list=names.risk_names(t, risks)))
    rows += _deductible(session, priced)
    return rows + list(words.underinsurance(t, answers.but(entries=tuple(entries[n] for n in items))))


def _limit(session: Session, priced: PricedAnswers, item: int) -> str:
    """Return the most that the offer pays for an item: its share, its box's sum, or the sum asked."""
    t, (answers, offer) = session.t, priced
    title, entry = names.item_titles(t, answers)[item], answers.entries[item]
    given = [
        (x, row) for x, row in zip(offer.sums, sum_rows(t, answers, offer), strict=True) if item in x.items
    ]
    if given:
        least, row = min(reversed(given), key=lambda pair: pair[0].amount)
        return t("cover-limit", item=row.title, amount=money(t, least.amount))
    # An expense that a factor grants has no sum of its own.
    if not any(item in (first, *line.also) for first, line in offer.item_lines):
        return t("cover-limit.within", item=title)
    assert entry.sum_insured
    return t("cover-limit", item=title, amount=money(t, entry.sum_insured))


def _deductible(session: Session, priced: PricedAnswers) -> list[str]:
    """Return the deductible that the offer is priced with, which may be a tariff's own question."""
    t, (answers, offer) = session.t, priced
    is_ignored = any(note.id == "deductible_kind" for note in offer.notes)
    standard = "" if is_ignored else names.deductible_name(t, answers)
    own = (
        f"{x.label.get(t.language)}: {answer}"
        for x, answer in own_deductibles(t, answers)
        if policies_with(offer, x)
    )
    return [f"{row}." for row in (standard, *own) if row]


def tell_deductible(session: Session) -> None:
    """Say which deductible the offer on the card has, if there is an offer."""
    if priced := priced_on_card(session):
        rows = _deductible(session, priced)
        session.say(
            session.t("cover-deductible", list=" ".join(rows)) if rows else session.t("cover-deductible.none")
        )


def _notes_on_finish(session: Session, priced: PricedAnswers) -> list[str]:
    t = session.t
    finish = typed_words(t("object-finish"))[0].keys
    notes = words.notes(t, priced.offer, with_terms=True)
    return [x for x in notes if any(word.keys & finish for word in typed_words(x))][:1] or [
        t("cover-finish.ask")
    ]


def _way_to_add(session: Session, priced: PricedAnswers, concern: Concern) -> list[str]:
    """Return what adding it costs, and put its button on the card."""
    t, properties = session.t, session.step_properties
    if properties.holds_price or properties.is_side_screen or properties.keeps_contact:
        return [t("cover-add.elsewhere")]
    if session.addition_searches >= _MOST_SEARCHES:
        return [t("cover-add.by-hand")]
    session.addition_searches += 1
    if not (addition := find_addition(session, priced, concern)):
        return [t("cover-add.not-together")]
    offer, place = addition.priced.offer, priced.answers.place
    price = f"{words.price_text(t, offer)} {names.for_term(t, priced.answers.term)}"
    if offer.tariff != priced.offer.tariff:
        price += f", {words.tariff_name(t, offer)}"
    if addition.new_item:
        name, amount = addition.new_item
        label = t(f"object-{name}", place=place) if name == v.LIABILITY else _title(session, name, place)
        row = t("cover-add.item", item=label, amount=money(t, amount), price=price)
    else:
        label = _name(session, concern._replace(object="") if concern.risks else concern, place)
        row = t("cover-add", price=price)
    step, code = offer.total - priced.offer.total, offer_addition(session, addition)
    # A long name gives way to the price.
    labels = [t("cover-add.named", what=names.lower(label)), names.capital(label), t("cover-add.button")]
    label = next((priced_label for x in labels if (priced_label := with_step(t, x, step)) != x), labels[0])
    session.talk_buttons.append((label, "add_cover", code))
    return [row]


def tell_effect(session: Session, facts: Sequence[str]) -> bool:
    """Answer «а если есть сигнализация?» with the price that it would give. Return False with no price."""
    t, answers, properties = session.t, session.answers, session.step_properties
    if properties.holds_price or properties.is_side_screen or not priced_on_card(session):
        return False
    named = names.fact_names(t, answers.but(facts=tuple(facts)), facts)
    changed = answers.but(facts=tuple(dict.fromkeys((*answers.facts, *facts))))
    if (total := session.total(changed)) is None:
        session.say(t("cover-effect.none", list=named))
    elif changed == answers:
        session.say(t("cover-effect.counted", list=named))
    elif total == session.total():
        session.say(t("cover-effect.same", list=named))
    else:
        session.say(t("cover-effect", list=named, price=money(t, total)))
    return True
