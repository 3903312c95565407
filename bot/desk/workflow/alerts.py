"""Tells the admins of a trouble once, and again only if it returns after a quiet spell."""

from collections.abc import Iterable

from bot.agency.rights import Action
from bot.desk.lookups import people_who_may
from bot.desk.transaction import Transaction, texts_of
from dialogs.screen import Screen, paragraph
from dialogs.texts import Texts

QUIET_SECONDS = 3600


def alert_screen(t: Texts, trouble: str, messenger: str = "") -> Screen:
    return Screen([paragraph(t(f"alert-{trouble}", messenger=messenger)), paragraph(t("alert-advice"))])


def alert_admins(tx: Transaction, troubles: Iterable[str], down_channels: Iterable[str] = ()) -> None:
    store, alerts = tx.store, [(x, x, "") for x in troubles]
    for channel in down_channels:
        messenger = tx.config.traits_of(channel).messenger
        alerts.append((f"receiving_{channel}", "receiving" if messenger else "site", messenger))
    for name, trouble, messenger in alerts:
        # Stored, so that a bot which keeps restarting does not keep writing.
        option = f"trouble_{name}_at"
        if tx.seconds - int(store.options.get(option) or 0) >= QUIET_SECONDS:
            for admin in people_who_may(store, Action.MANAGE_TEAM):
                tx.post(store.people.chat_of(admin.id), alert_screen(texts_of(admin), trouble, messenger))
        store.options.set(option, str(int(tx.seconds)))
