"""/link: an agent's personal link. The gate keeps clients away from it."""

from bot.intake.turn import Turn
from bot.payloads import REFERRAL
from dialogs.screen import Button, Screen, Span, bold, paragraph


def send_link(turn: Turn) -> None:
    t, member = turn.t, turn.store.staff.get(turn.origin.user_id)
    assert member
    url = turn.context.operator.link(REFERRAL + member.referral)
    turn.send_file("qr", {"url": url}, t("link-qr"))
    blocks = [
        paragraph(bold(t("link-title")), url),
        paragraph(t("link-how")),
        paragraph(t("link-tags"), Span(f"{url}-vk", "code")),
    ]
    turn.send(Screen(blocks, [[Button(t("link-copy"), copy=url)]]))
