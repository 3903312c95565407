"""Everything that happens in a chat around the quoting dialog. It all runs inside a transaction.

`routing` takes an event to a function in `handlers`, which changes data through `workflow` and returns a
view. `showing` has `pages` draw that view, and queues the screen.
"""

from dialogs.texts import add_locales

add_locales(__file__)
