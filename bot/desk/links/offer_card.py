"""An offer as an inline result: a line in the agent's list, and the card that the client gets."""

from bot.desk.outgoing import Suggestion
from dialogs.answers import Answers
from dialogs.estimate import Estimate
from dialogs.screen import Button, Screen, italic, paragraph
from dialogs.texts import Texts
from dialogs.wording import brief, names, report, summary
from dialogs.wording import offer as words
from dialogs.wording.vocabulary import texts_for
from pricing.result import Offer


def offer_card(t: Texts, estimate: Estimate, offer: Offer, url: str) -> Suggestion:
    t, answers = texts_for(t, estimate), Answers.of(estimate.request)
    covers, gaps = report.covered(t, answers, offer), words.gaps(t, answers, offer)
    blocks = [
        paragraph(*brief.answers_rows(t, answers, with_risks=False)),
        paragraph(*brief.price_rows(t, answers, offer)),
        *brief.sums_blocks(t, answers, offer),
        *report.titled(t("heading-covers"), brief.fitted(t, covers)),
        *report.titled(t("heading-gaps"), brief.fitted(t, gaps)),
        *(paragraph(f"⚠️ {warning}") for warning in words.underinsurance(t, answers)),
        paragraph(italic(t("inline-disclaimer"))),
    ]
    screen = Screen(blocks, [[Button(t("inline-open"), url=url, primary=True)]])
    title = f"{names.capital(words.price_text(t, offer))} — {words.tariff_name(t, offer)}"
    verdict = t("offer-lacks", list=names.lower("; ".join(gaps))) if gaps else t("inline-no-gaps")
    rows = [summary.title(t, answers), verdict, words.other_sums(t, answers, offer), *words.terms(t, offer)]
    return Suggestion(title, "\n".join(filter(None, rows)), screen)
