"""An admin's pages for the commission rates."""

from bot.agency.commission import CommissionRates
from bot.desk.pages.paging import page_buttons, page_caption
from bot.desk.viewer import Viewer, clipped
from bot.desk.views import button
from dialogs.buttons import Pages, shortened
from dialogs.errors import Refused
from dialogs.screen import Block, Button, Screen, bold, paragraph
from dialogs.texts import Texts
from dialogs.wording.numbers import percent
from pricing.catalog import Catalog
from pricing.index import TariffIndex

_TARIFFS_A_PAGE = 6
_LABEL_LENGTH = 34
# Of a button's 64 bytes.
_ID_BYTES = 48


def rates(viewer: Viewer, page: int) -> Screen:
    t, given, tariffs = viewer.t, viewer.store.commission.rates(), viewer.tx.catalog.active
    pages = Pages(page, len(tariffs), _TARIFFS_A_PAGE)
    shown = tariffs[pages.start : pages.stop]
    rows = [f"{x.title.get(t.language)} — {_rate_of(t, given, x)}" for x in shown]
    buttons = [
        [button(t("rates-default.button"), "rates:ask")],
        *([button(clipped(x.title.get(t.language), _LABEL_LENGTH), "rates:ask", _key(x))] for x in shown),
        page_buttons(t, pages, "rates:list"),
    ]
    has_rates = given.default is not None or given.by_tariff
    if has_rates and viewer.store.commission.missing(after=0, limit=1):
        buttons.append([button(t("rates-fill"), "rates:fill", 0)])
    blocks = [
        paragraph(bold(t("rates-title")), *page_caption(t, pages), _default(t, given)),
        *([paragraph(*rows)] if rows else []),
        Block([t("rates-about"), t("rates-about.fill")], folded=True),
    ]
    return Screen(blocks, buttons)


def ask_default(viewer: Viewer) -> Screen:
    t, given = viewer.t, viewer.store.commission.rates()
    clear = [button(t("rates-clear"), "rates:clear")] if given.default is not None else []
    return _question(t, t("rates-default.ask"), [_default(t, given)], clear, 0)


def ask_rate(viewer: Viewer, key: str) -> Screen:
    t, given, catalog = viewer.t, viewer.store.commission.rates(), viewer.tx.catalog
    index = tariff_by_key(t, catalog, key)
    clear = [button(t("rates-clear"), "rates:clear", key)] if index.tariff.id in given.by_tariff else []
    rows = [t("rates-now", rate=_rate_of(t, given, index))]
    if _has_own_commission(index):
        rows.append(t("rates-overrides"))
    return _question(
        t, t("rates-ask", tariff=index.title.get(t.language)), rows, clear, page_of(catalog, index)
    )


def filled_in(viewer: Viewer, filled: int, left: int, go_on_after: int) -> Screen:
    t = viewer.t
    rows = [t("rates-filled", count=filled), *[t("rates-filled.left", count=left)] * bool(left)]
    more = [button(t("rates-fill.more"), "rates:fill", go_on_after, primary=True)] if go_on_after else []
    return Screen([paragraph(*rows)], [more, [button(t("rates-title"), "rates:list", 0)]])


def tariff_by_key(t: Texts, catalog: Catalog, key: str) -> TariffIndex:
    if not (index := next((x for x in catalog.active if _key(x) == key), None)):
        raise Refused(t("rates-no-tariff"))
    return index


def page_of(catalog: Catalog, index: TariffIndex) -> int:
    return catalog.active.index(index) // _TARIFFS_A_PAGE


def _key(index: TariffIndex) -> str:
    return shortened(index.tariff.id, _ID_BYTES)


def _question(t: Texts, question: str, rows: list[str], clear: list[Button], page: int) -> Screen:
    buttons = [*clear, button(t("desk-cancel"), "rates:list", page)]
    return Screen([paragraph(bold(question), t("rates-how")), paragraph(*rows)], [buttons])


def _default(t: Texts, given: CommissionRates) -> str:
    return t("rates-default", rate=t("rates-unset") if given.default is None else percent(t, given.default))


def _has_own_commission(index: TariffIndex) -> bool:
    return any(step.kind.startswith("commission") for step in index.tariff.finish)


def _rate_of(t: Texts, given: CommissionRates, index: TariffIndex) -> str:
    if index.tariff.id in given.by_tariff:
        return percent(t, given.by_tariff[index.tariff.id])
    if _has_own_commission(index):
        return t("rates-of-tariff")
    return (
        t("rates-unset") if given.default is None else t("rates-default.used", rate=percent(t, given.default))
    )
