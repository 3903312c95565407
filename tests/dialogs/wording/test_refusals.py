import ast
import re
from pathlib import Path

import pytest

import pricing
from dialogs.reading.errors import Reason, Unreadable
from dialogs.texts import LANGUAGES, texts
from dialogs.wording.refusals import request_refusal, unreadable
from pricing import RequestError


def raised_by_pricing():
    """Every reason in the source, with the names of the details that go with it."""
    found = {("unknown-key", ())}
    for path in Path(pricing.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func) == "RequestError":
                details = tuple(x.arg for x in node.keywords if x.arg not in (None, "code"))
                reasons = re.findall(r"(?<!\[)'([a-z-]+)'", ast.unparse(node.args[0]))
                found.update((reason, details) for reason in reasons)
    return sorted(found)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_reason_for_refusing_a_request_is_worded(language):
    raised = raised_by_pricing()
    assert {"wrong-type", "not-for-kind", "sum-above-value"} <= {reason for reason, _ in raised}
    for reason, details in raised:
        assert request_refusal(texts(language), RequestError(reason, **dict.fromkeys(details, "7")))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", ["amount", "percent", "factor", "term", "date", "phone"])
def test_every_reason_for_refusing_typed_input_is_worded(language, kind):
    for reason in Reason:
        assert unreadable(texts(language), Unreadable(reason, "5"), kind)


def test_the_wording_follows_what_was_asked_for():
    error = Unreadable(Reason.NO_UNIT, "5")
    assert unreadable(texts("ru"), error, "amount") == "«5» — это тысячи или миллионы?"
    assert unreadable(texts("ru"), error, "term") == "«5» — это дни или месяцы?"
