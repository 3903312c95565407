"""The words for an offer or a decline, gathered under one name."""

from dialogs.wording.comparison import lacked, other_sums, sums_differ, without
from dialogs.wording.cover import covered_items, covered_risks, covers, gaps, package
from dialogs.wording.declines import decline_reason, declined, declines, worth_telling
from dialogs.wording.given_sums import marked_sums, sums
from dialogs.wording.prices import commission, halves, headline, price_text, tariff_name
from dialogs.wording.remarks import notes, terms, underinsurance

__all__ = [
    "commission",
    "covered_items",
    "covered_risks",
    "covers",
    "decline_reason",
    "declined",
    "declines",
    "gaps",
    "halves",
    "headline",
    "lacked",
    "marked_sums",
    "notes",
    "other_sums",
    "package",
    "price_text",
    "sums",
    "sums_differ",
    "tariff_name",
    "terms",
    "underinsurance",
    "without",
    "worth_telling",
]
