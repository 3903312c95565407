"""`/api/v1`: prices for an agency's own forms, served at the site's address. It stores nothing."""

from dialogs.texts import add_locales

add_locales(__file__)
