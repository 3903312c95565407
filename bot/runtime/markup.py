"""A screen's text as the HTML that messengers take. Every piece of text is escaped here, and only here."""

from html import escape

from dialogs.screen import Block, Row, Screen, Span, spans

_TAGS = {"bold": "b", "italic": "i", "code": "code"}


def screen_html(screen: Screen, fold: str = "{}") -> str:
    """`fold` is the format string of a folded block."""
    return "\n\n".join(fold.format(_block(x)) if x.folded else _block(x) for x in screen.blocks)


def _block(block: Block) -> str:
    return "\n".join(map(_row, block.rows))


def _row(row: Row) -> str:
    return escape(row, quote=False) if isinstance(row, str) else "".join(map(_span, spans(row)))


def _span(span: str | Span) -> str:
    if isinstance(span, str):
        return escape(span, quote=False)
    html = escape(span.text, quote=False)
    if tag := _TAGS.get(span.style):
        html = f"<{tag}>{html}</{tag}>"
    return f'<a href="{escape(span.url)}">{html}</a>' if span.url else html
