"""The caption and the buttons of a page that is one of several."""

from bot.desk.views import button
from dialogs.buttons import Pages
from dialogs.screen import Button, Row, italic
from dialogs.texts import Texts


def page_caption(t: Texts, pages: Pages) -> list[Row]:
    return [italic(t("page", page=pages.page + 1, pages=pages.count))] if pages.count > 1 else []


def page_buttons(t: Texts, pages: Pages, before: str, *after: object) -> list[Button]:
    """Return buttons to the address `before`, then a neighbouring page's number, then the values `after`."""
    return pages.buttons(
        t("desk-previous"), t("desk-next"), lambda label, n: button(label, before, n, *after)
    )
