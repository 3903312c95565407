"""The part of the PDF that tells its reader how to buy: the steps, whom to call, and a QR code."""

import io
from typing import Any

import segno

from bot.storage import Store
from dialogs.hours.wording import hours_text
from dialogs.texts import Texts
from dialogs.wording.numbers import NBSP


def how_to_buy(t: Texts, args: dict[str, Any], store: Store) -> dict[str, Any]:
    """Return the content for `how_to_buy.typ`. A recipe of an earlier release has no link and no agent."""
    agency, agent = store.branding.details(), store.agent_contacts.get(args.get("agent_id"))
    link = args.get("link")
    first_step = "pdf-buy.quote" if args.get("opens_quote") else "pdf-buy.bot" if link else "pdf-buy.no-link"
    contacts = [
        [t("pdf-agent"), ", ".join(filter(None, [agent.name, _unbroken(agent.phone)]))],
        [t("pdf-phone"), _unbroken(agency.phone)],
        [t("pdf-hours"), hours_text(t, agency.hours) if agency.hours else ""],
    ]
    return {
        "heading": t("pdf-buy"),
        "steps": [t(first_step, bot=args["bot_username"]), t("pdf-buy.apply", button=t("result-lead"))],
        "contacts": [row for row in contacts if row[1]],
        "link": link and {"url": link, "qr": _qr_svg(link)},
    }


def _unbroken(phone: str) -> str:
    return phone.replace(" ", NBSP)


def _qr_svg(url: str) -> str:
    out = io.BytesIO()
    segno.make_qr(url, error="m").save(out, kind="svg", light="white")
    return out.getvalue().decode()
