"""How the bot is doing: health, metrics, and alerts to the admins."""
