"""What clients are told of the agency: its greeting, and how to reach it."""

from collections.abc import Iterable

from dialogs.context import PublicDetails
from dialogs.hours.wording import hours_text
from dialogs.screen import Block, Row, Span, bold, paragraph
from dialogs.texts import Texts


def greeting_blocks(agency: PublicDetails) -> list[Block]:
    """Return the name and the greeting, or nothing if neither is set."""
    rows: list[Row] = [*_name(agency), *filter(None, [agency.greeting])]
    return [paragraph(*rows)] if rows else []


def contact_blocks(t: Texts, agency: PublicDetails) -> list[Block]:
    """Return the phone and the hours under the name, or nothing if neither is set."""
    rows = [t("contacts-phone", phone=agency.phone)] if agency.phone else []
    if agency.hours:
        rows.append(t("contacts-hours", hours=hours_text(t, agency.hours)))
    return [paragraph(*_name(agency), *rows)] if rows else []


def _name(agency: PublicDetails) -> list[Row]:
    return [bold(agency.name)] if agency.name else []


def links_elsewhere(t: Texts, links: Iterable[tuple[str, str]]) -> list[Block]:
    """Return a link's forms in other channels. The site's has no messenger's name."""
    return [
        paragraph(
            t("share-elsewhere" if name else "share-elsewhere.site", messenger=name), Span(url, url=url)
        )
        for name, url in links
    ]
