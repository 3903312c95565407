"""Loads the policies that an agency sold without the bot, from its own xlsx or CSV.

A worker or the command line reads and plans. The bot itself imports only `limits`, `applying` and `preview`,
so these must not import openpyxl.
"""

from dialogs.texts import add_locales

add_locales(__file__)
