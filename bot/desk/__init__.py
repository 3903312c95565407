"""The team and its leads. Everything here runs inside a transaction."""

from dialogs.texts import add_locales

add_locales(__file__)
