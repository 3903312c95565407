"""How the agency presents itself: its public details, colour and logo. They are rows of `options`."""

from base64 import b64decode, b64encode

from pydantic import TypeAdapter

from bot.storage.options import Options
from dialogs.context import PublicDetails

_DETAILS, _COLOUR, _LOGO = "agency_details", "agency_colour", "agency_logo"
_AS_JSON = TypeAdapter(PublicDetails)


class Branding:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._cached: PublicDetails | None = None
        # A change may yet be undone, so nothing is cached until its transaction ends.
        self._is_uncommitted = False

    def details(self) -> PublicDetails:
        """Return the details. Every tap needs them, so they are kept in memory."""
        if self._cached:
            return self._cached
        details = _AS_JSON.validate_json(self._options.get(_DETAILS) or "{}")
        self._cached = None if self._is_uncommitted else details
        return details

    def set_details(self, details: PublicDetails) -> None:
        self._cached, self._is_uncommitted = None, True
        self._options.set(_DETAILS, _AS_JSON.dump_json(details).decode())

    def end_transaction(self) -> None:
        self._is_uncommitted = False

    def colour(self) -> str | None:
        """Return the colour as `#rrggbb`."""
        return self._options.get(_COLOUR)

    def set_colour(self, colour: str | None) -> None:
        self._options.set(_COLOUR, colour)

    def logo(self) -> bytes | None:
        """Return the logo as a PNG."""
        stored = self._options.get(_LOGO)
        return b64decode(stored) if stored else None

    def set_logo(self, png: bytes | None) -> None:
        self._options.set(_LOGO, b64encode(png).decode() if png else None)
