"""An estimate as plain text for people."""

from dialogs.answers import Answers
from dialogs.estimate import Estimate
from dialogs.screen import Block, Screen, paragraph, row_text
from dialogs.texts import Texts
from dialogs.wording import report
from dialogs.wording.offer import declined, worth_telling
from dialogs.wording.vocabulary import texts_for

_INDENT = "    "


def estimate_text(t: Texts, estimate: Estimate) -> str:
    t, answers = texts_for(t, estimate), Answers.of(estimate.request)
    reasons = [(x.asks, declined(t, x, answers, for_staff=True)) for x in worth_telling(estimate.declined)]
    blocks = [report.request_block(t, answers)]
    blocks += [paragraph(f"(!) {reason}") for asks, reason in reasons if asks]
    for place, offer in enumerate(filter(None, (*estimate.offers, estimate.pair)), 1):
        headline, *details = report.offer_blocks(t, answers, offer, for_staff=True)
        blocks += [paragraph(f"{place}. {Screen([headline]).text}"), *map(_indented, details)]
    if not estimate.offers:
        blocks.append(paragraph(t("cli-no-offers")))
    blocks += report.titled(t("cli-declined"), [_INDENT + reason for asks, reason in reasons if not asks])
    return Screen(blocks).text


def _indented(block: Block) -> Block:
    """Indent a block's rows. A row's second line, its place in the annex, is indented twice."""
    return Block([_INDENT + row_text(row).replace("\n", f"\n{_INDENT * 2}") for row in block.rows])
