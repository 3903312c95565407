"""Versions in words, with times in the zone of the state's `now`."""

from collections.abc import Callable, Iterable
from datetime import datetime

from bot.tariffs.history import ADVICE, Author, State, Version
from bot.tariffs.report import Part
from dialogs.texts import Texts
from dialogs.wording.numbers import date_and_time, day
from pricing.result import Text
from pricing.tariff import Cover, Tariff


def title(t: Texts, titled: Tariff | Cover) -> str:
    """Return the title of a tariff or cover in the reader's language."""
    return Text(titled.ru, titled.en).get(t.language)


class HistoryWords:
    """`staff_name` gives the name of an admin by the bot's id for them, or nothing."""

    def __init__(self, t: Texts, state: State, staff_name: Callable[[int], str] = lambda _: "") -> None:
        self._t = t
        self._state = state
        self._staff_name = staff_name
        self._started = state.history.started(state.now)
        self._scheduled = state.history.scheduled(state.now)

    def in_force(self) -> list[Part]:
        t, state = self._t, self._state
        deciding, rows = state.history.deciding(state.now), []
        for name, tariff in sorted(state.tariffs.items()):
            own = state.is_own(name)
            origin = t("tariffs-origin.own", number=deciding[name].number) if own else t("tariffs-origin")
            off = "" if tariff.enabled else f", {t('tariffs-origin.off')}"
            rows.append(f"{title(t, tariff)}: {origin}{off}")
        if state.own_advice:
            rows.append(f"{t('advice-title')}: {t('tariffs-origin.own', number=deciding[ADVICE].number)}")
        parts = [Part(self._current(), rows), Part(t("tariffs-scheduled"), self.scheduled())]
        return [part for part in parts if part.rows]

    def scheduled(self) -> list[str]:
        return [
            self._t(
                "tariffs-scheduled.row", number=x.number, day=self._start(x), tariffs=self._titles(x.choices)
            )
            for x in self._scheduled
        ]

    def history(self) -> Part:
        rows = [self._entry(x) for x in reversed(self._state.history.versions)]
        return Part(self._t("tariffs-history" if rows else "tariffs-history.empty"), rows)

    def adopted(self, version: Version) -> str:
        """The state is the one after it was made."""
        if version.withdrawn_at:
            return self._t("tariffs-adopted.withdrawn", number=version.number)
        if self._is_ahead(version):
            return self._t("tariffs-adopted.later", number=version.number, day=self._start(version))
        return self._t("tariffs-adopted", number=version.number)

    def rollback_question(self, version: Version) -> list[str]:
        key = "tariffs-undo-ask.scheduled" if self._is_ahead(version) else "tariffs-undo-ask"
        question = self._t(key, number=version.number, tariffs=self._titles(version.choices))
        return [question, *self._staying(x for x in self._scheduled if x != version)]

    def rolled_back(self, version: Version) -> list[str]:
        """The state is the one after the rollback."""
        if self._is_ahead(version):
            done = self._t("tariffs-undone.scheduled", number=version.number, day=self._start(version))
        else:
            done = self._t("tariffs-undone", number=version.number)
            restored = [x for x in version.choices if x == ADVICE or x in self._state.tariffs]
            if restored:
                done += " " + self._t("tariffs-undone.restored", tariffs=self._titles(restored))
            if len(restored) < len(version.choices):
                done += " " + self._t("tariffs-undone.removed")
        return [done, f"{self._current()}.", *self._staying(self._scheduled)]

    def _is_ahead(self, version: Version) -> bool:
        return version.starts_at is not None and version.starts_at > self._state.now

    def _staying(self, versions: Iterable[Version]) -> list[str]:
        return [self._t("tariffs-staying", number=x.number, day=self._start(x)) for x in versions]

    def _current(self) -> str:
        if not self._started:
            return self._t("tariffs-current.packaged")
        return self._t("tariffs-current", number=self._started[-1].number)

    def _entry(self, version: Version) -> str:
        t = self._t
        if version.withdrawn_at and version.withdrawn_by:
            status = t(
                "tariffs-status.withdrawn", by=self._signed(version.withdrawn_at, version.withdrawn_by)
            )
        elif self._is_ahead(version):
            status = t("tariffs-status.scheduled")
        elif version in self._state.history.deciding(self._state.now).values():
            status = t("tariffs-status.in-force")
        else:
            status = t("tariffs-status.replaced")
        since = f" {t('tariffs-since', day=self._start(version))}" if version.starts_at else ""
        by, tariffs = self._signed(version.made_at, version.author), self._titles(version.choices)
        return t.private(
            "tariffs-entry", number=version.number, by=by, tariffs=tariffs + since, status=status
        )

    def _signed(self, moment: datetime, author: Author) -> str:
        name = author.name
        if author.via == "staff":
            name = self._staff_name(int(name)) or self._t("tariffs-admin")
        elif author.via == "telegram":
            name = f"Telegram {name}"
        return f"{date_and_time(self._t, moment, self._state.now.tzinfo)}, {name}"

    def _start(self, version: Version) -> str:
        return day(self._t, (version.starts_at or version.made_at).astimezone(self._state.now.tzinfo).date())

    def _titles(self, ids: Iterable[str]) -> str:
        known = {name: title(self._t, x) for name, x in self._state.tariffs.items()}
        known[ADVICE] = self._t("advice-title")
        return ", ".join(f"«{known.get(x, x)}»" for x in ids)
