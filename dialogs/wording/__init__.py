"""Requests, offers and refusals in words. The chat, the command line and the documents share them."""
