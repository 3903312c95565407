"""One answer for each line. A refused line does not stop the rest."""

import sys
from collections.abc import Callable, Mapping
from decimal import Decimal
from io import BufferedIOBase

from bot.cli.batch.entries import read_entries
from bot.cli.batch.lines import MAX_LINE, UNDECODED, NotText, read_lines
from bot.cli.batch.output import Output
from bot.common.controls import escape_controls
from bot.common.errors import Refusal
from bot.documents.as_json import refusal_json
from dialogs.texts import Texts
from dialogs.wording import numbers
from dialogs.wording.refusals import request_refusal
from pricing import RequestError

# Gives text for people or an object for JSON; raises RequestError or RefusedLine.
Answer = Callable[[str], str | Mapping[str, object]]


class RefusedLine(Exception):
    """An input line that cannot be priced, with the message to print for it."""

    def __init__(self, message: str, *, code: str = "invalid_request", field: str = "") -> None:
        super().__init__(code)
        self.code = code
        self.field = escape_controls(field)
        self.message = escape_controls(message)


def answer_lines(t: Texts, source: BufferedIOBase, answer: Answer, *, as_json: bool) -> int:
    """Print the answer to each line of `source`, and return the exit status."""
    out, err = Output(sys.stdout, t), Output(sys.stderr, t)
    if source.isatty():
        err.text(t("cli-prompt"))
    status = number = 0
    try:
        for number, line in read_entries(read_lines(source)):
            try:
                result = _answer_line(t, line, answer)
            except RefusedLine as refusal:
                status = Refusal.exit_code
                if as_json:
                    out.json(refusal_json(refusal.code, refusal.field, refusal.message))
                else:
                    key = "cli-refused.field" if refusal.field else "cli-refused"
                    err.text(t.private(key, line=str(number), field=refusal.field, message=refusal.message))
                continue
            if isinstance(result, str):
                out.text(f"=== {t.private('cli-line', line=str(number))} ===\n{result}\n")
            else:
                out.json(result)
    except NotText:
        raise Refusal(t("cli-not-text")) from None
    if not number:
        err.text(t("cli-empty"))
    return status


def _answer_line(t: Texts, line: str | None, answer: Answer) -> str | Mapping[str, object]:
    if line is None:
        raise RefusedLine(t("cli-line-too-long", limit=numbers.number(t, Decimal(MAX_LINE))))
    if UNDECODED in line:
        raise RefusedLine(t("cli-bad-encoding"))
    try:
        return answer(line)
    except RequestError as error:
        raise RefusedLine(request_refusal(t, error), code=error.code, field=error.field) from None
