"""Typed text that is no answer to the card: questions and remarks, and the bot's replies to them."""
