"""Tells which rows of a list are the same policy: as each other, or as one that the bot already has."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import timedelta

from bot.agency.listed_policies import ListedPolicy, name_key, number_key
from bot.policy_lists.reading import RowPlace
from bot.storage.policy_loads import StoredPolicy

Rows = Mapping[RowPlace, ListedPolicy]
_Keys = Callable[[ListedPolicy], Sequence[object]]

_LONGEST_SHIFT = timedelta(days=31)
# Headings of columns that are not read: those that say what is insured, and those that tell no rows apart.
_SUBJECT = re.compile(r"адрес|объект|имуществ|застрахованн|территори|address", re.IGNORECASE)
_INCIDENTAL = re.compile(r"(№|#|no?|номер|id)?\W*(п\W*п\W*|строки)?|(примеч|коммент|замет|note|comment).*")


def repeats(rows: Rows, unread: Mapping[RowPlace, Mapping[str, str]]) -> Iterator[tuple[RowPlace, RowPlace]]:
    """Yield each row that is the same policy as an earlier one, with that one."""
    seen: dict[object, list[RowPlace]] = defaultdict(list)
    for place, policy in rows.items():
        # Without a number, only a row that is alike in everything is a repeat.
        subject = (name_key(x) for title, x in unread.get(place, {}).items() if _SUBJECT.search(title))
        earlier = seen[number_key(policy.number) or (policy, *subject)]
        if first := next((x for x in earlier if not policy.number or _same_by_number(policy, rows[x])), None):
            yield place, first
        else:
            earlier.append(place)


def differing_column(a: Mapping[str, str], b: Mapping[str, str]) -> str | None:
    """Return an unread column by which two like rows may be parts of a policy: its risks or instalments."""
    differing = (title for title, text in a.items() if name_key(b.get(title, text)) != name_key(text))
    return next((x for x in differing if not _INCIDENTAL.fullmatch(x.lower())), None)


def match_surely(rows: Rows, stored: Sequence[StoredPolicy]) -> dict[RowPlace, StoredPolicy]:
    """As `match`, but only by the number or where the row contradicts nothing."""
    return {
        place: old
        for place, old in match(rows, stored).items()
        if not other_clients(rows[place], old.policy)
        and (_same_by_number(rows[place], old.policy) or not differences(rows[place], old.policy))
    }


def match(rows: Rows, stored: Sequence[StoredPolicy]) -> dict[RowPlace, StoredPolicy]:
    """Pair rows with stored policies, one to one, the surest pairs first."""
    listed = {number_key(x.number) for x in rows.values()}

    def is_alike(row: ListedPolicy, old: StoredPolicy) -> bool:
        return not (row.number and old.policy.number) and not _other_products(row, old.policy)

    def is_renumbered(row: ListedPolicy, old: StoredPolicy) -> bool:
        is_dropped = old.may_change and number_key(old.policy.number) not in listed
        return is_dropped and row.premium is not None and not _other_products(row, old.policy)

    # What a pair must have in common, and a further test of it.
    rounds: tuple[tuple[_Keys, Callable[[ListedPolicy, StoredPolicy], bool]], ...] = (
        (_number, lambda row, old: _same_by_number(row, old.policy) and not other_clients(row, old.policy)),
        (_number, lambda row, old: _same_by_number(row, old.policy)),
        (_client_and("end", "premium"), is_alike),
        (_client_and("end", "premium"), is_renumbered),
        (_client_and("end"), is_alike),
        (_client_and("first_day"), is_alike),
        (_client_and("premium"), lambda row, old: is_alike(row, old) and _is_moved(row, old.policy)),
    )
    pairs, taken = dict[RowPlace, StoredPolicy](), set[int]()
    known = {key for row in rows.values() for key in (*_number(row), *_client(row))}
    stored = [x for x in stored if not known.isdisjoint((*_number(x.policy), *_client(x.policy)))]
    for keys, fits in rounds:
        index: dict[object, list[StoredPolicy]] = defaultdict(list)
        for old in (x for x in stored if x.lead_id not in taken):
            for key in keys(old.policy):
                index[key].append(old)
        for place, row in ((place, row) for place, row in rows.items() if place not in pairs):
            near = (x for key in keys(row) for x in index.get(key, ()) if x.lead_id not in taken)
            if found := next((x for x in near if fits(row, x)), None):
                pairs[place] = found
                taken.add(found.lead_id)
    return pairs


def differences(new: ListedPolicy, old: ListedPolicy) -> list[str]:
    """Return the fields that `new` states otherwise. Another spelling of the number is no difference."""
    fields = [x for x in new._fields if getattr(new, x) not in (None, getattr(old, x))]
    return [x for x in fields if x != "number" or number_key(new.number) != number_key(old.number)]


def other_clients(a: ListedPolicy, b: ListedPolicy) -> bool:
    """Say whether both name a client, and have neither the phone nor a word of the name in common."""
    if a.phone and a.phone == b.phone:
        return False
    if a.name and b.name:
        return not {x for x in name_key(a.name).split() if len(x) > 1} & set(name_key(b.name).split())
    return False


def _number(policy: ListedPolicy) -> list[str]:
    return [key] if (key := number_key(policy.number)) else []


def _client(policy: ListedPolicy) -> list[str]:
    return [key for key in (policy.phone, name_key(policy.name)) if key]


def _client_and(*fields: str) -> _Keys:
    return lambda policy: [(key, *(getattr(policy, x) for x in fields)) for key in _client(policy)]


def _same_by_number(a: ListedPolicy, b: ListedPolicy) -> bool:
    """A prolonged policy may keep its number, and two insurers may use the same one."""
    is_same = bool(a.number) and number_key(a.number) == number_key(b.number) and _overlap(a, b)
    return is_same and not (_other_products(a, b) and other_clients(a, b))


def _is_moved(a: ListedPolicy, b: ListedPolicy) -> bool:
    """A client may well buy a like policy some months later, so only a small shift is a correction."""
    return a.premium is not None and abs(a.end - b.end) <= _LONGEST_SHIFT


def _other_products(a: ListedPolicy, b: ListedPolicy) -> bool:
    return bool(a.product and b.product) and name_key(a.product) != name_key(b.product)


def _overlap(a: ListedPolicy, b: ListedPolicy) -> bool:
    """One term may end on the day that the next begins."""
    return a.end == b.end or (a.first_day < b.end and b.first_day < a.end)
