"""Tells which rows of a list are the same policy: as each other, or as one that the bot already has."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

from bot.agency.listed_policies import ListedPolicy, name_key, number_key
from bot.policy_lists.reading import RowPlace
from bot.storage.policy_loads import StoredPolicy

Rows = Mapping[RowPlace, ListedPolicy]


def repeats(rows: Rows) -> Iterator[tuple[RowPlace, RowPlace]]:
    """Yield each row that is the same policy as an earlier one, with that one."""
    seen: dict[object, list[RowPlace]] = defaultdict(list)
    for place, policy in rows.items():
        # Without a number, only a row that is alike in everything is a repeat.
        earlier = seen[number_key(policy.number) or policy]
        if first := next((x for x in earlier if not policy.number or _same_by_number(policy, rows[x])), None):
            yield place, first
        else:
            earlier.append(place)


def match(rows: Rows, stored: Sequence[StoredPolicy]) -> dict[RowPlace, StoredPolicy]:
    """Pair rows with stored policies, one to one, the surest pairs first."""
    index: dict[str, list[StoredPolicy]] = defaultdict(list)
    for x in stored:
        for key in _keys(x.policy):
            index[key].append(x)
    listed = {number_key(x.number) for x in rows.values()}

    def is_renumbered(row: ListedPolicy, old: StoredPolicy) -> bool:
        is_dropped = old.may_change and number_key(old.policy.number) not in listed
        return is_dropped and row.premium is not None and _same_but_for_number(row, old.policy)

    tests: tuple[Callable[[ListedPolicy, StoredPolicy], bool], ...] = (
        lambda row, old: _same_by_number(row, old.policy) and not other_clients(row, old.policy),
        lambda row, old: _same_by_number(row, old.policy),
        lambda row, old: not (row.number and old.policy.number) and _same_but_for_number(row, old.policy),
        is_renumbered,
        lambda row, old: _same_without_number(row, old.policy),
    )
    pairs, taken = dict[RowPlace, StoredPolicy](), set[int]()
    for fits in tests:
        for place, row in rows.items():
            near = (x for key in _keys(row) for x in index.get(key, ()) if x.lead_id not in taken)
            if place not in pairs and (found := next((x for x in near if fits(row, x)), None)):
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


def _keys(policy: ListedPolicy) -> list[str]:
    return [key for key in (number_key(policy.number), policy.phone, name_key(policy.name)) if key]


def _same_by_number(a: ListedPolicy, b: ListedPolicy) -> bool:
    """A prolonged policy may keep its number, and two insurers may use the same one."""
    is_same = bool(a.number) and number_key(a.number) == number_key(b.number) and _overlap(a, b)
    return is_same and not (_other_products(a, b) and other_clients(a, b))


def _same_but_for_number(a: ListedPolicy, b: ListedPolicy) -> bool:
    return _same_client(a, b) and (a.end, a.premium) == (b.end, b.premium) and not _other_products(a, b)


def _same_without_number(a: ListedPolicy, b: ListedPolicy) -> bool:
    is_alike = a.end == b.end or a.first_day == b.first_day or (_overlap(a, b) and a.premium == b.premium)
    return not (a.number and b.number) and _same_client(a, b) and is_alike and not _other_products(a, b)


def _same_client(a: ListedPolicy, b: ListedPolicy) -> bool:
    return bool(a.phone and a.phone == b.phone) or bool(a.name and name_key(a.name) == name_key(b.name))


def _other_products(a: ListedPolicy, b: ListedPolicy) -> bool:
    return bool(a.product and b.product) and name_key(a.product) != name_key(b.product)


def _overlap(a: ListedPolicy, b: ListedPolicy) -> bool:
    """One term may end on the day that the next begins."""
    return a.end == b.end or (a.first_day < b.end and b.first_day < a.end)
