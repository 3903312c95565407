"""The services through which people reach the bot. Each implements `bot.runtime.channel.Channel`."""
