"""The PDF's comparison of offers: the chat's table, wider and with nothing cut. `table.typ` lays it out."""

from typing import Any

from dialogs.answers import Answers
from dialogs.estimate import Estimate
from dialogs.screen import row_text
from dialogs.texts import Texts
from dialogs.wording import offer_table, verdicts
from pricing.result import Offer

COLUMNS = 5


def comparison(t: Texts, estimate: Estimate, subject: Offer) -> dict[str, Any]:
    """`subject` is the document's own offer, whose terms it has already stated."""
    answers, offers = Answers.of(estimate.request), offer_table.ranked(estimate)
    warnings = [" ".join(filter(None, x)) for x in verdicts.price_warnings(t, answers, offers)]
    others = [offer for offer in offers if offer.tariff != subject.tariff]
    return {
        "heading": t("pdf-comparison"),
        "tables": [offer_table.table(t, estimate, x) for x in offer_table.groups(estimate, COLUMNS)],
        "rows": [row_text(verdicts.recommendation(t, estimate)), *warnings] if others else [],
        "notes": offer_table.remarks(t, others),
    }
