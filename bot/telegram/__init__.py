"""Talking to the Bot API: calls, polling, the bot's profile, and screens in Telegram's form."""
