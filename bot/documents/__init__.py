"""Files for a chat. The desk commits a recipe; a worker process makes the file when its turn comes.

The worker imports this package, so nothing here may import aiogram.
"""

from dialogs.texts import add_locales

add_locales(__file__)
