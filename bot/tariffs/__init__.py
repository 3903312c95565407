"""The operator's own versions of the tariffs, laid over those that ship with the package.

`quotebot quote` and the worker import this package, so nothing here may import aiogram.
"""

from dialogs.texts import add_locales

add_locales(__file__)
