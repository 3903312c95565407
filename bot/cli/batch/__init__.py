"""What the commands that answer a file line by line have in common."""

from dialogs.texts import add_locales

add_locales(__file__)
