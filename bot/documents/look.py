"""Renders a Typst template in the agency's look, which the template imports from `look.typ`."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

import typst

from bot.documents.palette import DEFAULT_COLOUR, palette
from bot.storage import Store


def render(
    template: Path,
    content: dict[str, Any],
    store: Store,
    form: Literal["pdf", "png"] = "pdf",
    ppi: float | None = None,
) -> bytes:
    """Return the document. The template reads `content` as JSON from `sys.inputs.content`.

    A logo that cannot be drawn is left out.
    """
    branding = store.branding
    look = {"name": branding.details().name, **palette(branding.colour() or DEFAULT_COLOUR)._asdict()}

    def compiled(logo: bytes) -> bytes:
        return typeset(template, {"content": content, "look": look | {"logo": list(logo)}}, form, ppi)

    with suppress(ValueError, typst.TypstError):
        if logo := branding.logo():
            return compiled(logo)
    return compiled(b"")


def typeset(template: Path, inputs: dict[str, Any], form: Literal["pdf", "png"], ppi: float | None) -> bytes:
    """Compile a template, which reads each of the inputs as JSON from `sys.inputs`."""
    # As an input, and not pasted into the source, no text can be taken for markup.
    as_json = {name: json.dumps(value) for name, value in inputs.items()}
    compiler = typst.Compiler(template, ignore_system_fonts=True, sys_inputs=as_json)
    document = compiler.compile(format=form, ppi=ppi)
    assert isinstance(document, bytes)
    return document
