"""MAX as a channel: updates become events, and screens become calls of its Bot API."""
