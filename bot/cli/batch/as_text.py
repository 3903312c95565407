"""An estimate as plain text for people."""

from dialogs.answers import Answers
from dialogs.estimate import Estimate
from dialogs.screen import Block, Screen, paragraph, row_text
from dialogs.texts import Texts
from dialogs.wording import report
from dialogs.wording.offer import declined

_INDENT = "    "


def estimate_text(t: Texts, estimate: Estimate) -> str:
    answers = Answers.of(estimate.request)
    blocks = [report.request_block(t, answers)]
    blocks += [paragraph(f"(!) {declined(t, x)}") for x in estimate.declined if x.asks]
    for place, offer in enumerate(filter(None, (*estimate.offers, estimate.pair)), 1):
        headline, *details = report.offer_blocks(t, answers, offer)
        blocks += [paragraph(f"{place}. {Screen([headline]).text}"), *map(_indented, details)]
    if not estimate.offers:
        blocks.append(paragraph(t("cli-no-offers")))
    blocks += report.titled(
        t("cli-declined"), [_INDENT + declined(t, x) for x in estimate.declined if not x.asks]
    )
    return Screen(blocks).text


def _indented(block: Block) -> Block:
    """Indent a block's rows. A row's second line, its place in the annex, is indented twice."""
    return Block([_INDENT + row_text(row).replace("\n", f"\n{_INDENT * 2}") for row in block.rows])
