"""A saved quote as a PDF. Every word is chosen here; `offer.typ` only lays them out."""

from datetime import date
from pathlib import Path
from typing import Any, BinaryIO

from bot.documents import waterfall
from bot.documents.comparison import comparison
from bot.documents.how_to_buy import how_to_buy
from bot.documents.look import render
from bot.storage import Store
from dialogs.answers import Answers, Entry
from dialogs.estimate import Estimate
from dialogs.texts import Texts, texts
from dialogs.wording import breakdown, names, report, summary
from dialogs.wording import offer as words
from dialogs.wording.given_sums import SumRow, items_as_asked, sum_rows
from dialogs.wording.numbers import day, money, signed
from dialogs.wording.vocabulary import texts_for
from pricing.money import subtract
from pricing.result import Offer

TEMPLATE = Path(__file__).with_name("offer.typ")

_Json = dict[str, Any]


def make(args: _Json, store: Store, out: BinaryIO) -> str:
    """Write the PDF of the quote `args["quote_id"]` to `out`, and return the file's name."""
    quote = store.quotes.get(args["quote_id"])
    if quote is None:
        raise LookupError("the quote has been deleted")
    t, number = texts(args["language"]), str(quote.id)
    out.write(_pdf(args, store, t("pdf-title", number=number), quote.estimate, quote.valid_until))
    return t("pdf-file-name", number=number)


def make_sample(args: _Json, store: Store, out: BinaryIO) -> str:
    """Write the PDF of `args["estimate"]`, which is no stored quote, and return the file's name."""
    t, estimate = texts(args["language"]), Estimate.from_json(args["estimate"])
    out.write(_pdf(args, store, t("pdf-sample-title"), estimate, date.fromisoformat(args["valid_until"])))
    return t("pdf-sample-file-name")


def _pdf(args: _Json, store: Store, title: str, estimate: Estimate, valid_until: date) -> bytes:
    t, offer = texts(args["language"]), estimate.offer(args.get("offer"))
    content = {
        "language": t.language,
        **_letterhead(t, store.branding.details().name, args),
        "title": title,
        "dates": [
            [t("pdf-date"), day(t, date.fromisoformat(args["date"]))],
            [t("pdf-valid-until"), day(t, valid_until)],
        ],
        "buy": how_to_buy(t, args, store),
        "footer": {
            "rows": [t("pdf-disclaimer"), *_versions(t, offer)],
            "page": t("pdf-page"),
            "of": t("pdf-page-of"),
        },
        **_body(t, estimate, offer),
    }
    return render(TEMPLATE, content, store)


def _letterhead(t: Texts, public_name: str, args: _Json) -> _Json:
    # A recipe of an earlier release names no messenger.
    legal_name, bot, messenger = (
        args["operator_name"],
        args["bot_username"],
        args.get("messenger", "Telegram"),
    )
    name = public_name or legal_name
    rows = [legal_name] if legal_name not in ("", name) else []
    where = "pdf-bot.site" if not messenger else "pdf-bot" if name else "pdf-bot.unnamed"
    return {
        "operator": name or (f"@{bot}" if messenger else bot),
        "operator_rows": [*rows, t(where, bot=bot, messenger=messenger)],
    }


def _body(t: Texts, estimate: Estimate, offer: Offer | None) -> _Json:
    t, answers = texts_for(t, estimate), Answers.of(estimate.request)
    body = {
        "subject": summary.title(t, answers),
        "request": _request(t, answers, "pdf-sum.asked" if offer and offer.sums else "pdf-sum"),
        "notes": {"heading": t("heading-notes"), "rows": words.notes(t, offer) if offer else []},
        "declined": {"heading": t("pdf-declined"), "rows": words.declines(t, estimate)},
    }
    if offer is None:
        price = {"label": t("pdf-price"), "amount": t("pdf-no-price"), "term": ""}
        return body | {"price": price | {"rows": [t("pdf-no-price-hint")]}, "offer": None}
    sections = breakdown.sections(t, answers, offer)
    total = t("pdf-total" if offer.total_min == offer.total else "pdf-total-highest")
    return body | {
        "price": {
            "label": t("pdf-price"),
            "amount": names.capital(words.price_text(t, offer)),
            "term": names.for_term(t, answers.term),
            "rows": [names.capital(words.tariff_name(t, offer)), *words.halves(t, offer)],
        },
        "offer": {
            "terms": words.terms(t, offer),
            "warnings": words.underinsurance(t, answers),
            "sums": _sums(t, answers, offer),
            "cover": _cover(t, answers, offer),
            "chart": _chart(t, sections, total),
            "breakdown": _breakdown(t, offer, sections, total),
            "comparison": comparison(t, estimate, offer),
        },
    }


