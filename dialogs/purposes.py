"""Quotes for something that a tariff is made for, such as a mortgage: see `Tariff.only_with`."""

from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from dialogs.answers import Answers, Entry
from pricing import vocabulary as v
from pricing.catalog import Catalog
from pricing.index import TariffIndex
from pricing.request import LOAN_BALANCE


class Purpose(NamedTuple):
    """`name` is the fact to tick, or the question to answer first, for these tariffs to take part."""

    name: str
    tariffs: tuple[TariffIndex, ...]

    @property
    def places(self) -> list[str]:
        return [place for place in v.PLACES if any(place in x.tariff.places for x in self.tariffs)]

    @property
    def signs(self) -> frozenset[str]:
        """Every fact and question that marks a request as being for this purpose."""
        return frozenset(name for index in self.tariffs for name in index.tariff.only_with)

    def objects_at(self, catalog: Catalog, place: str) -> list[str]:
        """Return what its tariffs insure at the place, the main object first."""
        insured = {x for index in self.tariffs if place in index.tariff.places for x in index.insured_objects}
        glossary = catalog.glossary
        return [x for x in glossary.objects_at(place) if not insured.isdisjoint(glossary.names_of(x))]


@lru_cache(maxsize=4)
def purposes(catalog: Catalog) -> dict[str, Purpose]:
    """Return the catalog's purposes by name."""
    tariffs: dict[str, list[TariffIndex]] = {}
    for index in catalog.active:
        if signs := index.tariff.only_with:
            tariffs.setdefault(LOAN_BALANCE if LOAN_BALANCE in signs else signs[0], []).append(index)
    return {name: Purpose(name, tuple(found)) for name, found in tariffs.items()}


def purpose_of(answers: Answers, catalog: Catalog, entered: str = "") -> Purpose | None:
    """Return the purpose whose entrance the client took, or else one that the answers show."""
    known = purposes(catalog)
    if not known or entered in known:
        return known.get(entered)
    said = {*answers.facts, *dict(answers.replies)}
    return next((purpose for purpose in known.values() if said & purpose.signs), None)


def without_purpose(answers: Answers, purpose: Purpose) -> Answers:
    return answers.but(
        facts=tuple(name for name in answers.facts if name not in purpose.signs),
        replies=tuple(pair for pair in answers.replies if pair[0] not in purpose.signs),
    )


def with_pledge(answers: Answers, catalog: Catalog, before: Answers) -> Answers:
    """For a loan, return the answers with the pledged home among the entries, insured for the balance.

    The whole flat gives way to its structure, if that is what is insured. A sum that the client named
    stays. One that was the balance in `before` follows the new balance.
    """
    purpose = purpose_of(answers, catalog)
    if not (purpose and purpose.name == LOAN_BALANCE and answers.place):
        return answers
    if not (pledged := purpose.objects_at(catalog, answers.place)):
        return answers
    balance, old = (Decimal(x.reply(LOAN_BALANCE) or 0) or None for x in (answers, before))
    found = (x for name in (*pledged, v.RIVALS.get(pledged[0])) for x in answers.entries if x.object == name)
    kind = catalog.glossary.kind_of(pledged[0])
    home = Entry(answers.next_key(), pledged[0], kind_of=None if kind == pledged[0] else kind)
    if (entry := next(found, None)) is None:
        if answers.is_full:
            return answers
        return answers.but(
            entries=(replace(home, sum_insured=balance), *answers.entries), liability_only=False
        )
    is_named = entry.sum_insured not in (None, old, balance) and not entry.is_estimated
    if entry.object not in pledged and (balance != old or not is_named):
        entry = replace(entry, object=home.object, kind_of=home.kind_of)
    if is_named:
        return answers.with_entries(entry)
    if balance and entry.value and entry.value < balance:
        entry = replace(entry, value=None, first_risk=False)
    return answers.with_entries(replace(entry, sum_insured=balance, estimate=None) if balance else entry)
