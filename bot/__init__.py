"""The Telegram shell and the `quotebot` command. Nothing here is a public Python interface."""
