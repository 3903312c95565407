"""The try-out chat: a phone-sized page that talks to the bot through the stand-in."""
