"""Migration 002: people get ids of their own and identities, and the outbox holds screens.

Once released it never changes, so it imports nothing from the rest of the bot.
"""
