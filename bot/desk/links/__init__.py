"""The payloads of links that lead into the bot, and the inline cards that carry them."""
