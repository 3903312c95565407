"""Users' texts. Each layer keeps its own as Fluent files, in a `locales/<language>/` folder."""

import re
from functools import cache, lru_cache
from pathlib import Path

from fluent.runtime import FluentBundle, FluentResource
from fluent.syntax.ast import Pattern

LOCALES = [Path(__file__).with_name("locales")]
LANGUAGES = ("ru", "en")
# People with these languages on their phones mostly read Russian better than English.
_NEAR_RUSSIAN = frozenset({"", "ru", "az", "be", "hy", "kk", "ky", "tg", "tk", "uk", "uz"})

_MESSAGE = re.compile(r"^([a-z][\w-]*) *=.*?(?=^[^\s}]|\Z)", re.MULTILINE | re.DOTALL)
# What stands in for icons in a messenger, at either end of a text.
_SIGNS = re.compile(r"^[‹✓✅✏⚠⏳\U0001F300-\U0001FAFF]\uFE0F?\s|\s›$")


def add_locales(package_file: str) -> None:
    """Make the texts in a package's `locales` folder available. Its `__init__.py` calls this."""
    LOCALES.append(Path(package_file).with_name("locales"))


def language_for(code: str | None) -> str:
    """The language for a messenger's code such as `en-GB`."""
    language = (code or "").partition("-")[0].lower()
    return "ru" if language in _NEAR_RUSSIAN else "en"


class Texts:
    """Called with a message's id, or `id.attribute`, and its arguments.

    A message is parsed on first use, since parsing them all would double a command's start-up.
    So one message cannot refer to another.
    """

    def __init__(self, language: str) -> None:
        self.language = language
        self._bundle = FluentBundle([language], use_isolating=False)
        self._sources: dict[str, str] = {}
        self._folders_read = 0
        self._cached = lru_cache(maxsize=2048)(self.private)
        self._pattern = lru_cache(maxsize=2048)(self._find_pattern)

    def __call__(self, key: str, /, **args: str | int) -> str:
        return self._cached(key, **args)

    def private(self, key: str, /, **args: str | int) -> str:
        """The same, but kept in no cache: for a user's own words, name or phone."""
        pattern = self._pattern(key)
        if pattern is None:
            raise LookupError(f"no text {key} in {self.language}")
        text, errors = self._bundle.format_pattern(pattern, args)  # type: ignore[arg-type]
        if errors:
            raise LookupError(f"text {key} in {self.language}: {errors[0]}")
        return str(text)

    def has(self, key: str) -> bool:
        return self._pattern(key) is not None

    def _find_pattern(self, key: str) -> Pattern | None:
        name, _, attribute = key.partition(".")
        if not self._bundle.has_message(name):
            self._read_new_folders()
            if name not in self._sources:
                return None
            self._bundle.add_resource(FluentResource(self._sources[name]))
        message = self._bundle.get_message(name)
        return message.attributes.get(attribute) if attribute else message.value

    def _read_new_folders(self) -> None:
        for folder in LOCALES[self._folders_read :]:
            for file in sorted((folder / self.language).glob("*.ftl")):
                self._sources |= {found[1]: found[0] for found in _MESSAGE.finditer(file.read_text("utf-8"))}
        self._folders_read = len(LOCALES)


class _TextsForControls(Texts):
    """Prefers a text `controls-ID` to `ID`, and leaves out the signs that a control draws for itself."""

    def private(self, key: str, /, **args: str | int) -> str:
        return _SIGNS.sub("", super().private(key, **args))

    def _find_pattern(self, key: str) -> Pattern | None:
        return super()._find_pattern(f"controls-{key}") or super()._find_pattern(key)


@cache
def texts(language: str) -> Texts:
    return Texts(language)


@cache
def texts_for_controls(language: str) -> Texts:
    """Return the texts for a channel that draws controls, where nobody types commands or sees a chat."""
    return _TextsForControls(language)
