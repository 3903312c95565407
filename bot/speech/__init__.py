"""Speech to text. Only `whisper` needs the extra `voice`, and the bot's own process never imports it."""