def _request(t: Texts, answers: Answers, sum_column: str) -> _Json:
    titled = zip(names.item_titles(t, answers), answers.entries, strict=True)
    return {
        "heading": t("pdf-request"),
        "columns": [t("pdf-object"), t(sum_column)],
        # Where the one item is the place itself, the document's subject has said it all.
        "items": [_item(t, *pair) for pair in titled] if summary.items(t, answers) else [],
        "rows": [
            *summary.risks(t, answers),
            *summary.conditions(t, answers),
            *([t("estimates-caveat")] if any(x.is_estimated for x in answers.entries) else []),
        ],
    }


def _item(t: Texts, title: str, entry: Entry) -> list[str]:
    key = "pdf-value.first-risk" if entry.first_risk else "pdf-value"
    return [title, t(key, value=money(t, entry.value)) if entry.value else "", summary.marked_sum(t, entry)]


def _sums(t: Texts, answers: Answers, offer: Offer) -> _Json:
    """Every sum of the policy, where they are not all as asked."""
    titles = names.item_titles(t, answers)
    unchanged = (
        SumRow(titles[item], money(t, amount), "", is_share=False)
        for item in items_as_asked(answers, offer)
        if offer.sums and (amount := answers.entries[item].sum_insured)
    )
    return {
        "heading": t("heading-sums"),
        "columns": [t("pdf-object"), t("pdf-sum")],
        "rows": [row._asdict() for row in (*unchanged, *sum_rows(t, answers, offer))],
    }


def _cover(t: Texts, answers: Answers, offer: Offer) -> _Json:
    return {
        "headings": [t("heading-covers"), t("pdf-gaps")],
        "covers": report.covered(t, answers, offer),
        "gaps": words.gaps(t, answers, offer),
        "no_gaps": t("pdf-no-gaps"),
        "unlisted": t("pdf-unlisted"),
    }


def _chart(t: Texts, sections: list[breakdown.Section], total: str) -> _Json:
    figures = (figure for section in sections for figure in section.figures)
    bars = waterfall.bars(figures, base=t("pdf-base"), others=t("pdf-other-factors"), total=total)
    highest = max(bar.end for bar in bars) or 1
    return {
        "heading": t("pdf-chart"),
        "bars": [
            {
                "kind": bar.kind,
                "title": bar.title,
                "amount": (signed if bar.kind in ("up", "down") else money)(
                    t, subtract(bar.end, bar.start), kopecks=True
                ),
                # Shares of the chart's width.
                "start": float(bar.start / highest),
                "end": float(bar.end / highest),
            }
            for bar in bars
        ],
    }


def _breakdown(t: Texts, offer: Offer, sections: list[breakdown.Section], total: str) -> _Json:
    return {
        "heading": t("pdf-breakdown"),
        "values": breakdown.values(t, offer),
        "columns": [t("pdf-figure"), t("pdf-source"), t("pdf-working"), t("pdf-amount")],
        "sections": [
            {
                "title": section.title,
                "premium": breakdown.premium_text(t, section),
                "rows": [
                    [x.title, x.source, x.working, breakdown.amount_text(t, x)] for x in section.figures
                ],
            }
            for section in sections
        ],
        "total": [total, money(t, offer.total, kopecks=True)],
        "rows": words.package(t, offer),
    }


def _versions(t: Texts, offer: Offer | None) -> list[str]:
    if offer is None:
        return []
    versions = (
        t("pdf-version", tariff=words.tariff_name(t, policy), version=policy.version)
        for policy in offer.halves or [offer]
    )
    return [names.capital("; ".join(versions))]
