"""The files of /export and /stats."""

from typing import Any

from bot.agency.rights import Action, scope
from bot.desk.turn import Turn


def send_export(turn: Turn, form: str) -> None:
    args = {"format": form, "scope": scope(turn.actor, Action.EXPORT)}
    _send(turn, "leads", args, turn.t("export-caption"))


def send_stats(turn: Turn, period: str) -> None:
    """Queue the two pictures. Their captions have figures, so the worker writes those too."""
    args = {"period": period, "scope": scope(turn.actor, Action.SEE_STATISTICS)}
    for part in ("sales", "leads"):
        _send(turn, "stats", args | {"part": part})


def _send(turn: Turn, maker: str, args: dict[str, Any], caption: str = "") -> None:
    local = {
        "language": turn.t.language,
        "zone": turn.config.timezone.key,
        "date": turn.now.date().isoformat(),
    }
    turn.send_file(maker, args | local, caption)
    turn.toast = turn.t("report-making")
