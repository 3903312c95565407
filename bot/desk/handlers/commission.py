"""Setting the commission rates, and applying them to policies that were recorded without one."""

from dataclasses import replace
from decimal import Decimal

from bot.desk.pages.commission import page_of, tariff_by_key
from bot.desk.turn import Turn
from bot.desk.views import View, view
from dialogs.errors import Refused
from dialogs.reading.errors import Unreadable
from dialogs.reading.percents import read_percent
from dialogs.wording.refusals import unreadable

# Each has its quote read, on the event loop.
POLICIES_AT_ONCE = 50


def set_default(turn: Turn, text: str) -> View:
    return _set(turn, None, _read(turn, text))


def set_rate(turn: Turn, key: str, text: str) -> View:
    return _set(turn, key, _read(turn, text))


def clear_default(turn: Turn) -> View:
    return _set(turn, None, None)


def clear(turn: Turn, key: str) -> View:
    return _set(turn, key, None)


def fill_in(turn: Turn, after: int) -> View:
    """Give a commission to the next policies that have none, from the lead number `after` on."""
    store, rates = turn.store, turn.store.commission.rates()
    found = store.commission.missing(after, POLICIES_AT_ONCE + 1)
    batch, filled = found[:POLICIES_AT_ONCE], 0
    for policy in filter(None, map(store.policies.get, batch)):
        commission = rates.on(policy.premium, store.leads[policy.lead_id].offer)
        if commission is not None:
            store.policies.save(replace(policy, commission=commission))
            filled += 1
    return view("notice:rates-filled", filled, len(batch) - filled, batch[-1] if found != batch else 0)


def _set(turn: Turn, key: str | None, percent: Decimal | None) -> View:
    index = None if key is None else tariff_by_key(turn.t, turn.catalog, key)
    turn.store.commission.set_rate(index.tariff.id if index else None, percent)
    news = "rates-cleared" if percent is None else "rates-saved"
    return view("rates:list", page_of(turn.catalog, index) if index else 0, news=news)


def _read(turn: Turn, text: str) -> Decimal:
    try:
        percent = read_percent(text)
    except Unreadable as error:
        raise Refused(f"{unreadable(turn.t, error, 'percent')}\n{turn.t('rates-how')}") from None
    # «0,15» is how a spreadsheet holds 15 %.
    if 0 < percent < 1 and "%" not in text:
        raise Refused(turn.t("rates-too-low"))
    return percent
