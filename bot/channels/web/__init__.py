"""The chat on the agency's site."""

from dialogs.texts import add_locales

add_locales(__file__)
