"""Talking to the Bot API: calls, polling, webhook, the bot's profile, and screens in Telegram's form."""
