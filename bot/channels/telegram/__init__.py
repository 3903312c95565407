"""Telegram as a channel: updates become events, and screens become aiogram's typed methods."""
